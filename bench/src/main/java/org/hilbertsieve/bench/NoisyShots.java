package org.hilbertsieve.bench;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.bench.harness.PlainSpark;

/** Makes shots of a thermalised, half-filled XXX chain. Half of them have suffered one to three bit flips. */
public final class NoisyShots {
    private static final int FILES = 8;

    private NoisyShots() {}

    /** Takes a folder, the qubits and the rows. */
    public static void main(String[] args) {
        int qubits = Integer.parseInt(args[1]);
        SparkSession spark = PlainSpark.session();
        spark.range(0, Long.parseLong(args[2]), 1, FILES)
                .map((MapFunction<Long, String>) row -> shot(qubits, row), Encoders.STRING())
                .toDF("bitstring")
                .write()
                .parquet(args[0]);
        spark.stop();
    }

    static String shot(int qubits, long row) {
        SplittableRandom random = new SplittableRandom(row);
        int excess = excess(qubits, random);
        byte[] bits = new byte[qubits];
        int ones = qubits / 2 + excess;
        for (int qubit = 0; qubit < qubits; qubit++) {
            int bit = (int) (((random.nextLong() >>> 32) * (qubits - qubit) >>> 32) - ones >>> 63);
            bits[qubit] = (byte) ('0' + bit);
            ones -= bit;
        }
        return new String(bits, StandardCharsets.ISO_8859_1);
    }

    /** How many of the first rows are half filled, from the generator's own draws. */
    static long good(int qubits, long rows) {
        long good = 0;
        for (long row = 0; row < rows; row++) {
            good += excess(qubits, new SplittableRandom(row)) == 0 ? 1 : 0;
        }
        return good;
    }

    private static int excess(int qubits, SplittableRandom random) {
        int excess = 0;
        for (int flips = random.nextBoolean() ? 0 : 1 + random.nextInt(3); flips > 0; flips--) {
            excess += random.nextInt(qubits) < qubits / 2 + excess ? -1 : 1;
        }
        return excess;
    }
}
