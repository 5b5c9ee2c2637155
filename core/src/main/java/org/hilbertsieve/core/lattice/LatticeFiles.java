package org.hilbertsieve.core.lattice;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.text.SourceText;
import org.jspecify.annotations.Nullable;

/** Reads the files of {@code --edges} and {@code --coordinates}. */
public final class LatticeFiles {
    private static final Pattern AXIS = Pattern.compile("(?i)(pos(ition)?_?)?[xyz]( ?[(\\[/].*|_[unmµ]?m)?");
    private static final Pattern END = Pattern.compile("(?i)source|target|src|dst|from|to");

    private LatticeFiles() {}

    /** @param sites the model's size, or null to take it from the highest site */
    public static Lattice edges(SourceText source, @Nullable Integer sites) {
        NumberRows table = NumberRows.read(source);
        double[][] numbers = table.numbers(END.asMatchPredicate());
        int limit = sites == null ? Levels.MAX_SITES : sites;
        List<int[]> pairs = new ArrayList<>();
        for (double[] pair : numbers) {
            NumberRows.Row row = table.rows().get(pairs.size());
            if (pair.length != 2) {
                throw table.error(
                        row,
                        "This row has " + pair.length
                                + " numbers, but an edge is a pair of sites. Write two, such as 0 1.");
            }
            for (double site : pair) {
                if (site != Math.rint(site) || site < 0 || site >= limit) {
                    throw table.error(
                            row,
                            "There is no site "
                                    + BigDecimal.valueOf(site)
                                            .stripTrailingZeros()
                                            .toPlainString() + ": sites are whole numbers from 0 to " + (limit - 1)
                                    + ". Mend the edge, or the model's size.");
                }
            }
            if (pair[0] == pair[1]) {
                throw table.error(
                        row, "This edge joins site " + (int) pair[0] + " to itself. Name two different sites.");
            }
            pairs.add(new int[] {(int) pair[0], (int) pair[1]});
        }
        int reached = pairs.stream().flatMapToInt(Arrays::stream).max().orElseThrow() + 1;
        return new Lattice(
                sites == null ? reached : sites,
                pairs,
                Map.of("lattice", source.name()),
                table.doubts("source,target"));
    }

    public static Lattice coordinates(SourceText source, double radius) {
        NumberRows table = NumberRows.read(source);
        double[][] positions = table.numbers(AXIS.asMatchPredicate());
        if (positions[0].length < 1 || positions[0].length > 3) {
            throw table.error(
                    table.rows().get(0),
                    "This row has " + positions[0].length
                            + " numbers, but a position has 1 to 3. Leave the others out, or name the columns x, y and z in a header.");
        }
        boolean counted = positions.length > 2
                && positions[0].length > 1
                && table.header().stream().noneMatch(AXIS.asMatchPredicate())
                && IntStream.range(0, positions.length).allMatch(site -> positions[site][0] == positions[0][0] + site);
        List<String> notes = counted
                ? List.of(
                        "The first column of " + source.name()
                                + " counts the rows, and was read as x. If it only numbers the sites, name the other columns x and y in a header.")
                : table.doubts("x,y,z".substring(0, 2 * positions[0].length - 1));
        return Lattice.ofCoordinates(positions, radius, Map.of("lattice", source.name()), notes);
    }
}
