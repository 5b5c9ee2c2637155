package org.hilbertsieve.core.census;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Patterns;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/** Joins each state whose bits under {@code mask} are {@code from} to the state that has {@code to} there instead. */
record Move(long mask, long from, long to) {
    /** Moves that connect exactly what the model's gates do. A path through a class is enough for that. */
    static List<Move> of(Model model) {
        Map<EditMap, Set<Move>> onPatterns = new IdentityHashMap<>();
        Set<Move> moves = new LinkedHashSet<>();
        for (Gate gate : model.gates()) {
            for (Move move : onPatterns.computeIfAbsent(gate.editMap(), map -> paths(map, model.levels()))) {
                moves.add(new Move(
                        Patterns.placed(move.mask, gate, model.qubits()),
                        Patterns.placed(move.from, gate, model.qubits()),
                        Patterns.placed(move.to, gate, model.qubits())));
            }
        }
        return new ArrayList<>(moves);
    }

    /** The part of this move that lies on the given bits. */
    Move within(long bits) {
        return new Move(mask & bits, from & bits, to & bits);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Move move && mask == move.mask && from == move.from && to == move.to;
    }

    @Override
    public int hashCode() {
        long golden = 0x9E3779B97F4A7C15L;
        return Long.hashCode(((mask * golden + from) * golden + to) * golden);
    }

    private static Set<Move> paths(EditMap editMap, Levels levels) {
        Set<Move> moves = new LinkedHashSet<>();
        for (int[] patterns : EditMaps.classes(editMap)) {
            for (int i = 1; i < patterns.length; i++) {
                moves.add(new Move((1L << editMap.qubits()) - 1, patterns[i - 1], patterns[i]));
            }
        }
        for (int position = 0; position < editMap.qubits(); position += levels.bits()) {
            moves = freed(moves, (1L << levels.bits()) - 1 << position, levels.count());
        }
        return moves;
    }

    /** Moves that differ only in the level that they demand of an unchanged site, and cover all, become one that ignores it. */
    private static Set<Move> freed(Set<Move> moves, long site, int levels) {
        long unit = Long.lowestOneBit(site);
        Set<Move> fewer = new LinkedHashSet<>();
        for (Move move : moves) {
            Move rest = move.within(~site);
            boolean free = ((move.from ^ move.to) & site) == 0;
            for (int level = 0; level < levels && free; level++) {
                free = moves.contains(new Move(move.mask, rest.from | level * unit, rest.to | level * unit));
            }
            fewer.add(free ? rest : move);
        }
        return fewer;
    }

    /** The level on the site at some bits of a pattern. */
    static int level(long pattern, long site) {
        return (int) ((pattern & site) >>> Long.numberOfTrailingZeros(site));
    }
}
