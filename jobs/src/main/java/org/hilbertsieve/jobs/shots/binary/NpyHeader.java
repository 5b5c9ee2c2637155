package org.hilbertsieve.jobs.shots.binary;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.Foreign;
import org.hilbertsieve.jobs.shots.Views;
import org.hilbertsieve.jobs.shots.json.Json;
import org.hilbertsieve.jobs.shots.json.PythonLiteral;

/**
 * The header of an array in NumPy's file format, and the reading of its elements.
 *
 * @param kind NumPy's letter for the type
 * @param bytes the length of the header
 */
public record NpyHeader(char kind, int itemBytes, boolean bigEndian, boolean fortran, List<Long> shape, int bytes)
        implements Serializable {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)(b1|[iu][1248]|f[48]|[US][1-9]\\d{0,5})");
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final long MAX_DATA_BYTES = 1L << 56;

    public static boolean announces(byte[] head) {
        return head.length >= MAGIC.length && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    public static NpyHeader read(String file, InputStream in) throws IOException {
        byte[] start = in.readNBytes(MAGIC.length + 2);
        if (!announces(start) || start.length < MAGIC.length + 2 || start[6] < 1 || start[6] > 3) {
            throw damaged(file, "it does not start as one of version 1 to 3");
        }
        byte[] size = in.readNBytes(start[6] == 1 ? 2 : 4);
        int length = ByteBuffer.wrap(Arrays.copyOf(size, 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length <= 0 || length > MAX_HEADER_BYTES) {
            throw damaged(file, "its header has no possible length");
        }
        byte[] text = in.readNBytes(length);
        if (text.length < length
                || !(PythonLiteral.parse(file, new String(text, StandardCharsets.ISO_8859_1))
                        instanceof Map<?, ?> header)
                || !(header.get("shape") instanceof List<?> axes)
                || !(header.get("fortran_order") instanceof Boolean fortran)) {
            throw damaged(file, "its header is cut off or incomplete");
        }
        String descr = String.valueOf(header.get("descr"));
        if (descr.matches("(?s).*\\|O.*|O\\d*")) {
            throw Foreign.pickle(file, "numpy.load(%s, allow_pickle=True).tolist()");
        }
        if (header.get("descr") instanceof List) {
            throw Foreign.viaPython(file, "is a NumPy array of records", "pandas.DataFrame(numpy.load(%s))");
        }
        Matcher type = TYPE.matcher(descr);
        if (!type.matches()) {
            throw new UserException(file + " holds NumPy values of type " + UserException.quote(descr)
                    + ". Save the shots as booleans, integers, floats or strings, as with array.astype('uint8').");
        }
        char kind = type.group(2).charAt(0);
        int itemBytes = Integer.parseInt(type.group(2).substring(1)) * (kind == 'U' ? 4 : 1);
        List<Long> shape = new ArrayList<>();
        long total = itemBytes;
        for (Object axis : axes) {
            if (!(axis instanceof Long count) || count < 0 || count > MAX_DATA_BYTES / total) {
                throw damaged(file, "its shape is " + UserException.quote(axes.toString()));
            }
            total *= Math.max(count, 1);
            shape.add(count);
        }
        return new NpyHeader(
                kind,
                itemBytes,
                type.group(1).equals(">"),
                fortran && shape.size() > 1,
                List.copyOf(shape),
                start.length + size.length + length);
    }

    public static UserException damaged(String file, String why) {
        return new UserException(file + " holds no whole NumPy array: " + why + ". Copy or save it again.");
    }

    UserException wrongLength(String file) {
        return damaged(file, "its data do not have the length that its shape " + shape + " needs");
    }

    public long elements() {
        return shape.stream().reduce(1L, (a, b) -> a * b);
    }

    /** The length of an axis, counted from the last. */
    public long axis(int fromLast) {
        return shape.get(shape.size() - 1 - fromLast);
    }

    boolean isText() {
        return kind == 'U' || kind == 'S';
    }

    public boolean isBytes() {
        return kind == 'u' && itemBytes == 1;
    }

    /** Reads all the data that follow the header, and puts them row by row. */
    public byte[] load(String file, InputStream in) throws IOException {
        if (elements() * itemBytes > Json.MAX_BYTES) {
            throw Json.tooLarge(file);
        }
        byte[] data = in.readNBytes((int) elements() * itemBytes);
        if (data.length < elements() * itemBytes || in.read() >= 0) {
            throw wrongLength(file);
        }
        if (!fortran) {
            return data;
        }
        byte[] rows = new byte[data.length];
        long count = elements();
        for (int from = 0; from < count; from++) {
            long to = 0;
            long rest = from;
            for (long length : shape) {
                to = to * length + rest % length;
                rest /= length;
            }
            System.arraycopy(data, from * itemBytes, rows, (int) to * itemBytes, itemBytes);
        }
        return rows;
    }

    /** A view of so many elements from one on. */
    public List<Object> row(byte[] data, int first, int count) {
        ByteBuffer buffer = ByteBuffer.wrap(data).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return Views.list(count, index -> element(buffer, (first + index) * itemBytes));
    }

    /** A view of all the data as lists of lists, or the one value of an array without axes. */
    public Object nested(byte[] data) {
        return nested(row(data, 0, (int) elements()), shape);
    }

    private static Object nested(List<Object> flat, List<Long> axes) {
        if (axes.size() < 2) {
            return axes.isEmpty() ? flat.get(0) : flat;
        }
        int length = flat.isEmpty() ? 0 : axes.get(0).intValue();
        int each = flat.size() / Math.max(length, 1);
        return Views.list(length, at -> nested(flat.subList(at * each, (at + 1) * each), axes.subList(1, axes.size())));
    }

    private Object element(ByteBuffer data, int at) {
        if (isText()) {
            Charset charset =
                    kind == 'S' ? StandardCharsets.UTF_8 : Charset.forName(bigEndian ? "UTF-32BE" : "UTF-32LE");
            return StringUtils.stripEnd(new String(data.array(), at, itemBytes, charset), "\0");
        }
        if (kind == 'f') {
            return itemBytes == Float.BYTES ? (Object) data.getFloat(at) : (Object) data.getDouble(at);
        }
        long value = switch (itemBytes) {
            case 1 -> data.get(at);
            case 2 -> data.getShort(at);
            case 4 -> data.getInt(at);
            default -> data.getLong(at);
        };
        if (kind == 'i' || value >= 0) {
            return value;
        }
        return itemBytes < Long.BYTES
                ? (Object) (value + (1L << (8 * itemBytes)))
                : new BigInteger(Long.toUnsignedString(value));
    }
}
