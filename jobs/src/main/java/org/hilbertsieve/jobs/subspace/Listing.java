package org.hilbertsieve.jobs.subspace;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Notation;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.table.Schema;

/** Tables of states, with the one column {@code bitstring}. Tasks make the rows, and none passes the driver. */
final class Listing {
    static final long MAX_ROWS = 1_000_000_000_000L;

    private static final String COLUMN = "bitstring";
    private static final String TABLE = "states";
    private static final String SCHEMA = COLUMN + " string";
    private static final long MAX_SORTED_WORDS = 1 << 21;
    private static final long ROWS_PER_STRETCH = 4096;
    private static final long ROWS_PER_TASK = 4_000_000;

    /** The step of SplitMix64: with it, the seed of any draw is found without those before it. */
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private interface Stretch extends Serializable {
        Iterator<State> states(long first, long count);
    }

    private Listing() {}

    /** Writes every member, ascending, and returns where the tasks ran. */
    static Runner writeAll(JobContext context, Runner asked, ResultWriter writer, Members members, Notation notation) {
        long rows = members.size().longValueExact();
        if (members.listsAscending()) {
            return write(
                    Runners.choose(context, asked, rows <= Runners.SMALL_TABLE_ROWS),
                    writer,
                    rows,
                    notation,
                    members::list);
        }
        long mostSorted =
                MAX_SORTED_WORDS / State.wordCount(members.representative().qubits());
        if (rows <= mostSorted) {
            TaskRunner runner = Runners.choose(context, asked, true);
            writer.table(TABLE, Schema.parse(SCHEMA), runner.over(List.of(rows)), (count, out, site) -> {
                List<State> states = new ArrayList<>();
                members.list(0, count).forEachRemaining(states::add);
                states.stream().sorted().forEach(state -> out.add(notation.format(state)));
            });
            return runner.kind();
        }
        Runners.needSpark(context, asked, "these " + rows + " states must be sorted, and one task sorts " + mostSorted);
        writer.table(TABLE, sortedBySpark(context, members, notation));
        return Runner.SPARK;
    }

    /** Writes draws 0 to {@code draws - 1}, in that order. */
    static Runner writeSample(
            TaskRunner runner, ResultWriter writer, Members members, long draws, long seed, Notation notation) {
        return write(
                runner,
                writer,
                draws,
                notation,
                (first, count) -> LongStream.range(first, first + count)
                        .mapToObj(number -> draw(members, seed, number))
                        .iterator());
    }

    private static Runner write(TaskRunner runner, ResultWriter writer, long rows, Notation notation, Stretch stretch) {
        long each = Math.max(ROWS_PER_STRETCH, Math.min(ROWS_PER_TASK, rows / runner.parallelism() + 1));
        List<Long> firsts = LongStream.iterate(0, first -> first < rows, first -> first + each)
                .boxed()
                .toList();
        writer.table(
                TABLE,
                Schema.parse(SCHEMA),
                runner.over(firsts),
                (first, out, site) -> stretch.states(first, Math.min(each, rows - first))
                        .forEachRemaining(state -> out.add(notation.format(state))));
        return runner.kind();
    }

    /** A uniform member that depends on nothing but the set, the seed and the number of the draw. */
    static State draw(Members members, long seed, long number) {
        long start = new SplittableRandom(seed).nextLong();
        long own = new SplittableRandom(start + number * GOLDEN_GAMMA).nextLong();
        return members.get(Subspace.uniformIndex(members.size(), new SplittableRandom(own)));
    }

    /** Every member, ascending. The members travel with the tasks, so there is nothing to free. */
    static Dataset<Row> sortedBySpark(JobContext context, Members members, Notation notation) {
        long rows = members.size().longValueExact();
        long stretches = (rows + ROWS_PER_STRETCH - 1) / ROWS_PER_STRETCH;
        long wanted = Math.max(context.sparkContext().defaultParallelism(), rows / ROWS_PER_TASK);
        FlatMapFunction<Long, String> spell = number -> {
            long first = number * ROWS_PER_STRETCH;
            return spelt(members.list(first, Math.min(ROWS_PER_STRETCH, rows - first)), notation);
        };
        Column bits = functions.col(COLUMN);
        return context.spark()
                .range(0, stretches, 1, (int) Math.max(1, Math.min(stretches, wanted)))
                .flatMap(spell, Encoders.STRING())
                .toDF(COLUMN)
                .orderBy(notation.order() == BitOrder.Q0_FIRST ? bits : functions.reverse(bits));
    }

    private static Iterator<String> spelt(Iterator<State> states, Notation notation) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return states.hasNext();
            }

            @Override
            public String next() {
                return notation.format(states.next());
            }
        };
    }
}
