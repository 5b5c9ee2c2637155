package org.hilbertsieve.jobs.subspace;

import java.io.Serializable;
import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;

/** Tables of states, with the one column {@code bitstring}. Executors make the rows, and none passes the driver. */
public final class Listing {
    static final long MAX_ROWS = 1_000_000_000_000L;

    private static final String COLUMN = "bitstring";
    private static final long ROWS_PER_STRETCH = 4096;
    private static final long ROWS_PER_TASK = 4_000_000;

    /** The step of SplitMix64: with it, the seed of any draw is found without those before it. */
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private interface Stretch extends Serializable {
        Iterator<State> states(long first, long count);
    }

    private Listing() {}

    /** Every member, in no promised order. The diagram travels with the tasks, so there is nothing to free. */
    public static Dataset<Row> of(JobContext context, Subspace subspace, BitOrder order) {
        if (subspace.size().doubleValue() > MAX_ROWS) {
            throw new UserException("A table of " + subspace.size() + " states is past the limit of " + MAX_ROWS
                    + " rows. Count or sample them instead.");
        }
        Members members = new DiagramMembers(subspace);
        return table(context, subspace.size().longValueExact(), order, members::list);
    }

    /** Every member, ascending. */
    static Dataset<Row> all(JobContext context, Broadcast<Members> members, BitOrder order) {
        long rows = members.value().size().longValueExact();
        Dataset<Row> table =
                table(context, rows, order, (first, count) -> members.value().list(first, count));
        Column spelt = functions.col(COLUMN);
        return members.value().listsAscending()
                ? table
                : table.orderBy(order == BitOrder.Q0_FIRST ? spelt : functions.reverse(spelt));
    }

    /** Draws 0 to {@code draws - 1}, in that order. */
    static Dataset<Row> sample(JobContext context, Broadcast<Members> members, long draws, long seed, BitOrder order) {
        return table(
                context,
                draws,
                order,
                (first, count) -> LongStream.range(first, first + count)
                        .mapToObj(number -> draw(members.value(), seed, number))
                        .iterator());
    }

    /** A uniform member that depends on nothing but the set, the seed and the number of the draw. */
    static State draw(Members members, long seed, long number) {
        long start = new SplittableRandom(seed).nextLong();
        long own = new SplittableRandom(start + number * GOLDEN_GAMMA).nextLong();
        return members.get(Subspace.uniformIndex(members.size(), new SplittableRandom(own)));
    }

    private static Dataset<Row> table(JobContext context, long rows, BitOrder order, Stretch stretch) {
        long stretches = (rows + ROWS_PER_STRETCH - 1) / ROWS_PER_STRETCH;
        long wanted = Math.max(context.sparkContext().defaultParallelism(), rows / ROWS_PER_TASK);
        FlatMapFunction<Long, String> spell = number -> {
            long first = number * ROWS_PER_STRETCH;
            return spelt(stretch.states(first, Math.min(ROWS_PER_STRETCH, rows - first)), order);
        };
        return context.spark()
                .range(0, stretches, 1, (int) Math.max(1, Math.min(stretches, wanted)))
                .flatMap(spell, Encoders.STRING())
                .toDF(COLUMN);
    }

    private static Iterator<String> spelt(Iterator<State> states, BitOrder order) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return states.hasNext();
            }

            @Override
            public String next() {
                return order.format(states.next());
            }
        };
    }
}
