package org.hilbertsieve.core.census;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Edges that join open component {@code from[i]} of one tile to open component {@code to[i]} of another. */
public record Seam(int fromTile, int toTile, int[] from, int[] to) implements Serializable {
    /** Thinning takes memory for every open component, which a few edges among many components do not repay. */
    private static final int SPARSE = 16;

    /** Pairs the two sides of a border, in either order, and drops edges that the others imply. */
    public static Seam of(Outline.Border one, Outline.Border other) {
        if (one.tile() != other.neighbour()
                || one.neighbour() != other.tile()
                || one.ends().length != other.ends().length) {
            throw new IllegalArgumentException(
                    "the borders of tiles " + one.tile() + " and " + other.tile() + " do not fit each other");
        }
        if (one.tile() > other.tile()) {
            return of(other, one);
        }
        Relation edges = new Relation(one.ends(), other.ends());
        int fromCount = Arrays.stream(edges.from()).max().orElse(0) + 1;
        int toCount = Arrays.stream(edges.to()).max().orElse(0) + 1;
        if (edges.size() >= (fromCount + toCount) / SPARSE) {
            Relation.Builder forest = new Relation.Builder(fromCount, toCount);
            for (int i = 0; i < edges.size(); i++) {
                forest.add(edges.from()[i], edges.to()[i]);
            }
            edges = forest.build();
        }
        return new Seam(one.tile(), other.tile(), edges.from(), edges.to());
    }

    /** The seams between all tiles of a plan. */
    public static List<Seam> between(List<Outline> outlines) {
        Map<Long, Outline.Border> waiting = new HashMap<>();
        List<Seam> seams = new ArrayList<>();
        for (Outline outline : outlines) {
            for (Outline.Border border : outline.borders()) {
                Outline.Border other = waiting.remove(border.key());
                if (other == null) {
                    waiting.put(border.key(), border);
                } else {
                    seams.add(of(border, other));
                }
            }
        }
        if (!waiting.isEmpty()) {
            throw new IllegalArgumentException(waiting.size() + " borders lack their other side");
        }
        return seams;
    }

    public int edges() {
        return from.length;
    }
}
