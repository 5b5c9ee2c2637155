package org.hilbertsieve.core.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Tolerance;

/**
 * A gate's matrix as kernels on its classes, up to a global phase. Patterns that the gate leaves alone are in no class.
 *
 * @param kernels the distinct kernels
 * @param classes for each kernel, the classes on which it acts, each as its ascending patterns
 */
record Decomposition(List<Kernel> kernels, List<List<List<Integer>>> classes) {
    private record Phase(double re, double im) {}

    static Decomposition of(Matrix matrix, double tolerance) {
        EditMap editMap = EditMap.of(matrix, new Tolerance(tolerance));
        Phase phase = globalPhase(matrix, editMap);
        Map<Kernel, List<List<Integer>>> found = new LinkedHashMap<>();
        for (int pattern = 0; pattern < matrix.dimension(); pattern++) {
            int index = editMap.classOf(pattern);
            int[] patterns = index < 0 ? new int[] {pattern} : editMap.patterns(index);
            if (patterns[0] == pattern) {
                found.computeIfAbsent(kernel(matrix, patterns, phase), kernel -> new ArrayList<>())
                        .add(IntStream.of(patterns).boxed().toList());
            }
        }
        found.keySet().removeIf(Kernel::isIdentity);
        return new Decomposition(List.copyOf(found.keySet()), List.copyOf(found.values()));
    }

    /** The commonest phase of the unmoved patterns, which then need no work; without any, that of one element. */
    private static Phase globalPhase(Matrix matrix, EditMap editMap) {
        Map<Phase, Integer> counts = new LinkedHashMap<>();
        int largest = 0;
        for (int row = 0; row < matrix.dimension(); row++) {
            if (editMap.classOf(row) < 0) {
                counts.merge(phaseOf(matrix, row, row), 1, Integer::sum);
            }
            largest = matrix.magnitude(row, 0) > matrix.magnitude(largest, 0) ? row : largest;
        }
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(phaseOf(matrix, largest, 0));
    }

    private static Phase phaseOf(Matrix matrix, int row, int column) {
        double re = matrix.re(row, column);
        double im = matrix.im(row, column);
        double magnitude = Math.sqrt(re * re + im * im);
        return magnitude == 0 ? new Phase(1, 0) : new Phase(re / magnitude, im / magnitude);
    }

    private static Kernel kernel(Matrix matrix, int[] patterns, Phase phase) {
        int size = patterns.length;
        double[] re = new double[size * size];
        double[] im = new double[re.length];
        for (int at = 0; at < re.length; at++) {
            double real = matrix.re(patterns[at / size], patterns[at % size]);
            double imaginary = matrix.im(patterns[at / size], patterns[at % size]);
            re[at] = real * phase.re() + imaginary * phase.im();
            im[at] = imaginary * phase.re() - real * phase.im();
        }
        return new Kernel(size, re, im);
    }
}
