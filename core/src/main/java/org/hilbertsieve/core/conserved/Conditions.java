package org.hilbertsieve.core.conserved;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;

/** Turns the moves of gates into linear conditions on the coefficients of Z strings. */
final class Conditions {
    /** About what looking at one string costs, in the steps of {@link Work}. */
    private static final int STRING_STEPS = 4;

    private final ZStrings strings;
    private final Work work;
    private final Map<EditMap, List<Change>> moves = new IdentityHashMap<>();

    /** A move from {@code pattern} that flips these of its bits. */
    private record Change(int pattern, int flips) {}

    /** A string, and the pattern bits of the gate's sites that it holds. */
    private record Overlap(int column, int bits) {}

    Conditions(ZStrings strings, Work work) {
        this.strings = strings;
        this.work = work;
    }

    /**
     * A move changes a string's sign if it flips an odd number of its qubits. The sum must not change whatever the
     * qubits outside the gate hold, so the strings with each part outside give a condition of their own.
     */
    void onSums(Gate gate, NullSpace sums) {
        IntList row = new IntArrayList();
        for (List<Overlap> group : byPartOutside(gate, sums).values()) {
            for (Change move : moves(gate)) {
                row.clear();
                for (Overlap string : group) {
                    if (odd(string.bits() & move.flips())) {
                        row.add(odd(string.bits() & move.pattern()) ? ~string.column() : string.column());
                    }
                }
                sums.require(row);
                work.spend(group.size() / 4);
                if (work.exhausted()) {
                    return;
                }
            }
        }
    }

    /** A product of Zs is itself a string, so single qubits span all parities. Column q is qubit q. */
    void onParities(Gate gate, NullSpace parities) {
        IntSet seen = new IntLinkedOpenHashSet();
        moves(gate).forEach(move -> seen.add(move.flips()));
        work.spend(moves(gate).size());
        for (int flips : seen) {
            IntList row = new IntArrayList();
            for (int j = 0; j < gate.width(); j++) {
                if ((flips >> (gate.width() - 1 - j) & 1) == 1) {
                    row.add(gate.site(j));
                }
            }
            parities.require(row);
        }
    }

    private Map<IntList, List<Overlap>> byPartOutside(Gate gate, NullSpace sums) {
        Int2IntMap overlaps = new Int2IntLinkedOpenHashMap();
        for (int j = 0; j < gate.width(); j++) {
            int bit = 1 << (gate.width() - 1 - j);
            IntList touching = strings.touching(gate.site(j));
            work.spend(touching.size());
            for (int k = 0; k < touching.size(); k++) {
                int column = touching.getInt(k);
                if (sums.uses(column)) {
                    overlaps.put(column, overlaps.get(column) | bit);
                }
            }
        }
        work.spend((long) STRING_STEPS * overlaps.size());
        IntList sites = IntArrayList.wrap(gate.sites());
        Map<IntList, List<Overlap>> groups = new LinkedHashMap<>();
        for (Int2IntMap.Entry overlap : overlaps.int2IntEntrySet()) {
            IntList outside = new IntArrayList(strings.get(overlap.getIntKey()).sites());
            outside.removeAll(sites);
            groups.computeIfAbsent(outside, key -> new ArrayList<>())
                    .add(new Overlap(overlap.getIntKey(), overlap.getIntValue()));
        }
        return groups;
    }

    /** A spanning tree of each class: what these moves conserve, all do. */
    private List<Change> moves(Gate gate) {
        return moves.computeIfAbsent(gate.editMap(), map -> {
            List<Change> tree = new ArrayList<>();
            for (int[] patterns : EditMaps.classes(map)) {
                for (int j = 1; j < patterns.length; j++) {
                    tree.add(new Change(patterns[j], patterns[j] ^ patterns[0]));
                }
            }
            return tree;
        });
    }

    private static boolean odd(int bits) {
        return (Integer.bitCount(bits) & 1) == 1;
    }
}
