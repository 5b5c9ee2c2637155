package org.hilbertsieve.core.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The classes of a gate on its sites, without the numbers. Gates that differ only in an angle share one. Immutable. */
final class Placement implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] bits;
    private final boolean adjacent;
    private final int word;
    private final int shift;
    private final int kernels;
    private final int[] kernelOf;
    private final int[][] classLedBy;
    private final int touched;

    Placement(int qubits, int[] sites, List<List<List<Integer>>> classes) {
        bits = IntStream.of(sites).map(site -> qubits - 1 - site).toArray();
        int lowest = bits[bits.length - 1];
        word = lowest >>> 6;
        shift = lowest & 63;
        adjacent = bits[0] >>> 6 == word && IntStream.range(0, bits.length).allMatch(j -> bits[j] == bits[0] - j);
        kernels = classes.size();
        kernelOf = new int[1 << sites.length];
        classLedBy = new int[kernelOf.length][0];
        int patternCount = 0;
        for (int kernel = 0; kernel < kernels; kernel++) {
            for (List<Integer> patterns : classes.get(kernel)) {
                kernelOf[patterns.get(0)] = kernel;
                classLedBy[patterns.get(0)] =
                        patterns.stream().mapToInt(Integer::intValue).toArray();
                patternCount += patterns.size();
            }
        }
        touched = patternCount;
    }

    int kernels() {
        return kernels;
    }

    /** The share of all states whose amplitude the gate changes. */
    double density() {
        return (double) touched / kernelOf.length;
    }

    /** The class whose least pattern this is, or no pattern at all. The caller must not change it. */
    int[] classLedBy(int pattern) {
        return classLedBy[pattern];
    }

    int kernelOf(int leastPattern) {
        return kernelOf[leastPattern];
    }

    int read(long[] words) {
        if (adjacent) {
            return (int) (words[word] >>> shift) & (kernelOf.length - 1);
        }
        int pattern = 0;
        for (int bit : bits) {
            pattern = pattern << 1 | (int) (words[bit >>> 6] >>> bit) & 1;
        }
        return pattern;
    }

    void write(long[] words, int pattern) {
        for (int j = 0; j < bits.length; j++) {
            long value = pattern >> (bits.length - 1 - j) & 1;
            words[bits[j] >>> 6] = words[bits[j] >>> 6] & ~(1L << bits[j]) | value << bits[j];
        }
    }
}
