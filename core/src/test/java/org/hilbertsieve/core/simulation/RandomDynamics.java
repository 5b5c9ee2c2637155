package org.hilbertsieve.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hilbertsieve.core.model.Dynamics;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.Operation;

/** Seeded models whose gates are random sparse unitaries on scattered sites. */
final class RandomDynamics {
    private RandomDynamics() {}

    static Model model(Random random, int qubits, boolean real) {
        ModelBuilder builder = Model.builder(qubits);
        List<List<Operation>> cycle = new ArrayList<>();
        for (int step = random.nextInt(2); step < 2; step++) {
            List<Operation> operations = new ArrayList<>();
            for (int gate = 0; gate < 4; gate++) {
                int[] sites = random.ints(0, qubits)
                        .distinct()
                        .limit(1 + random.nextInt(3))
                        .toArray();
                builder.matrixOnRun(unitary(random, sites.length, real), sites).ifPresent(operations::add);
            }
            cycle.add(operations);
        }
        return builder.dynamics(() -> new Dynamics(cycle)).build();
    }

    /** Random phases, or signs, followed by up to three rotations between two patterns. */
    private static Matrix unitary(Random random, int qubits, boolean real) {
        int size = 1 << qubits;
        double[] re = new double[size * size];
        double[] im = new double[re.length];
        for (int row = 0; row < size; row++) {
            double angle = random.nextDouble() * 2 * Math.PI;
            re[row * size + row] = real ? Math.signum(Math.cos(angle)) : Math.cos(angle);
            im[row * size + row] = real ? 0 : Math.sin(angle);
        }
        for (int rotations = random.nextInt(4); rotations > 0; rotations--) {
            int[] rows = random.ints(0, size).distinct().limit(2).toArray();
            double angle = random.nextDouble() * Math.PI;
            for (double[] part : List.of(re, im)) {
                for (int column = 0; column < size; column++) {
                    double x = part[rows[0] * size + column];
                    double y = part[rows[1] * size + column];
                    part[rows[0] * size + column] = Math.cos(angle) * x - Math.sin(angle) * y;
                    part[rows[1] * size + column] = Math.sin(angle) * x + Math.cos(angle) * y;
                }
            }
        }
        return Matrix.of(qubits, re, im);
    }
}
