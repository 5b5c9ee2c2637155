package org.hilbertsieve.core.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Grid;

/** Where gates sit on a grid, in acting order. A grid of one row or column is a chain. */
record GridGates(Grid grid, Boundary boundary) {
    /** Pairs of neighbours: along rows from even then odd columns, and along columns from even then odd rows. */
    List<int[]> bonds() {
        List<int[]> bonds = new ArrayList<>();
        for (int layer = 0; layer < 4; layer++) {
            boolean down = layer >= 2;
            for (int site = 0; site < grid.qubits(); site++) {
                int position = down ? site / grid.columns() : site % grid.columns();
                int other = down ? neighbour(site, 1, 0) : neighbour(site, 0, 1);
                if (position % 2 == layer % 2 && other != Boundary.MISSING && other != site) {
                    bonds.add(new int[] {site, other});
                }
            }
        }
        return bonds;
    }

    /** Each site followed by its distinct neighbours, one colour of the checkerboard and then the other. */
    List<int[]> stars() {
        List<int[]> stars = new ArrayList<>();
        for (int colour = 0; colour < 2; colour++) {
            for (int site = 0; site < grid.qubits(); site++) {
                int[] star = IntStream.of(
                                site,
                                neighbour(site, -1, 0),
                                neighbour(site, 0, -1),
                                neighbour(site, 0, 1),
                                neighbour(site, 1, 0))
                        .distinct()
                        .toArray();
                int[] present =
                        Arrays.stream(star).filter(s -> s != Boundary.MISSING).toArray();
                boolean fits = boundary != Boundary.OPEN || present.length == star.length;
                if (fits && (site / grid.columns() + site % grid.columns()) % 2 == colour) {
                    stars.add(present);
                }
            }
        }
        return stars;
    }

    /** The site itself along a direction in which the grid does not extend. */
    private int neighbour(int site, int down, int right) {
        int row = grid.rows() == 1 ? 0 : boundary.site(site / grid.columns() + down, grid.rows());
        int column = grid.columns() == 1 ? 0 : boundary.site(site % grid.columns() + right, grid.columns());
        return row == Boundary.MISSING || column == Boundary.MISSING ? Boundary.MISSING : row * grid.columns() + column;
    }
}
