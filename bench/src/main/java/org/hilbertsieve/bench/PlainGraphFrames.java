package org.hilbertsieve.bench;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.when;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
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
        Column id = col("id");
        Column[] neighbours = StateEdges.of(model).stream()
                .map(move ->
                        when(id.bitwiseAND(move.mask()).equalTo(move.from()), id.bitwiseXOR(move.from() ^ move.to())))
                .toArray(Column[]::new);
        Dataset<Row> vertices = spark.range(1L << model.qubits()).toDF().cache();
        Dataset<Row> edges = vertices.select(
                        id.as("src"), explode(array(neighbours)).as("dst"))
                .where(col("dst").isNotNull())
                .cache();
        Column size = col("count");
        Row figures = GraphFrame.apply(vertices, edges)
                .connectedComponents()
                .run()
                .groupBy("component")
                .count()
                .agg(count(size), count(when(size.equalTo(1), 1)), max(size))
                .first();
        System.out.println(figures.mkString(" "));
        spark.stop();
    }
}
