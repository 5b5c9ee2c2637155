package org.hilbertsieve.core.builtin;

import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.state.Levels;

/** The gate that a built-in model repeats along its chain. */
sealed interface ChainGate {
    /**
     * @param anchor which of the gate's sites gives its position
     * @param layers for each step of the cycle, the positions in acting order, as remainders modulo the layer count
     */
    record OnQubits(Matrix matrix, int anchor, List<String> layers) implements ChainGate {}

    /** @param classes each as its patterns, with spaces between */
    record OnLevels(Levels levels, List<String> classes) implements ChainGate {
        EditMap editMap() {
            EditMap.Builder map = EditMap.builder(classes.get(0).indexOf(' ') * levels.bits());
            for (String members : classes) {
                int[] patterns = Arrays.stream(members.split(" "))
                        .mapToInt(digits -> (int) levels.parse(digits).toLong())
                        .toArray();
                Arrays.stream(patterns).forEach(pattern -> map.connect(patterns[0], pattern));
            }
            return map.build();
        }
    }
}
