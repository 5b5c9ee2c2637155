package org.hilbertsieve.core.blocks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;

/**
 * One way to write a circuit: flips of some qubits, then blocks, then a renaming of the qubits.
 *
 * @param flips the qubits to flip first, besides those of the leading {@code x} gates
 * @param qubitOnWire the qubit that a measurement of each wire reads
 */
public record Split(List<Step> blocks, BitSet flips, int[] qubitOnWire) {
    public static Split of(int qubits, List<Step> blocks) {
        return new Split(blocks, new BitSet(), IntStream.range(0, qubits).toArray());
    }

    public Split withBlocks(List<Step> others) {
        return new Split(others, flips, qubitOnWire);
    }

    public int qubits() {
        return qubitOnWire.length;
    }

    public boolean renames() {
        return IntStream.range(0, qubits()).anyMatch(wire -> qubitOnWire[wire] != wire);
    }

    /** The classes of each block. Blocks that share a matrix share them. */
    public List<Classes> classes(double tolerance) {
        Map<Dense, Classes> known = new IdentityHashMap<>();
        List<Classes> classes = new ArrayList<>();
        for (Step block : blocks) {
            classes.add(known.computeIfAbsent(block.matrix(), matrix -> new Classes(matrix, tolerance)));
        }
        return classes;
    }

    /** The distinct gates that move something. */
    public List<Gate> gates(double tolerance) {
        Map<Classes, EditMap> known = new IdentityHashMap<>();
        Map<EditMap, EditMap> distinct = new HashMap<>();
        Set<Gate> gates = new LinkedHashSet<>();
        List<Classes> classes = classes(tolerance);
        for (int j = 0; j < blocks.size(); j++) {
            if (classes.get(j).fineness() < 1) {
                EditMap map = known.computeIfAbsent(
                        classes.get(j), found -> distinct.computeIfAbsent(found.editMap(), same -> same));
                gates.add(withoutSpectators(map, blocks.get(j).qubits()));
            }
        }
        return List.copyOf(gates);
    }

    /** Leaves out the qubits that no move reads or changes, such as those in the middle of a Jordan-Wigner string. */
    private static Gate withoutSpectators(EditMap map, int[] sites) {
        for (int j = 0; j < sites.length; j++) {
            int mask = 1 << (sites.length - 1 - j);
            if (EditMaps.ignores(map, mask)) {
                EditMap.Builder narrow = EditMap.builder(sites.length - 1);
                for (int[] patterns : EditMaps.classes(map)) {
                    for (int pattern : patterns) {
                        narrow.connect(without(patterns[0], mask), without(pattern, mask));
                    }
                }
                int spectator = sites[j];
                return withoutSpectators(
                        narrow.build(),
                        IntStream.of(sites).filter(site -> site != spectator).toArray());
            }
        }
        return new Gate(map, sites);
    }

    private static int without(int pattern, int mask) {
        return (pattern >> 1 & -mask) | (pattern & (mask - 1));
    }
}
