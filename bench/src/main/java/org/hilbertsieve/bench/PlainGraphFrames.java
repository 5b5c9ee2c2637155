package org.hilbertsieve.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.graphframes.GraphFrame;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.PlainSpark;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Model;
import scala.Tuple2;

/** The baseline census of F4: GraphFrames with a vertex for each state. Prints subspaces, frozen and largest. */
public final class PlainGraphFrames {
    private PlainGraphFrames() {}

    /** What the table calls this baseline. */
    static String name(Bench bench) {
        return "plain GraphFrames, f4, " + bench.size(20, 10) + " qubits";
    }

    /** Measured once in a run, however many suites ask. */
    static Measurement measure(Bench bench) {
        return bench.shared(
                name(bench),
                () -> bench.java(PlainGraphFrames.class, bench.size(20, 10), Launch.OUTPUT)
                        .heap("8g")
                        .measure(run -> Bench.check(
                                "the plain census", bench.size("3190 3000 19127", "156 96 33"), run.stdout())));
    }

    /** Takes the qubits and a checkpoint folder. */
    public static void main(String[] args) {
        Model model = BuiltInModel.F4.build(Integer.parseInt(args[0]), Boundary.OPEN);
        SparkSession spark = PlainSpark.session();
        spark.sparkContext().setCheckpointDir(args[1]);
        StateEdges[] moves = StateEdges.of(model).toArray(StateEdges[]::new);
        Dataset<Long> states = spark.range(1L << model.qubits());
        Dataset<Row> edges = states.flatMap(
                        (FlatMapFunction<Long, Tuple2<Long, Long>>) state -> edgesFrom(state, moves),
                        Encoders.tuple(Encoders.LONG(), Encoders.LONG()))
                .toDF("src", "dst")
                .cache();
        Column size = col("count");
        Row figures = GraphFrame.apply(states.toDF().cache(), edges)
                .connectedComponents()
                .setAlgorithm("randomized_contraction")
                .run()
                .groupBy("component")
                .count()
                .agg(count(size), count(when(size.equalTo(1), 1)), max(size))
                .first();
        System.out.println(figures.mkString(" "));
        spark.stop();
    }

    private static Iterator<Tuple2<Long, Long>> edgesFrom(long state, StateEdges[] moves) {
        List<Tuple2<Long, Long>> edges = new ArrayList<>();
        for (StateEdges move : moves) {
            if ((state & move.mask()) == move.from()) {
                edges.add(new Tuple2<>(state, state ^ move.from() ^ move.to()));
            }
        }
        return edges.iterator();
    }
}
