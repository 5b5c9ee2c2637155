package org.hilbertsieve.core.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Levels;

/**
 * All that completion knows of a model.
 *
 * @param open false if the model is known to have another boundary, which its moves may be too few to show
 */
record SiteMoves(int levels, int sites, List<Rule> moves, boolean open) {
    private static final int MOVE_BYTES = 100;
    private static final int MOVE_STEPS = 100;

    static SiteMoves of(Model model, Meter meter) {
        Levels levels = model.levels();
        List<Rule> moves = new ArrayList<>();
        for (Gate gate : model.gates()) {
            EditMap map = gate.editMap();
            for (int[] patterns : EditMaps.classes(map)) {
                meter.spend((long) MOVE_STEPS * patterns.length);
                meter.holdBytes((long) MOVE_BYTES * (moves.size() + patterns.length));
                List<byte[]> digits = IntStream.of(patterns)
                        .mapToObj(pattern -> digits(levels, pattern, gate.width() / levels.bits()))
                        .toList();
                connect(levels.sitesOf(gate.sites()), digits, moves);
            }
        }
        Object boundary = model.description().getOrDefault("boundary", Boundary.OPEN.toString());
        return new SiteMoves(levels.count(), model.sites(), moves, boundary.equals(Boundary.OPEN.toString()));
    }

    /** Adds a move from each pattern of a class to its least. The sites may come in any order. */
    static void connect(int[] sites, List<byte[]> patterns, List<Rule> moves) {
        int[] order = IntStream.range(0, sites.length)
                .boxed()
                .sorted(Comparator.comparingInt(j -> sites[j]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] ascending = IntStream.of(order).map(j -> sites[j]).toArray();
        List<byte[]> sorted = new ArrayList<>();
        for (byte[] pattern : patterns) {
            byte[] digits = new byte[order.length];
            for (int j = 0; j < order.length; j++) {
                digits[j] = pattern[order[j]];
            }
            sorted.add(digits);
        }
        sorted.sort(Arrays::compare);
        sorted.stream().skip(1).forEach(greater -> moves.add(new Rule(ascending, greater, sorted.get(0))));
    }

    /** The same model with other numbers for its sites and levels. It has as many subspaces, but other least states. */
    SiteMoves renamed(int[] newSite, int[] newLevel) {
        List<Rule> renamed = new ArrayList<>();
        for (Rule move : moves) {
            connect(
                    IntStream.of(move.sites()).map(site -> newSite[site]).toArray(),
                    List.of(renamed(move.from(), newLevel), renamed(move.to(), newLevel)),
                    renamed);
        }
        return new SiteMoves(levels, sites, renamed, open);
    }

    private static byte[] renamed(byte[] pattern, int[] newLevel) {
        byte[] digits = new byte[pattern.length];
        for (int j = 0; j < digits.length; j++) {
            digits[j] = (byte) newLevel[pattern[j]];
        }
        return digits;
    }

    private static byte[] digits(Levels levels, int pattern, int width) {
        byte[] digits = new byte[width];
        for (int j = 0; j < width; j++) {
            digits[j] = (byte) levels.digit(pattern, width, j);
        }
        return digits;
    }
}
