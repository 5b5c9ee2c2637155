package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilbertsieve.core.model.Model;

/**
 * The graph of all states, with every move contracted that lies wholly on the leading or wholly on the trailing qubits.
 * A block is a label of the leading qubits, and all blocks share the labelling of the trailing ones. A vertex is a
 * block with one such trailing label. The moves that cross the split are the edges.
 */
record Contraction(Labelling leading, Labelling trailing, List<Crossing> crossings) {
    /** The most that a labelling may weigh: 192 MB. */
    private static final long BUDGET = 24L << 20;

    /** The leading labelling stops here if it has the choice, because every executor repeats that work. */
    private static final long COMFORTABLE = 8L << 20;

    private static final long PROBE = 1 << 16;

    /** Labelling one more leading qubit pays while the vertices outnumber the labelling's weight by this factor. */
    private static final int PAYOFF = 32;

    /** Each pair of {@code blocks}, taken with each pair of {@code labels}, is an edge. */
    record Crossing(Relation blocks, Relation labels) {}

    /** Splits where contracting further would cost more than it saves. Empty if no split fits the budget. */
    static Optional<Contraction> of(Model model) {
        List<Move> moves = Move.of(model);
        long[] order = SiteOrder.of(model);
        IntArrayList trailingLabels = probe(moves, Labelling.empty(model.levels()), trailingBits(order, order.length));
        Labelling leading = Labelling.empty(model.levels());
        int split = 0;
        for (; split < order.length - 1; split++) {
            int rest = order.length - split;
            boolean enough = rest <= split
                    && rest < trailingLabels.size()
                    && (long) leading.count() * trailingLabels.getInt(rest) < PAYOFF * leading.weight();
            Optional<Labelling> grown = enough ? Optional.empty() : leading.with(moves, order[split], COMFORTABLE);
            if (grown.isEmpty()) {
                break;
            }
            leading = grown.get();
        }
        return complete(moves, leading, trailingBits(order, order.length - split));
    }

    /** With a given number of trailing qubits. Empty if a labelling does not fit the budget. */
    static Optional<Contraction> of(Model model, int blockQubits) {
        List<Move> moves = Move.of(model);
        long[] order = SiteOrder.of(model);
        return Labelling.empty(model.levels())
                .with(moves, Arrays.copyOf(order, order.length - blockQubits), BUDGET)
                .flatMap(leading -> complete(moves, leading, trailingBits(order, blockQubits)));
    }

    int blockQubits() {
        return Long.bitCount(trailing.bits()) / trailing.levels().bits();
    }

    long vertices() {
        return (long) leading.count() * trailing.count();
    }

    long edges() {
        long edges = 0;
        for (Crossing crossing : crossings) {
            edges += (long) crossing.blocks.size() * crossing.labels.size();
        }
        return edges;
    }

    /** The load of each block: two for each of its vertices and one for each end of an edge. */
    long[] loads() {
        long[] loads = new long[leading.count()];
        Arrays.fill(loads, 2L * trailing.count());
        for (Crossing crossing : crossings) {
            for (int i = 0; i < crossing.blocks.size(); i++) {
                loads[crossing.blocks.from()[i]] += crossing.labels.size();
                loads[crossing.blocks.to()[i]] += crossing.labels.size();
            }
        }
        return loads;
    }

    /** The number of labels on 0, 1, 2, ... of the bits, for as long as that is cheap to learn. */
    private static IntArrayList probe(List<Move> moves, Labelling empty, long[] bits) {
        IntArrayList counts = IntArrayList.of(1);
        Optional<Labelling> labelling = Optional.of(empty);
        for (long bit : bits) {
            labelling = labelling.flatMap(earlier -> earlier.with(moves, bit, PROBE));
            labelling.ifPresent(grown -> counts.add(grown.count()));
        }
        return counts;
    }

    /** The last bits of the order, from the far end inwards. */
    private static long[] trailingBits(long[] order, int count) {
        LongArrayList bits = new LongArrayList();
        for (int i = 1; i <= count; i++) {
            bits.add(order[order.length - i]);
        }
        return bits.toLongArray();
    }

    private static Optional<Contraction> complete(List<Move> moves, Labelling leading, long[] trailingBits) {
        return Labelling.empty(leading.levels())
                .with(moves, trailingBits, BUDGET)
                .flatMap(trailing -> cross(moves, leading, trailing));
    }

    /** Moves that agree on the leading qubits make one crossing. */
    private static Optional<Contraction> cross(List<Move> moves, Labelling leading, Labelling trailing) {
        Map<Move, List<Move>> alike = new LinkedHashMap<>();
        for (Move move : moves) {
            if ((move.mask() & leading.bits()) != 0 && (move.mask() & trailing.bits()) != 0) {
                alike.computeIfAbsent(move.within(leading.bits()), part -> new ArrayList<>())
                        .add(move);
            }
        }
        List<Crossing> crossings = new ArrayList<>();
        Relation.Builder builder = new Relation.Builder(trailing.count(), trailing.count());
        long pairs = 0;
        for (List<Move> group : alike.values()) {
            for (Move move : group) {
                Relation relation = trailing.relation(move);
                for (int i = 0; i < relation.size(); i++) {
                    builder.add(relation.from()[i], relation.to()[i]);
                }
            }
            Relation labels = builder.build();
            crossings.add(new Crossing(leading.relation(group.get(0)), labels));
            pairs += labels.size();
            if (pairs > BUDGET) {
                return Optional.empty();
            }
        }
        return Optional.of(new Contraction(leading, trailing, crossings));
    }
}
