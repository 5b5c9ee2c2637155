package org.hilbertsieve.core.census;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Where the states of one task of a {@link Round} came from. The finished subspaces go back along it, round by round, until
 * each tile knows those of its open components.
 *
 * @param open the number of the task's unions that went on as parts
 * @param closed its other unions, which have the numbers from {@code open}
 */
public record Trace(int open, Components closed, List<Origin> origins) {
    static final Trace NONE = new Trace(0, Components.NONE, List.of());

    /** The states of part {@code parts[i]} of an earlier task went into the union {@code unions[i]}. */
    record Origin(int task, int[] parts, int[] unions) {}

    /** Encodes the subspaces of some parts of a task, for {@link #gather}. */
    public static byte[] answer(int[] parts, Components subspaces) {
        return new Packed.Writer().put(parts).put(subspaces).bytes();
    }

    /** The subspace of each part of a task or a tile, from the answers that were sent to it. */
    public static Components gather(int parts, Iterator<byte[]> answers) {
        Components all = Components.empty(parts);
        answers.forEachRemaining(bytes -> {
            Packed.Reader in = new Packed.Reader(bytes);
            int[] index = in.ints();
            Components subspaces = in.components();
            for (int i = 0; i < index.length; i++) {
                all.add(index[i], subspaces.least()[i], subspaces.sizes()[i]);
            }
        });
        return all;
    }

    /** From the answers to this task, those to the tasks of the round before, by task. */
    public Map<Integer, byte[]> back(Iterator<byte[]> answers) {
        Components all = gather(open + closed.count(), answers);
        System.arraycopy(closed.least(), 0, all.least(), open, closed.count());
        System.arraycopy(closed.sizes(), 0, all.sizes(), open, closed.count());
        Map<Integer, byte[]> earlier = new HashMap<>();
        origins.forEach(origin -> earlier.put(origin.task, answer(origin.parts, all.at(origin.unions))));
        return earlier;
    }

    void write(Packed.Writer out) {
        out.put(open).put(closed).put(origins.size());
        origins.forEach(origin -> out.put(origin.task).put(origin.parts).put(origin.unions));
    }

    static Trace read(Packed.Reader in) {
        Trace trace = new Trace((int) in.next(), in.components(), new ArrayList<>());
        for (long left = in.next(); left > 0; left--) {
            trace.origins.add(new Origin((int) in.next(), in.ints(), in.ints()));
        }
        return trace;
    }
}
