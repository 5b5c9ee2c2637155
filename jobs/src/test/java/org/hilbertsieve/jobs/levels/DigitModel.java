package org.hilbertsieve.jobs.levels;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.hilbertsieve.core.model.Boundary;

/** A random model with more levels as the text of its file, and its subspaces by brute force on strings of digits. */
final class DigitModel {
    final int levels;
    final int sites;
    final String text;

    /** Every state, with the least of its subspace. */
    final SortedMap<String, String> least = new TreeMap<>();

    private record Move(int[] sites, String from, String to) {}

    private final List<Move> moves = new ArrayList<>();

    DigitModel(Random random, int levels, int sites) {
        this.levels = levels;
        this.sites = sites;
        StringBuilder file = new StringBuilder("levels: " + levels + "\nqubits: " + sites + "\ngates:\n");
        for (int gate = 2 + random.nextInt(4); gate > 0; gate--) {
            int width = 1 + random.nextInt(3) / 2 + random.nextInt(2);
            int size = (int) Math.pow(levels, width);
            int[] pair = random.ints(0, size).distinct().limit(2).toArray();
            boolean chain = random.nextInt(3) == 0;
            List<int[]> places = chain
                    ? Boundary.OPEN.runs(width, sites)
                    : List.of(random.ints(0, sites).distinct().limit(width).toArray());
            places.forEach(place -> {
                moves.add(new Move(place, digits(pair[0], width), digits(pair[1], width)));
                moves.add(new Move(place, digits(pair[1], width), digits(pair[0], width)));
            });
            int[][] matrix = new int[size][size];
            matrix[pair[0]][pair[1]] = 1;
            file.append(
                            size < 30 && random.nextBoolean()
                                    ? "- matrix: " + Arrays.deepToString(matrix)
                                    : "- moves: [\"" + digits(pair[0], width) + " <-> " + digits(pair[1], width)
                                            + "\"]")
                    .append("\n  sites: " + (chain ? "chain" : "[" + Arrays.toString(places.get(0)) + "]") + "\n");
        }
        text = file.toString();
        for (int number = 0; number < Math.pow(levels, sites); number++) {
            flood(digits(number, sites));
        }
    }

    List<String> subspace(String state) {
        return least.keySet().stream()
                .filter(other -> least.get(other).equals(least.get(state)))
                .toList();
    }

    String digits(int number, int width) {
        return StringUtils.leftPad(Integer.toString(number, levels), width, '0');
    }

    private void flood(String first) {
        for (Deque<String> waiting = new ArrayDeque<>(List.of(first)); !waiting.isEmpty(); ) {
            String state = waiting.pop();
            if (least.putIfAbsent(state, first) == null) {
                for (Move move : moves) {
                    char[] next = state.toCharArray();
                    boolean fits = true;
                    for (int j = 0; j < move.sites.length; j++) {
                        fits &= next[move.sites[j]] == move.from.charAt(j);
                        next[move.sites[j]] = move.to.charAt(j);
                    }
                    if (fits) {
                        waiting.push(new String(next));
                    }
                }
            }
        }
    }
}
