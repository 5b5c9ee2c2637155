package org.hilbertsieve.core.conserved;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.hilbertsieve.core.conserved.ZStrings.ZString;
import org.hilbertsieve.core.text.SumText;

/** Writes quantities in plain ASCII, with whatever repeats along the chain as one sum or product. */
final class Formulas {
    private static final int MAX_RANGES = 4;
    private static final int MAX_STRIDE = 8;
    private static final int SHORTEST_RUN = 3;

    private final ZStrings strings;

    /** Places {@code first, first + stride, ...} whose coefficients start at {@code value} and climb by {@code step}. */
    private record Run(int first, int stride, int count, long value, long step) {
        String range() {
            int last = first + stride * (count - 1);
            return count == 1 ? "" + first : first + (stride == 1 ? "" : "," + (first + stride)) + ".." + last;
        }
    }

    Formulas(ZStrings strings) {
        this.strings = strings;
    }

    /** A vector's columns, ascending, by the shape of their strings. */
    static Map<IntList, List<Integer>> byShape(Vector vector, ZStrings strings) {
        Map<IntList, List<Integer>> shapes = new LinkedHashMap<>();
        for (int column : vector.sortedColumns()) {
            shapes.computeIfAbsent(strings.get(column).shape(), key -> new ArrayList<>())
                    .add(column);
        }
        return shapes;
    }

    String sum(Vector vector) {
        Sum sum = new Sum();
        byShape(vector, strings).forEach((shape, columns) -> {
            NavigableMap<Integer, Long> places = new TreeMap<>();
            columns.forEach(column -> places.put(strings.get(column).anchor(), vector.get(column)));
            int all = shape.size() == 1
                    ? strings.qubits
                    : strings.places(strings.get(columns.get(0)).span());
            sum.add(places, all, anchor -> at(shape, anchor), relative(shape, 0));
        });
        return sum.toString();
    }

    /** The formula of a sum, gathered from one kind of term at a time. */
    static final class Sum {
        private final List<String> everywhere = new ArrayList<>();
        private final List<String> pieces = new ArrayList<>();

        /**
         * @param places the term's coefficient at each place; this is emptied
         * @param all the number of places where it would fit
         * @param at the term at one place
         * @param about the term at the place i
         */
        void add(NavigableMap<Integer, Long> places, int all, IntFunction<String> at, String about) {
            for (Run run : runs(places)) {
                if (run.count() == 1) {
                    pieces.add(SumText.scaled(run.value(), at.apply(run.first())));
                } else if (run.step() != 0) {
                    pieces.add("sum(i=" + run.range() + ") " + climbing(run) + " " + about);
                } else if (run.count() == all) {
                    everywhere.add(SumText.scaled(run.value(), about));
                } else {
                    pieces.add(SumText.scaled(run.value(), "sum(i=" + run.range() + ") " + about));
                }
            }
        }

        @Override
        public String toString() {
            List<String> all = new ArrayList<>(pieces);
            if (!everywhere.isEmpty()) {
                all.add(0, "sum_i " + bracketed(everywhere));
            }
            return SumText.added(all);
        }
    }

    String parity(Vector vector) {
        List<String> pieces = new ArrayList<>();
        for (Run run : runs(vector.columns())) {
            String over = run.count() == strings.qubits ? "prod_i" : "prod(i=" + run.range() + ")";
            pieces.add(run.count() == 1 ? "Z[" + run.first() + "]" : over + " Z[i]");
        }
        return String.join(" ", SumText.cut(pieces, SumText.MAX_PIECES));
    }

    /** A short quantity written about the place i, which stands for the qubit {@code origin}. */
    String about(Vector vector, int origin, boolean parity) {
        List<String> pieces = new ArrayList<>();
        for (int column : vector.sortedColumns()) {
            ZString string = strings.get(column);
            pieces.add(SumText.scaled(vector.get(column), relative(string.shape(), string.anchor() - origin)));
        }
        return parity ? String.join(" ", pieces) : bracketed(pieces);
    }

    /** Such as {@code i=0..4, 7}. */
    static String places(Iterable<Integer> places) {
        return "i="
                + String.join(
                        ", ", SumText.cut(runs(places).stream().map(Run::range).toList(), MAX_RANGES));
    }

    private static List<Run> runs(Iterable<Integer> places) {
        NavigableMap<Integer, Long> ones = new TreeMap<>();
        places.forEach(place -> ones.put(place, 1L));
        return runs(ones);
    }

    /** Takes all places out of the map, each time by the longest run from the first that is left. */
    private static List<Run> runs(NavigableMap<Integer, Long> places) {
        List<Run> runs = new ArrayList<>();
        while (!places.isEmpty()) {
            int first = places.firstKey();
            long value = places.firstEntry().getValue();
            Run best = new Run(first, 1, 1, value, 0);
            for (int stride = 1; stride <= MAX_STRIDE && best.stride() * best.count() <= MAX_STRIDE; stride++) {
                long step = places.getOrDefault(first + stride, value) - value;
                int count = 1;
                while (Long.valueOf(value + step * count).equals(places.get(first + stride * count))) {
                    count++;
                }
                if (count > best.count() && count >= SHORTEST_RUN + (step == 0 ? 0 : 1)) {
                    best = new Run(first, stride, count, value, step);
                }
            }
            for (int j = 0; j < best.count(); j++) {
                places.remove(first + best.stride() * j);
            }
            runs.add(best);
        }
        return runs;
    }

    /** The run's coefficient as a function of i. */
    private static String climbing(Run run) {
        long constant = run.value() * run.stride() - run.step() * run.first();
        long common = ArithmeticUtils.gcd(ArithmeticUtils.gcd(run.step(), constant), run.stride());
        List<String> parts = new ArrayList<>(List.of(SumText.scaled(run.step() / common, "i")));
        if (constant != 0) {
            parts.add(run.step() < 0 ? 0 : 1, Long.toString(constant / common));
        }
        return bracketed(parts) + (run.stride() == common ? "" : "/" + run.stride() / common);
    }

    private String at(IntList shape, int anchor) {
        return shape.intStream()
                .mapToObj(offset -> "Z[" + (anchor + offset) % strings.qubits + "]")
                .collect(Collectors.joining(" "));
    }

    private String relative(IntList shape, int shift) {
        // On a ring, the way round that is shorter.
        int half = strings.qubits / 2;
        int near = strings.places(2) == strings.qubits ? Math.floorMod(shift + half, strings.qubits) - half : shift;
        return shape.intStream()
                .map(offset -> offset + near)
                .mapToObj(offset -> "Z[i" + (offset > 0 ? "+" : "") + (offset == 0 ? "" : offset) + "]")
                .collect(Collectors.joining(" "));
    }

    private static String bracketed(List<String> pieces) {
        return pieces.size() == 1 && !pieces.get(0).startsWith("-") ? pieces.get(0) : "(" + SumText.added(pieces) + ")";
    }
}
