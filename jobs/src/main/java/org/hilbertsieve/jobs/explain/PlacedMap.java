package org.hilbertsieve.jobs.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Notation;
import org.hilbertsieve.core.state.State;

/**
 * An edit map and every place where it sits. Character j of a pattern belongs to entry j of a list of sites, so
 * {@code q0-last} mirrors both.
 */
public final class PlacedMap {
    private final EditMap editMap;
    private final Notation notation;
    private final List<List<Integer>> sites = new ArrayList<>();

    private PlacedMap(EditMap editMap, Notation notation) {
        this.editMap = editMap;
        this.notation = notation;
    }

    static List<PlacedMap> of(Model model, BitOrder order) {
        Map<EditMap, PlacedMap> maps = new LinkedHashMap<>();
        List<Gate> gates = new ArrayList<>(model.gates());
        gates.sort(Comparator.comparing(Gate::sites, Arrays::compare));
        for (Gate gate : gates) {
            int[] sites = model.levels().sitesOf(gate.sites());
            int last = sites.length - 1;
            maps.computeIfAbsent(gate.editMap(), map -> new PlacedMap(map, model.notation(order)))
                    .sites
                    .add(IntStream.rangeClosed(0, last)
                            .mapToObj(j -> sites[order == BitOrder.Q0_FIRST ? j : last - j])
                            .toList());
        }
        return List.copyOf(maps.values());
    }

    public int classCount() {
        return editMap.classCount();
    }

    /** The patterns of one class, as the user spells them. */
    public List<String> patterns(int classIndex) {
        return Arrays.stream(editMap.patterns(classIndex))
                .mapToObj(pattern -> notation.format(State.of(editMap.qubits(), pattern)))
                .toList();
    }

    public List<List<Integer>> sites() {
        return List.copyOf(sites);
    }
}
