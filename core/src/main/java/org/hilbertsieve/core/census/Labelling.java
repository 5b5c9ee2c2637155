package org.hilbertsieve.core.census;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hilbertsieve.core.state.DisjointSets;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/**
 * The components, called labels, of the strings on some sites under the moves that lie wholly on them. It grows by a
 * site at a time and never visits a string: a move that reaches past the sites is carried along as a relation
 * between labels, until its last site arrives. Immutable.
 */
final class Labelling {
    /**
     * One step of the growth. The earlier label l, with level v on the new site, became {@code next[levels * l + v]}.
     *
     * @param unit the bits of a state that has level 1 on the new site, and 0 elsewhere
     */
    record AddedSite(
            long unit,
            int[] next,
            long[] earlierSizes,
            @Nullable AddedSite earlier) {}

    private final Levels levels;
    private final long bits;
    private final long[] sizes;
    private final long[] least;
    private final Map<Move, Relation> relations;
    private final long pairs;
    private final @Nullable AddedSite last;

    private Labelling(
            Levels levels,
            long bits,
            long[] sizes,
            long[] least,
            Map<Move, Relation> relations,
            long pairs,
            @Nullable AddedSite last) {
        this.levels = levels;
        this.bits = bits;
        this.sizes = sizes;
        this.least = least;
        this.relations = relations;
        this.pairs = pairs;
        this.last = last;
    }

    /** The labelling of no sites, with one label. */
    static Labelling empty(Levels levels) {
        return new Labelling(levels, 0, new long[] {1}, new long[] {0}, Map.of(), 0, null);
    }

    /** Grows by each of {@code added} in turn. Empty if some step passes the budget. */
    Optional<Labelling> with(List<Move> moves, long[] added, long budget) {
        Optional<Labelling> grown = Optional.of(this);
        for (long site : added) {
            grown = grown.flatMap(labelling -> labelling.with(moves, site, budget));
        }
        return grown;
    }

    /** Grows by the site at some bits of a state. Empty if the {@link #weight} would pass the budget. */
    Optional<Labelling> with(List<Move> moves, long site, long budget) {
        if ((long) levels.count() * count() > budget) {
            return Optional.empty();
        }
        long grown = bits | site;
        long unit = Long.lowestOneBit(site);
        int[] all = DisjointSets.singletons(count());
        Relation identity = new Relation(all, all);
        int[] next = DisjointSets.singletons(levels.count() * count());
        for (Move move : moves) {
            if ((move.mask() & site) != 0 && (move.mask() & ~grown) == 0) {
                close(relations.getOrDefault(move.within(bits), identity), move, site, next);
            }
        }
        int count = DisjointSets.number(next);
        if (weight(count, 0) > budget) {
            return Optional.empty();
        }
        Map<Move, Relation> carried = new HashMap<>();
        Relation.Builder builder = new Relation.Builder(count, count);
        long carriedPairs = 0;
        for (Move move : moves) {
            Move part = move.within(grown);
            if (part.mask() != 0 && part.mask() != move.mask() && !carried.containsKey(part)) {
                carry(relations.getOrDefault(move.within(bits), identity), move, site, next, builder);
                Relation relation = builder.build();
                carried.put(part, relation);
                carriedPairs += relation.size();
                if (weight(count, carriedPairs) > budget) {
                    return Optional.empty();
                }
            }
        }
        long[] grownSizes = new long[count];
        long[] grownLeast = new long[count];
        Arrays.fill(grownLeast, Long.MAX_VALUE);
        for (int label = 0, i = 0; label < count(); label++) {
            for (int level = 0; level < levels.count(); level++, i++) {
                grownSizes[next[i]] += sizes[label];
                grownLeast[next[i]] = Math.min(grownLeast[next[i]], least[label] | level * unit);
            }
        }
        AddedSite added = new AddedSite(unit, next, sizes, last);
        return Optional.of(new Labelling(levels, grown, grownSizes, grownLeast, carried, carriedPairs, added));
    }

    Levels levels() {
        return levels;
    }

    /** The bits of a state that the labelled qubits occupy. */
    long bits() {
        return bits;
    }

    int count() {
        return sizes.length;
    }

    /** The number of strings with each label. Not a copy. */
    long[] sizes() {
        return sizes;
    }

    /** The least string with each label, in place within a state. Not a copy. */
    long[] least() {
        return least;
    }

    /** The relation of a move that lies partly on these qubits. */
    Relation relation(Move move) {
        return Objects.requireNonNull(relations.get(move.within(bits)));
    }

    @Nullable
    AddedSite lastAdded() {
        return last;
    }

    /** Memory in words of 8 bytes, which also measures the work of growing further. */
    long weight() {
        return weight(count(), pairs);
    }

    private static long weight(long labels, long pairs) {
        return 4 * labels + pairs;
    }

    private void close(Relation relation, Move move, long site, int[] parent) {
        int base = levels.count();
        int[] from = relation.from();
        int[] to = relation.to();
        int before = Move.level(move.from(), site);
        int after = Move.level(move.to(), site);
        for (int i = 0; i < from.length; i++) {
            DisjointSets.union(parent, base * from[i] + before, base * to[i] + after);
        }
    }

    private void carry(Relation relation, Move move, long site, int[] next, Relation.Builder builder) {
        int base = levels.count();
        int[] from = relation.from();
        int[] to = relation.to();
        int before = Move.level(move.from(), site);
        int after = Move.level(move.to(), site);
        boolean ignored = (move.mask() & site) == 0;
        for (int i = 0; i < from.length; i++) {
            builder.add(next[base * from[i] + before], next[base * to[i] + after]);
            for (int level = 1; ignored && level < base; level++) {
                builder.add(next[base * from[i] + level], next[base * to[i] + level]);
            }
        }
    }
}
