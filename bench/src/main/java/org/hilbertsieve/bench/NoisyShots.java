package org.hilbertsieve.bench;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** Makes shots of a thermalised, half-filled XXX chain. Half of them have suffered one to three bit flips. */
public final class NoisyShots {
    private NoisyShots() {}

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

    private static int excess(int qubits, SplittableRandom random) {
        int excess = 0;
        for (int flips = random.nextBoolean() ? 0 : 1 + random.nextInt(3); flips > 0; flips--) {
            excess += random.nextInt(qubits) < qubits / 2 + excess ? -1 : 1;
        }
        return excess;
    }
}
