package org.hilbertsieve.core.matrix;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.hilbertsieve.core.model.PauliTerm;
import org.hilbertsieve.core.state.Words;

/** The terms of a Hamiltonian that flip the same qubits. Together they give one element of each row. Immutable. */
final class Flip {
    /** An element below this share of its terms is what rounding leaves of their cancellation. */
    private static final double NOISE = 1e-14;

    final long[] flips;

    /** The words of each term's signs, one term after another. */
    private final long[] signs;

    private final double[] re;
    private final double[] im;
    private final double noise;

    private Flip(List<PauliTerm> terms, int qubits) {
        flips = Words.withOnes(qubits, terms.get(0).flips().intStream());
        signs = terms.stream()
                .flatMapToLong(term ->
                        Arrays.stream(Words.withOnes(qubits, term.signs().intStream())))
                .toArray();
        re = terms.stream().mapToDouble(PauliTerm::re).toArray();
        im = terms.stream().mapToDouble(PauliTerm::im).toArray();
        noise = NOISE
                * terms.stream()
                        .mapToDouble(term -> Math.hypot(term.re(), term.im()))
                        .sum();
    }

    static Flip[] of(List<PauliTerm> terms, int qubits) {
        return terms.stream()
                .collect(Collectors.groupingBy(PauliTerm::flips, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> new Flip(alike, qubits))
                .toArray(Flip[]::new);
    }

    /** Puts the element in the column of this state into {@code value}, real part first. Returns false if it is zero. */
    boolean element(long[] column, double[] value) {
        double real = 0;
        double imaginary = 0;
        for (int term = 0, at = 0; term < re.length; term++) {
            long ones = 0;
            for (long word : column) {
                ones ^= word & signs[at++];
            }
            int sign = 1 - 2 * (Long.bitCount(ones) & 1);
            real += sign * re[term];
            imaginary += sign * im[term];
        }
        value[0] = real;
        value[1] = imaginary;
        return Math.abs(real) + Math.abs(imaginary) > noise;
    }
}
