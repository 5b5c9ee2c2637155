package org.hilbertsieve.core.diagram;

import static org.hilbertsieve.core.diagram.NodeStore.EMPTY;
import static org.hilbertsieve.core.diagram.NodeStore.END;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Levels;

/**
 * A model's gates as relations on the levels of a diagram, and the sets that they generate. A node is <em>closed</em>
 * when no gate that lies wholly at or below its level leads out of it. A union of closed nodes is closed.
 *
 * <p>For one thread, on a {@link DeepStack}. Results are not held.
 */
final class Saturation {
    /** In larger classes the moves go through the least pattern, since all pairs would be quadratic. */
    private static final int LARGEST_CLIQUE = 4;

    final NodeStore store;
    final QubitOrder order;

    private final Levels levels;
    private final Meter meter;
    private final Relations relations;
    private final List<Gate> gatesOnLevels = new ArrayList<>();
    private final int[][] movesByTop;
    private final Forecast forecast;

    Saturation(Model model, Meter meter) {
        this.meter = meter;
        this.levels = model.levels();
        this.store = new NodeStore(meter);
        this.relations = new Relations(meter);
        GateShapes shapes = new GateShapes(meter);
        List<Gate> gates = GateReduction.reduce(model, shapes, meter);
        List<int[]> links = gates.stream()
                .map(gate -> Arrays.stream(gate.sites())
                        .map(qubit -> qubit / levels.bits())
                        .distinct()
                        .toArray())
                .toList();
        this.order = new QubitOrder(
                OrderSearch.best(model.sites(), links, meter).order().qubitsByLevel(), levels);
        for (Gate gate : gates) {
            gatesOnLevels.add(shapes.moved(
                    gate, Arrays.stream(gate.sites()).map(order::level).toArray()));
        }
        this.movesByTop = Arrays.stream(relationsByTop(Saturation::moves))
                .map(this::merged)
                .toArray(int[][]::new);
        this.forecast = new Forecast(order.qubits(), gatesOnLevels, meter);
    }

    /** The subspace of a state. */
    int subspace(long[] words) {
        int node = END;
        forecast.start();
        for (int level = order.qubits() - 1; level >= 0; level--) {
            node = order.bit(words, level) == 0 ? close(level, node, EMPTY) : close(level, EMPTY, node);
            forecast.closed(level);
        }
        return node;
    }

    /** The states that no move touches. */
    int frozen() {
        return statesWhoseGatesAllShow(map -> patternsAtRest(map, false));
    }

    /** The states that no single move lowers, in the order of levels. Every subspace has one. */
    int localMinima() {
        return statesWhoseGatesAllShow(map -> patternsAtRest(map, true));
    }

    /** The strings of qubits in which some site holds an unused code. They are no states. */
    int unused() {
        int all = store.hold(statesWhere(noRelations()));
        store.hold(statesWhere(usedCodes()));
        int unused = store.minus(store.held(all), store.held(all + 1));
        store.release(all);
        return unused;
    }

    Layers flatten(int... roots) {
        return store.flatten(order.qubits(), roots);
    }

    /** The least closed node that holds the node with these closed children. */
    private int close(int level, int low, int high) {
        int start = store.make(low, high);
        int[] moves = movesByTop[level];
        if (start == EMPTY || moves.length == 0) {
            return start;
        }
        if (store.closure(start) != EMPTY) {
            return store.closure(start);
        }
        int slot = store.hold(start);
        int children = store.hold(low);
        store.hold(high);
        // Bit b is set while child b has states that have not been moved yet.
        int pending = 0b11;
        while (pending != 0) {
            int from = pending == 0b10 ? 1 : 0;
            pending &= ~(1 << from);
            meter.spend(moves.length);
            for (int relation : moves) {
                for (int to = 0; to < 2; to++) {
                    int rest = relations.child(relation, level, from, to);
                    if (addImage(children + to, level + 1, store.held(children + from), rest)) {
                        pending |= 1 << to;
                    }
                }
            }
        }
        int closed = store.make(store.held(children), store.held(children + 1));
        store.release(slot);
        store.setClosure(start, closed);
        store.setClosure(closed, closed);
        return closed;
    }

    /** Adds an image to the node in a slot, and tells whether that grew. */
    private boolean addImage(int slot, int level, int node, int relation) {
        if (node == EMPTY || relation == Relations.NONE) {
            return false;
        }
        int image = image(level, node, relation);
        int before = store.held(slot);
        int imageSlot = store.hold(image);
        int after = store.union(before, image);
        store.release(imageSlot);
        store.replace(slot, after);
        return after != before;
    }

    /** The closure of where a relation takes a closed node. */
    private int image(int level, int node, int relation) {
        if (relation == Relations.IDENTITY) {
            return node;
        }
        int known = store.cache.get(node, ~relation);
        if (known != OperationCache.MISS) {
            return known;
        }
        meter.spend(1);
        int children = store.hold(EMPTY);
        store.hold(EMPTY);
        for (int from = 0; from < 2; from++) {
            int child = store.child(node, from);
            for (int to = 0; to < 2; to++) {
                addImage(children + to, level + 1, child, relations.child(relation, level, from, to));
            }
        }
        int low = store.held(children);
        int high = store.held(children + 1);
        store.release(children);
        return store.cache.put(node, ~relation, close(level, low, high));
    }

    private int statesWhoseGatesAllShow(Function<EditMap, long[]> patterns) {
        IntArrayList[] conditions = relationsByTop(patterns);
        IntArrayList[] codes = usedCodes();
        for (int level = 0; level < codes.length; level++) {
            conditions[level].addAll(codes[level]);
        }
        return statesWhere(conditions);
    }

    /** For each site, at the level of its first qubit, the condition that it holds a code that is in use. */
    private IntArrayList[] usedCodes() {
        IntArrayList[] byTop = noRelations();
        if (!levels.areQubits()) {
            int template = relations.ofPairs(
                    IntStream.range(0, levels.count())
                            .mapToLong(code -> Relations.pair(code, code))
                            .toArray(),
                    levels.bits());
            for (int top = 0; top < byTop.length; top += levels.bits()) {
                byTop[top].add(relations.place(
                        template, IntStream.range(top, top + levels.bits()).toArray()));
            }
        }
        return byTop;
    }

    private IntArrayList[] noRelations() {
        IntArrayList[] byTop = new IntArrayList[order.qubits()];
        Arrays.setAll(byTop, level -> new IntArrayList());
        return byTop;
    }

    private int statesWhere(IntArrayList[] conditions) {
        int slot = store.hold(END);
        for (int level = order.qubits() - 1; level >= 0; level--) {
            store.replace(slot, store.make(store.held(slot), store.held(slot)));
            for (int condition : conditions[level].toIntArray()) {
                store.replace(slot, filter(level, store.held(slot), condition));
            }
        }
        int states = store.held(slot);
        store.release(slot);
        return states;
    }

    /** The states of a node that a relation takes to themselves. */
    private int filter(int level, int node, int relation) {
        if (node == EMPTY || relation <= Relations.IDENTITY) {
            return relation == Relations.NONE ? EMPTY : node;
        }
        int known = store.cache.get(~node, ~relation);
        if (known != OperationCache.MISS) {
            return known;
        }
        meter.spend(1);
        int low = filter(level + 1, store.child(node, 0), relations.child(relation, level, 0, 0));
        int slot = store.hold(low);
        int high = filter(level + 1, store.child(node, 1), relations.child(relation, level, 1, 1));
        store.release(slot);
        return store.cache.put(~node, ~relation, store.make(low, high));
    }

    private IntArrayList[] relationsByTop(Function<EditMap, long[]> pairs) {
        IntArrayList[] byTop = noRelations();
        Map<EditMap, Integer> templates = new HashMap<>();
        for (Gate gate : gatesOnLevels) {
            int template =
                    templates.computeIfAbsent(gate.editMap(), map -> relations.ofPairs(pairs.apply(map), map.qubits()));
            byTop[gate.site(0)].add(relations.place(template, gate.sites()));
        }
        return byTop;
    }

    /** Merges relations in pairs, round after round, so that one pass over a node serves many gates. */
    private int[] merged(IntArrayList separate) {
        IntArrayList finished = new IntArrayList();
        IntArrayList queue = new IntArrayList(separate);
        int next = 0;
        for (; next + 1 < queue.size(); next += 2) {
            int both = relations.merge(queue.getInt(next), queue.getInt(next + 1));
            if (both == Relations.TOO_LARGE) {
                finished.add(queue.getInt(next));
            }
            queue.add(both == Relations.TOO_LARGE ? queue.getInt(next + 1) : both);
        }
        finished.addAll(queue.subList(next, queue.size()));
        return finished.toIntArray();
    }

    private static long[] moves(EditMap map) {
        LongArrayList pairs = new LongArrayList();
        for (int[] patterns : EditMaps.classes(map)) {
            int hubs = patterns.length <= LARGEST_CLIQUE ? patterns.length : 1;
            for (int i = 0; i < hubs; i++) {
                for (int j = i + 1; j < patterns.length; j++) {
                    pairs.add(Relations.pair(patterns[i], patterns[j]));
                    pairs.add(Relations.pair(patterns[j], patterns[i]));
                }
            }
        }
        return pairs.toLongArray();
    }

    /** The patterns in no class, and perhaps the least of each class, each paired with itself. */
    private static long[] patternsAtRest(EditMap map, boolean leastToo) {
        LongArrayList pairs = new LongArrayList();
        int classesSeen = 0;
        for (int pattern = 0; pattern < 1 << map.qubits(); pattern++) {
            boolean least = map.classOf(pattern) == classesSeen;
            classesSeen += least ? 1 : 0;
            if (map.classOf(pattern) < 0 || (least && leastToo)) {
                pairs.add(Relations.pair(pattern, pattern));
            }
        }
        return pairs.toLongArray();
    }
}
