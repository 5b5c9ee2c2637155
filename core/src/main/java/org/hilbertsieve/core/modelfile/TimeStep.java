package org.hilbertsieve.core.modelfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.hilbertsieve.core.model.Dynamics;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Operation;
import org.jspecify.annotations.Nullable;

/** The time step of a model file: its matrices in the file's order. They are checked only if someone simulates. */
final class TimeStep implements Supplier<Dynamics> {
    /** Lets entries that are rounded to three decimals pass. */
    private static final double SLACK = 2e-3;

    private static final double EXACT = 1e-13;

    private final List<Placed> operations = new ArrayList<>();
    private @Nullable YamlNode withoutAmplitudes;
    private String reason = "";

    private record Placed(YamlNode gate, int number, Operation operation) {}

    void add(YamlNode gate, int number, Operation operation) {
        operations.add(new Placed(gate, number, operation));
    }

    void lacksAmplitudes(YamlNode gate, int number, String key) {
        if (withoutAmplitudes == null) {
            withoutAmplitudes = gate;
            reason = "Gate " + number + " is given by '" + key + "', so it has no amplitudes to simulate.";
        }
    }

    @Override
    public Dynamics get() {
        if (withoutAmplitudes != null) {
            throw withoutAmplitudes.error(reason + " Give every gate as a unitary 'matrix'.");
        }
        Map<Matrix, Matrix> unitaries = new IdentityHashMap<>();
        List<Operation> step = new ArrayList<>();
        for (Placed placed : operations) {
            Matrix unitary = unitaries.computeIfAbsent(placed.operation().matrix(), matrix -> unitary(placed));
            step.add(new Operation(unitary, placed.operation().sites()));
        }
        return new Dynamics(List.of(step));
    }

    private static Matrix unitary(Placed placed) {
        Matrix matrix = placed.operation().matrix();
        if (matrix.isUnitary(SLACK)) {
            for (int round = 0; round < 8 && !matrix.isUnitary(EXACT); round++) {
                matrix = nearerToUnitary(matrix);
            }
            return matrix;
        }
        throw placed.gate()
                .error("The matrix of gate " + placed.number() + " is not unitary on the sites "
                        + Arrays.toString(placed.operation().sites()) + ", so it cannot be simulated."
                        + " Give exp(-iHt) rather than H, to three decimals or more, and check --boundary.");
    }

    /**
     * A Newton-Schulz round, U(3 - U†U)/2. Without it, rounding would drain or swell the norm step by step. Elements
     * between different classes stay zero.
     */
    private static Matrix nearerToUnitary(Matrix matrix) {
        int size = matrix.dimension();
        RealMatrix real = new BlockRealMatrix(2 * size, 2 * size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                real.setEntry(row, column, matrix.re(row, column));
                real.setEntry(size + row, size + column, matrix.re(row, column));
                real.setEntry(size + row, column, matrix.im(row, column));
                real.setEntry(row, size + column, -matrix.im(row, column));
            }
        }
        RealMatrix cubed = real.multiply(real.transpose().multiply(real));
        double[] re = new double[size * size];
        double[] im = new double[re.length];
        for (int element = 0; element < re.length; element++) {
            int row = element / size;
            int column = element % size;
            re[element] = (3 * matrix.re(row, column) - cubed.getEntry(row, column)) / 2;
            im[element] = (3 * matrix.im(row, column) - cubed.getEntry(size + row, column)) / 2;
        }
        return Matrix.of(matrix.qubits(), re, im);
    }
}
