package org.hilbertsieve.core.modelfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Tolerance;
import org.hilbertsieve.core.pauli.Coefficients;
import org.hilbertsieve.core.state.Levels;

/** Reads and checks the values of a gate's {@code moves}, {@code matrix} and listed {@code sites}. */
final class GateValues {
    private static final String MOVES = "a list of moves, such as [\"01 <-> 10\"]";
    private static final String ROWS = "a list of rows, such as [[0, 1], [1, 0]]";
    private static final String NUMBER = "a number, such as 0.6, \"0.8j\", \"1/sqrt(2)\" or [0.6, 0.8]";
    static final String SITES = "chain, ring, or a list of sites such as [[0, 1], [2, 3]]";

    private final Levels levels;

    GateValues(Levels levels) {
        this.levels = levels;
    }

    EditMap moves(YamlNode value) {
        List<YamlNode> moves = value.isScalar() ? List.of(value) : value.list(MOVES);
        int width = patterns(moves.get(0)).get(0).length();
        int most = EditMap.MAX_QUBITS / levels.bits();
        if (width > most) {
            throw value.error("The moves act on " + width + " " + levels.noun() + ", but a gate has at most " + most
                    + ". Split it into narrower gates.");
        }
        EditMap.Builder map = EditMap.builder(width * levels.bits());
        String unit = levels.areQubits() ? "bit" : "digit";
        for (YamlNode move : moves) {
            List<String> patterns = patterns(move);
            for (String pattern : patterns) {
                if (pattern.length() != width) {
                    throw move.error("The pattern " + UserException.quote(pattern) + " has " + pattern.length() + " "
                            + unit + "s, but the gate's first has " + width + ". Give each one " + unit
                            + " for every site.");
                }
                map.connect((int) levels.parse(patterns.get(0)).toLong(), (int)
                        levels.parse(pattern).toLong());
            }
        }
        return map.build();
    }

    private List<String> patterns(YamlNode move) {
        List<String> patterns = move.isScalar()
                ? Arrays.stream(move.text().split("<->|<=>|↔", -1))
                        .map(String::strip)
                        .toList()
                : move.list(MOVES).stream()
                        .map(item -> item.scalar("a pattern"))
                        .toList();
        for (String pattern : patterns) {
            if (!pattern.matches("[0-" + (levels.count() - 1) + "]+")) {
                throw move.error(UserException.quote(pattern) + " is no pattern: "
                        + (levels.areQubits()
                                ? "only 0 and 1 are bits, unless the file states more 'levels'."
                                : "with " + levels.count() + " levels a site holds " + levels.symbol() + ".")
                        + " Write a move as \"01 <-> 10\".");
            }
        }
        if (patterns.stream().distinct().count() < 2) {
            throw move.error("The move has only the pattern " + UserException.quote(patterns.get(0))
                    + ", but must join two that differ. Write it as \"01 <-> 10\".");
        }
        return patterns;
    }

    Matrix matrix(YamlNode value) {
        Square square = square(value);
        return Matrix.of(square.sites, square.re, square.im);
    }

    /** What a matrix connects. Its rows and columns count through the patterns of digits. */
    EditMap editMapOfMatrix(YamlNode value, Tolerance tolerance) {
        Square square = square(value);
        int size = value.items().size();
        EditMap.Builder map = EditMap.builder(square.sites * levels.bits());
        for (int element = 0; element < square.re.length; element++) {
            if (element / size != element % size
                    && tolerance.keeps(Math.hypot(square.re[element], square.im[element]))) {
                map.connect(levels.pattern(element / size), levels.pattern(element % size));
            }
        }
        return map.build();
    }

    private record Square(int sites, double[] re, double[] im) {}

    private Square square(YamlNode value) {
        List<YamlNode> rows = value.list(ROWS);
        int size = rows.size();
        for (YamlNode row : rows) {
            if (row.list(ROWS).size() != size) {
                throw row.error("This row has " + row.items().size() + " entries, but the matrix has " + size
                        + " rows and must be square. Mend the row, and write decimals with a point.");
            }
        }
        int base = levels.count();
        int sites = (int) Math.round(Math.log(size) / Math.log(base));
        int most = (int) (Math.log((1 << Matrix.MAX_QUBITS) + 0.5) / Math.log(base));
        if (sites < 1 || sites > most || Math.pow(base, sites) != size) {
            throw value.error("The matrix is " + size + " wide, but a gate on k " + levels.noun() + " is " + base
                    + "^k wide, with k from 1 to " + most + ". Give " + base + ", " + base * base + ", "
                    + base * base * base + ", ... rows.");
        }
        double[] re = new double[size * size];
        double[] im = new double[re.length];
        for (int element = 0; element < re.length; element++) {
            double[] number = entry(rows.get(element / size).items().get(element % size));
            re[element] = number[0];
            im[element] = number[1];
        }
        return new Square(sites, re, im);
    }

    private static double[] entry(YamlNode entry) {
        if (entry.kind() == YamlNode.Kind.LIST && entry.items().size() == 2) {
            double[] real = number(entry.items().get(0));
            double[] imaginary = number(entry.items().get(1));
            return new double[] {real[0] - imaginary[1], real[1] + imaginary[0]};
        }
        return number(entry);
    }

    private static double[] number(YamlNode entry) {
        String text = entry.scalar(NUMBER);
        return text.equals("0") ? new double[2] : Coefficients.parse(text, (index, why) -> entry.expected(NUMBER));
    }

    /** A flat list is one placement, or for a gate on one qubit, a placement on each site. */
    List<int[]> sites(YamlNode value, int width, int qubits) {
        List<YamlNode> items = value.list(SITES);
        List<int[]> placements = new ArrayList<>();
        if (width > 1 && items.get(0).isScalar()) {
            placements.add(placement(value, items, width, qubits));
        } else {
            for (YamlNode item : items) {
                List<YamlNode> sites = width == 1 && item.isScalar() ? List.of(item) : item.list(SITES);
                placements.add(placement(item, sites, width, qubits));
            }
        }
        return placements;
    }

    private int[] placement(YamlNode owner, List<YamlNode> items, int width, int qubits) {
        if (items.size() != width) {
            throw owner.error("The gate acts on " + width + " " + levels.noun() + ", but this list names "
                    + items.size() + ". List exactly " + width + " sites for each place where the gate sits.");
        }
        int[] sites = new int[width];
        Set<Integer> seen = new HashSet<>();
        for (int j = 0; j < width; j++) {
            YamlNode item = items.get(j);
            sites[j] = item.integer("a site: a whole number from 0");
            if (sites[j] < 0 || sites[j] >= qubits) {
                throw item.error("Site " + sites[j] + " is out of range: the model's " + levels.noun() + " are 0 to "
                        + (qubits - 1) + ". Mend the site" + (sites[j] < 0 ? "." : " or raise --qubits."));
            }
            if (!seen.add(sites[j])) {
                throw item.error("Site " + sites[j] + " is repeated. A gate's sites must differ: name each one once.");
            }
        }
        return sites;
    }
}
