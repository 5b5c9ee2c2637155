package org.hilbertsieve.core.search;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Words;

/** Finds moves by reading each gate's pattern in turn. It serves models whose moves are too many to list. */
final class GateMoves implements Moves {
    private final EditMap[] maps;
    private final int[][] positions;
    private final int[][][] classes;

    GateMoves(Model model) {
        int count = model.gates().size();
        maps = new EditMap[count];
        positions = new int[count][];
        classes = new int[count][][];
        Map<EditMap, int[][]> shared = new IdentityHashMap<>();
        for (int index = 0; index < count; index++) {
            Gate gate = model.gates().get(index);
            maps[index] = gate.editMap();
            positions[index] = DirectedMove.positions(gate, model.qubits());
            classes[index] = shared.computeIfAbsent(gate.editMap(), EditMaps::classes);
        }
    }

    @Override
    public void forEachNeighbour(long[] state, Consumer<long[]> visitor) {
        for (int gate = 0; gate < maps.length; gate++) {
            int[] at = positions[gate];
            int pattern = 0;
            for (int bit = 0; bit < at.length; bit++) {
                pattern |= ((int) (state[at[bit] >>> 6] >>> at[bit]) & 1) << bit;
            }
            int classIndex = maps[gate].classOf(pattern);
            if (classIndex >= 0) {
                int shown = pattern;
                for (int other : classes[gate][classIndex]) {
                    if (other != pattern) {
                        flip(state, at, shown ^ other);
                        shown = other;
                        visitor.accept(state);
                    }
                }
                flip(state, at, shown ^ pattern);
            }
        }
    }

    @Override
    public void lower(long[] state, long[] best) {
        forEachNeighbour(state, neighbour -> Words.keepLeast(best, neighbour));
    }

    private static void flip(long[] state, int[] at, int bits) {
        for (int rest = bits; rest != 0; rest &= rest - 1) {
            int position = at[Integer.numberOfTrailingZeros(rest)];
            state[position >>> 6] ^= 1L << position;
        }
    }
}
