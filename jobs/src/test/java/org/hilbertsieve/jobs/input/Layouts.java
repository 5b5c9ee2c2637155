package org.hilbertsieve.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.hilbertsieve.jobs.shots.ShotOptions;

/** Writers of every layout, which share no code with the readers. They take distinct shots with qubit 0 first. */
final class Layouts {
    private static final UnaryOperator<ShotOptions> DEFAULTS = options -> options;

    /** A layout that does not fix its order is read mirrored under {@code q0-last}. */
    record Layout(
            String name, boolean fixed, UnaryOperator<ShotOptions> options, Function<List<String>, byte[]> writer) {}

    private Layouts() {}

    static List<Layout> all() {
        return Stream.of(tables(), documents(), arrays()).flatMap(List::stream).toList();
    }

    private static List<Layout> tables() {
        return List.of(
                text("text", false, DEFAULTS, s -> each(s, "\n", b -> b)),
                text("text of lists", false, DEFAULTS, s -> "# shots\n" + each(s, "\n", Layouts::list)),
                text("csv", false, DEFAULTS, s -> "step,bitstring,count\n" + each(s, "\n", b -> "3," + b + ",1")),
                text("tsv", false, DEFAULTS, s -> "note\tbitstring\n" + each(s, "\r\n", b -> "a b\t" + b)),
                text(
                        "csv of arrays",
                        false,
                        DEFAULTS,
                        s -> "bitstring,count\n" + each(s, "\n", b -> "\"" + list(b) + "\",1")),
                text(
                        "csv of integers",
                        false,
                        o -> o.integers(true),
                        s -> "bitstring\n" + each(s, "\n", b -> number(b).toString())),
                text(
                        "csv without zeros",
                        false,
                        o -> o.padLeft(true),
                        s -> "bitstring\n" + each(s, "\n", b -> number(b).toString(2))),
                text("csv of hex", true, DEFAULTS, s -> "bitstring\n" + each(s, "\n", Layouts::hex)),
                text("csv by qubit", true, DEFAULTS, Layouts::byQubit),
                text("jsonl", false, DEFAULTS, s -> each(s, "\n", b -> "{\"bitstring\":\"" + b + "\",\"count\":1}")),
                text(
                        "jsonl of arrays",
                        false,
                        DEFAULTS,
                        s -> each(s, "\n", b -> "{\"t\":2.5,\"bitstring\":" + list(b) + "}")),
                text(
                        "jsonl of booleans",
                        false,
                        DEFAULTS,
                        s -> each(
                                s,
                                "\n",
                                b -> "{\"bits\":"
                                        + list(b).replace("0", "false").replace("1", "true") + "}")),
                text(
                        "jsonl of integers",
                        false,
                        DEFAULTS,
                        s -> each(s, "\n", b -> "{\"bitstring\":" + number(b) + "}")),
                text(
                        "json records",
                        false,
                        DEFAULTS,
                        s -> "[" + each(s, ",", b -> "{\"bitstring\":\"" + b + "\"}") + "]"),
                text("json strings", false, DEFAULTS, s -> "[" + each(s, ",", b -> "\"" + b + "\"") + "]"),
                text("json lists", false, DEFAULTS, s -> "[" + each(s, ",", Layouts::list) + "]"),
                text(
                        "savetxt",
                        false,
                        DEFAULTS,
                        s -> each(
                                s, "\n", b -> entries(b, " ", "0.000000000000000000e+00", "1.000000000000000000e+00"))),
                text(
                        "savetxt of spins",
                        false,
                        o -> o.spins(true),
                        s -> each(s, "\n", b -> entries(b, ",", "1", "-1"))),
                text("inverted", false, o -> o.invert(true), s -> each(s, "\n", b -> entries(b, "", "1", "0"))));
    }

    private static List<Layout> documents() {
        return List.of(
                text("counts", false, DEFAULTS, s -> counts(s, b -> b)),
                text(
                        "python dict",
                        false,
                        DEFAULTS,
                        s -> "{" + each(s, ", ", b -> "np.str_('" + b + "'): np.int64(1)") + "}"),
                text(
                        "python tuples",
                        false,
                        DEFAULTS,
                        s -> "Counter({" + each(s, ", ", b -> "(" + entries(b, ", ", "0", "1") + ",): 1") + "})"),
                text("pennylane", true, o -> o.format("pennylane"), s -> counts(s, b -> b)),
                text("qiskit counts", true, o -> o.format("qiskit"), s -> counts(s, Layouts::mirror)),
                text("qiskit hex", true, DEFAULTS, s -> counts(s, Layouts::hex)),
                text(
                        "qiskit 0b",
                        true,
                        DEFAULTS,
                        s -> counts(s, b -> "0b" + number(mirror(b)).toString(2))),
                text(
                        "qiskit registers",
                        true,
                        o -> o.format("qiskit"),
                        s -> counts(s, b -> (mirror(b.substring(1)) + " " + b.charAt(0)).strip())),
                text(
                        "qiskit result",
                        true,
                        DEFAULTS,
                        s -> "{\"results\":[{\"header\":{\"memory_slots\":" + width(s) + "},\"data\":{\"counts\":"
                                + counts(s, Layouts::hex) + ",\"memory\":[" + each(s, ",", b -> "\"" + hex(b) + "\"")
                                + "]}}]}"),
                text("samplerv2", true, DEFAULTS, s -> samplerV2("\"meas\":" + bitArray(s, s.size() + ""))),
                text(
                        "cirq",
                        true,
                        DEFAULTS,
                        s -> "{\"cirq_type\":\"ResultDict\",\"records\":{\"m\":" + cirqKey(s) + "}}"),
                text("braket", true, DEFAULTS, Layouts::braket),
                text(
                        "braket analog",
                        true,
                        DEFAULTS,
                        s ->
                                "{\"braketSchemaHeader\":{\"name\":\"braket.task_result.analog_hamiltonian_simulation_task_result\"},\"measurements\":["
                                        + each(
                                                s,
                                                ",",
                                                b -> "{\"shotMetadata\":{\"shotStatus\":\"Success\"},\"shotResult\":"
                                                        + images(b, "{\"preSequence\":%s,\"postSequence\":%s}") + "}")
                                        + "]}"),
                text(
                        "bloqade",
                        true,
                        DEFAULTS,
                        s -> "{\"futures\":{\"0\":{\"task_result_ir\":{\"shot_outputs\":["
                                + each(
                                        s,
                                        ",",
                                        b -> images(
                                                b,
                                                "{\"shot_status\":\"Completed\",\"pre_sequence\":%s,\"post_sequence\":%s}"))
                                + "]}}}}"),
                text(
                        "ionq",
                        true,
                        o -> o.format("ionq"),
                        s -> counts(s, b -> number(mirror(b)).toString())),
                text(
                        "ionq shots",
                        true,
                        o -> o.format("ionq"),
                        s -> "[" + each(s, ",", b -> number(mirror(b)).toString()) + "]"),
                text("quantinuum", true, DEFAULTS, s -> "{\"c\":[" + each(s, ",", b -> "\"" + mirror(b) + "\"") + "]}"),
                text("pytket", true, DEFAULTS, Layouts::pytket),
                text("stim 01", true, o -> o.format("stim-01"), s -> each(s, "\n", b -> b) + "\n"));
    }

    private static List<Layout> arrays() {
        return List.of(
                new Layout("stim b8", true, o -> o.format("stim-b8"), Layouts::b8),
                new Layout("npy bitarray", true, o -> o.format("bitarray"), s -> packedNpy(s, s.size() + "")),
                new Layout(
                        "npy bool",
                        false,
                        DEFAULTS,
                        s -> npy(
                                "|b1",
                                false,
                                s.size() + ", " + width(s),
                                each(s, "", b -> entries(b, "", "\0", "\1")).getBytes(UTF_8))),
                new Layout(
                        "npy big-endian",
                        false,
                        DEFAULTS,
                        s -> npy(
                                ">i2",
                                false,
                                s.size() + ", " + width(s),
                                each(s, "", b -> entries(b, "", "\0\0", "\0\1")).getBytes(UTF_8))),
                new Layout(
                        "npy strings",
                        false,
                        DEFAULTS,
                        s -> npy(
                                "<U" + width(s),
                                false,
                                s.size() + ",",
                                String.join("", s).getBytes(Charset.forName("UTF-32LE")))),
                new Layout("npy fortran", false, DEFAULTS, Layouts::fortran));
    }

    static List<String> randomShots(Random random, int width, int count) {
        return Stream.generate(() ->
                        random.ints(width, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining()))
                .limit(count)
                .distinct()
                .toList();
    }

    static String mirror(String bits) {
        return new StringBuilder(bits).reverse().toString();
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(out)) {
            zip.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }\n";
        return ByteBuffer.allocate(10 + header.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(UTF_8))
                .put(data)
                .array();
    }

    static String samplerV2(String... fieldsOfPubs) {
        String pubs = each(
                List.of(fieldsOfPubs),
                ",",
                fields -> typed(
                        "SamplerPubResult", "{\"data\":" + typed("DataBin", "{\"fields\":{" + fields + "}}") + "}"));
        return typed("PrimitiveResult", "{\"pub_results\":[" + pubs + "]}");
    }

    static String bitArray(List<String> shots, String axes) {
        return bitArray(packedNpy(shots, axes), width(shots));
    }

    static String bitArray(byte[] npy, int bits) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream zip = new DeflaterOutputStream(out)) {
            zip.write(npy);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String array = typed("ndarray", "\"" + Base64.getEncoder().encodeToString(out.toByteArray()) + "\"");
        return typed("BitArray", "{\"array\":" + array + ",\"num_bits\":" + bits + "}");
    }

    static String cirqKey(List<String> shots) {
        return "{\"packed_digits\":\"" + HexFormat.of().formatHex(pack(String.join("", shots)))
                + "\",\"binary\":true,\"shape\":[" + shots.size() + ",1," + width(shots) + "]}";
    }

    /** The spare high bits are set, which a reader must mask. */
    private static byte[] packedNpy(List<String> shots, String axes) {
        String padding = "1".repeat(-width(shots) & 7);
        return npy("|u1", false, axes + ", " + (width(shots) + 7) / 8, pack(each(shots, "", b -> padding + mirror(b))));
    }

    private static byte[] fortran(List<String> shots) {
        ByteBuffer data = ByteBuffer.allocate(8 * shots.size() * width(shots)).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, width(shots)).forEach(q -> shots.forEach(b -> data.putDouble(b.charAt(q) - '0')));
        return npy("<f8", true, shots.size() + ", " + width(shots), data.array());
    }

    private static byte[] b8(List<String> shots) {
        byte[] bytes = pack(each(shots, "", b -> b + "0".repeat(-b.length() & 7)));
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
        }
        return bytes;
    }

    /** With the bits listed in descending order, as in Quantinuum's files. */
    private static String pytket(List<String> shots) {
        int width = width(shots);
        String bits = descending(width, q -> "[\"c\",[" + q + "]]");
        String rows = each(shots, ",", b -> {
            byte[] bytes = pack(mirror(b));
            return IntStream.range(0, bytes.length)
                    .mapToObj(i -> bytes[i] & 255)
                    .toList()
                    .toString();
        });
        return "{\"qubits\":[],\"bits\":[" + bits + "],\"shots\":{\"width\":" + width + ",\"array\":[" + rows + "]}}";
    }

    private static String braket(List<String> shots) {
        return "{\"braketSchemaHeader\":{\"name\":\"braket.task_result.gate_model_task_result\"},\"measurements\":["
                + each(shots, ",", b -> list(mirror(b))) + "],\"measuredQubits\":["
                + descending(width(shots), q -> "" + (q + 3)) + "]}";
    }

    private static String byQubit(List<String> shots) {
        return "count," + descending(width(shots), q -> "q" + q) + "\n"
                + each(shots, "\n", b -> "1," + entries(mirror(b), ",", "0", "1"));
    }

    private static String descending(int width, IntFunction<String> item) {
        return IntStream.range(0, width)
                .mapToObj(i -> item.apply(width - 1 - i))
                .collect(Collectors.joining(","));
    }

    private static String images(String bits, String template) {
        return template.formatted(list("1".repeat(bits.length())), "[" + entries(bits, ",", "1", "0") + "]");
    }

    private static byte[] pack(String bits) {
        String padded = bits + "0".repeat(-bits.length() & 7);
        byte[] bytes = new byte[padded.length() / 8];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(padded.substring(8 * i, 8 * i + 8), 2);
        }
        return bytes;
    }

    private static Layout text(
            String name, boolean fixed, UnaryOperator<ShotOptions> options, Function<List<String>, String> writer) {
        return new Layout(name, fixed, options, shots -> writer.apply(shots).getBytes(UTF_8));
    }

    private static String typed(String type, String value) {
        return "{\"__type__\":\"" + type + "\",\"__value__\":" + value + "}";
    }

    private static String counts(List<String> shots, UnaryOperator<String> key) {
        return "{" + each(shots, ", ", b -> "\"" + key.apply(b) + "\": 1") + "}";
    }

    private static String each(List<String> shots, String between, UnaryOperator<String> spelling) {
        return shots.stream().map(spelling).collect(Collectors.joining(between));
    }

    private static String entries(String bits, String between, String zero, String one) {
        return bits.chars().mapToObj(c -> c == '0' ? zero : one).collect(Collectors.joining(between));
    }

    private static String list(String bits) {
        return "[" + entries(bits, ", ", "0", "1") + "]";
    }

    private static String hex(String bits) {
        return "0x" + number(mirror(bits)).toString(16);
    }

    private static BigInteger number(String bits) {
        return new BigInteger(bits, 2);
    }

    private static int width(List<String> shots) {
        return shots.get(0).length();
    }
}
