package org.hilbertsieve.core.testing;

import java.util.Random;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.state.State;

/** Seeded models with no structure that an engine could lean on. */
public final class RandomModels {
    private RandomModels() {}

    /** Gates of two to four qubits on scattered sites. */
    public static Model scattered(Random random, int qubits, int gates) {
        ModelBuilder builder = Model.builder(qubits);
        for (int gate = 0; gate < gates; gate++) {
            int width = Math.min(qubits, 2 + random.nextInt(3));
            builder.gate(
                    editMap(random, width),
                    random.ints(0, qubits).distinct().limit(width).toArray());
        }
        return builder.build();
    }

    /** One gate of three to five qubits, repeated along a chain with a random boundary. */
    public static Model repeated(Random random, int qubits) {
        int width = Math.min(qubits, 3 + random.nextInt(3));
        EditMap editMap = editMap(random, width);
        ModelBuilder builder = Model.builder(qubits);
        Boundary.values()[random.nextInt(3)].runs(width, qubits).forEach(run -> builder.gateOnRun(editMap, run));
        return builder.build();
    }

    /** Either kind. */
    public static Model any(Random random, int qubits) {
        return random.nextInt(3) == 0
                ? repeated(random, qubits)
                : scattered(random, qubits, 1 + random.nextInt(qubits));
    }

    /** One or two classes, of two or three patterns each. */
    public static EditMap editMap(Random random, int width) {
        EditMap.Builder builder = EditMap.builder(width);
        for (int classes = width > 2 ? 1 + random.nextInt(2) : 1; classes > 0; classes--) {
            int size = width > 1 ? 2 + random.nextInt(2) : 2;
            int[] patterns = random.ints(0, 1 << width).distinct().limit(size).toArray();
            for (int pattern : patterns) {
                builder.connect(patterns[0], pattern);
            }
        }
        return builder.build();
    }

    public static State state(Random random, int qubits) {
        StringBuilder bits = new StringBuilder();
        random.ints(qubits, 0, 2).forEach(bits::append);
        return State.parse(bits.toString());
    }
}
