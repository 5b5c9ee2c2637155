package org.hilbertsieve.core.conserved;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;

/**
 * The Z strings that a conserved sum may hold: those within {@code range} neighbours along the chain, or along a row or
 * column of a grid. A line is a ring if a gate holds both its ends. Strings are numbered from the shortest.
 */
final class ZStrings {
    final int qubits;

    private final List<ZString> strings = new ArrayList<>();
    private final IntList[] byQubit;
    private final boolean chain;
    private final boolean ring;

    /**
     * @param anchor the first qubit along the line
     * @param shape how far each qubit lies past the anchor, modulo the number of qubits
     * @param span how many neighbours the string stretches over
     * @param sites its qubits, ascending
     */
    record ZString(int anchor, IntList shape, int span, IntList sites) {}

    private record Line(int[] sites, boolean closed) {}

    ZStrings(Model model, int range) {
        qubits = model.qubits();
        byQubit = new IntList[qubits];
        Arrays.setAll(byQubit, qubit -> new IntArrayList());
        List<Line> lines = lines(model);
        chain = lines.size() == 1;
        ring = chain && lines.get(0).closed();
        Set<IntList> seen = new HashSet<>();
        for (int mask = 1; mask < 1 << range; mask += 2) {
            for (Line line : lines) {
                add(line, mask, seen);
            }
        }
    }

    int size() {
        return strings.size();
    }

    ZString get(int index) {
        return strings.get(index);
    }

    IntList touching(int qubit) {
        return byQubit[qubit];
    }

    /** At how many places of a chain or ring a string of this span fits; -1 on a grid. */
    int places(int span) {
        return !chain ? -1 : ring ? qubits : qubits - span + 1;
    }

    private void add(Line line, int mask, Set<IntList> seen) {
        int span = Integer.SIZE - Integer.numberOfLeadingZeros(mask);
        int length = line.sites().length;
        int starts = line.closed() && span <= length ? length : length - span + 1;
        for (int start = 0; start < starts; start++) {
            int anchor = line.sites()[start];
            IntList sites = new IntArrayList(span);
            IntList shape = new IntArrayList(span);
            for (int j = 0; j < span; j++) {
                if ((mask >> j & 1) == 1) {
                    int site = line.sites()[(start + j) % length];
                    sites.add(site);
                    shape.add(Math.floorMod(site - anchor, qubits));
                }
            }
            sites.sort(null);
            if (seen.add(sites)) {
                sites.forEach(site -> byQubit[site].add(strings.size()));
                strings.add(new ZString(anchor, shape, span, sites));
            }
        }
    }

    private static List<Line> lines(Model model) {
        Object shape = model.description().get("grid");
        Grid grid = shape == null ? null : Grid.parse(shape.toString());
        if (grid == null || grid.rows() == 1 || grid.columns() == 1) {
            return List.of(line(model, 0, 1, model.qubits()));
        }
        List<Line> lines = new ArrayList<>();
        for (int row = 0; row < grid.rows(); row++) {
            lines.add(line(model, row * grid.columns(), 1, grid.columns()));
        }
        for (int column = 0; column < grid.columns(); column++) {
            lines.add(line(model, column, grid.columns(), grid.rows()));
        }
        return lines;
    }

    private static Line line(Model model, int first, int stride, int length) {
        int[] sites = IntStream.range(0, length).map(j -> first + j * stride).toArray();
        boolean closed = length > 2
                && model.gates().stream().anyMatch(gate -> {
                    int ends = 0;
                    for (int j = 0; j < gate.width(); j++) {
                        ends += gate.site(j) == first || gate.site(j) == sites[length - 1] ? 1 : 0;
                    }
                    return ends == 2;
                });
        return new Line(sites, closed);
    }
}
