package org.hilbertsieve.bench;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.SplittableRandom;
import java.util.zip.DeflaterOutputStream;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Post-selection of large CSV and SamplerV2 files within a 2 GB heap, against a tenth of their rows. */
final class FormatsSuite implements Suite {
    private static final int CSV_QUBITS = 40;
    private static final int CSV_ROW_BYTES = "0,".length() + CSV_QUBITS + ",1\n".length();
    private static final int SAMPLER_QUBITS = 127;

    /** Writes a file of random shots, and gives the number that have half their qubits set, rounded down. */
    private interface Writer {
        long write(Path file, long rows) throws IOException;
    }

    @Override
    public void run(Bench bench) {
        long csvRows = bench.size(2L << 30, 20L << 20) / CSV_ROW_BYTES;
        bench.part("CSV", () -> compare(bench, "CSV", CSV_QUBITS, csvRows, FormatsSuite::csv));
        long shots = bench.size(1_000_000, 20_000);
        bench.part("SamplerV2", () -> compare(bench, "SamplerV2", SAMPLER_QUBITS, shots, FormatsSuite::samplerV2));
    }

    private static void compare(Bench bench, String format, int qubits, long rows, Writer writer) throws IOException {
        Measurement tenth = measure(bench, qubits, rows / 10, writer);
        Measurement all = measure(bench, qubits, rows, writer);
        String work = "%s, %d shots of %d qubits, 2 GB heap".formatted(format, rows, qubits);
        bench.compare(work, all, "ours on a tenth of the rows", tenth, Target.timeAtMost(10));
    }

    private static Measurement measure(Bench bench, int qubits, long rows, Writer writer) throws IOException {
        Path file = bench.path("formats-input");
        try {
            long halfFilled = writer.write(file, rows);
            String initial = "01".repeat(qubits / 2) + "0".repeat(qubits % 2);
            return bench.cli(
                            "postselect",
                            "--model=xxx",
                            "--method=exact",
                            "--initial=" + initial,
                            "--input=" + file,
                            "--output",
                            Launch.OUTPUT)
                    .heap("2g")
                    .check(run -> run.expect("shots", rows).expect("kept", halfFilled))
                    .measure();
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static long csv(Path file, long rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] row = ("0," + "0".repeat(CSV_QUBITS) + ",1\n").getBytes(StandardCharsets.US_ASCII);
        long halfFilled = 0;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
            out.write("step,bitstring,count\n".getBytes(StandardCharsets.US_ASCII));
            for (long i = 0; i < rows; i++) {
                long bits = random.nextLong(1L << CSV_QUBITS);
                halfFilled += Long.bitCount(bits) == CSV_QUBITS / 2 ? 1 : 0;
                row[0] = (byte) ('0' + i % 10);
                for (int qubit = 0; qubit < CSV_QUBITS; qubit++) {
                    row[2 + qubit] = (byte) ('0' + (bits >>> qubit & 1));
                }
                out.write(row);
            }
        }
        return halfFilled;
    }

    private static long samplerV2(Path file, long rows) throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        byte[] row = new byte[(SAMPLER_QUBITS + 7) / 8];
        String header = "{'descr': '|u1', 'fortran_order': False, 'shape': (%d, %d), }\n".formatted(rows, row.length);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        long halfFilled = 0;
        try (OutputStream out = new BufferedOutputStream(new DeflaterOutputStream(packed))) {
            out.write(
                    ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
            for (long i = 0; i < rows; i++) {
                random.nextBytes(row);
                row[0] &= (byte) (0xFF >>> (8 * row.length - SAMPLER_QUBITS));
                int ones = 0;
                for (byte part : row) {
                    ones += Integer.bitCount(part & 0xFF);
                }
                halfFilled += ones == SAMPLER_QUBITS / 2 ? 1 : 0;
                out.write(row);
            }
        }
        String json = """
                {"__type__": "PrimitiveResult", "__value__": {"pub_results": [
                  {"__type__": "SamplerPubResult", "__value__": {"data": {"__type__": "DataBin", "__value__": {
                    "field_names": ["meas"], "shape": [], "fields": {"meas": {"__type__": "BitArray", "__value__": {
                      "array": {"__type__": "ndarray", "__value__": "%s"}, "num_bits": %d}}}}}}}]}}
                """;
        Files.writeString(
                file, json.formatted(Base64.getEncoder().encodeToString(packed.toByteArray()), SAMPLER_QUBITS));
        return halfFilled;
    }
}
