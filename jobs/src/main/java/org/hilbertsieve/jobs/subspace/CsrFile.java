package org.hilbertsieve.jobs.subspace;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hilbertsieve.core.matrix.MatrixRows;

/** Writes a square sparse matrix as {@code scipy.sparse.save_npz} does, without compression. */
final class CsrFile {
    /** NumPy pads the header of an array to a multiple of this. */
    private static final int ALIGNMENT = 64;

    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

    private CsrFile() {}

    /** Closes the stream. */
    static void write(List<MatrixRows> parts, boolean complex, OutputStream out) throws IOException {
        int rows = parts.stream().mapToInt(part -> part.ends().length).sum();
        int elements = parts.stream().mapToInt(part -> part.columns().length).sum();
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16)) {
            {
                // The default of 512 bytes costs a native call for each.
                buf = new byte[1 << 16];
            }
        }) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            begin(zip, "format", "|S3", "()");
            zip.write("csr".getBytes(StandardCharsets.US_ASCII));
            begin(zip, "shape", "<i8", "(2,)");
            zip.write(buffer(2 * Long.BYTES).putLong(rows).putLong(rows).array());
            begin(zip, "indptr", "<i4", "(" + (rows + 1) + ",)");
            write(zip, new int[] {0});
            int before = 0;
            for (MatrixRows part : parts) {
                int offset = before;
                write(zip, Arrays.stream(part.ends()).map(end -> offset + end).toArray());
                before += part.columns().length;
            }
            begin(zip, "indices", "<i4", "(" + elements + ",)");
            for (MatrixRows part : parts) {
                write(zip, part.columns());
            }
            begin(zip, "data", complex ? "<c16" : "<f8", "(" + elements + ",)");
            for (MatrixRows part : parts) {
                ByteBuffer bytes = buffer(part.values().length * Double.BYTES);
                bytes.asDoubleBuffer().put(part.values());
                zip.write(bytes.array());
            }
        }
    }

    private static void begin(ZipOutputStream zip, String name, String type, String shape) throws IOException {
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }";
        header += " ".repeat(Math.floorMod(-(MAGIC.length + Short.BYTES + header.length() + 1), ALIGNMENT)) + "\n";
        zip.write(MAGIC);
        zip.write(buffer(Short.BYTES).putShort((short) header.length()).array());
        zip.write(header.getBytes(StandardCharsets.US_ASCII));
    }

    private static void write(OutputStream out, int[] values) throws IOException {
        ByteBuffer bytes = buffer(values.length * Integer.BYTES);
        bytes.asIntBuffer().put(values);
        out.write(bytes.array());
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
