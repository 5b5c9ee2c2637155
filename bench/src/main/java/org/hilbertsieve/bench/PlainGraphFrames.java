package org.hilbertsieve.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.when;

import java.io.IOException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.graphframes.GraphFrame;
import org.hilbertsieve.bench.harness.PlainSpark;

/** The census of pair-hopping in GraphFrames, with a vertex for each state. Prints subspaces, frozen and largest. */
public final class PlainGraphFrames {
    private PlainGraphFrames() {}

    /** Takes the qubits and a checkpoint folder. */
    public static void main(String[] args) throws IOException {
        int qubits = Integer.parseInt(args[0]);
        SparkSession spark = PlainSpark.session();
        spark.sparkContext().setCheckpointDir(args[1]);
        Dataset<Row> states = spark.range(1L << qubits).toDF();
        Dataset<Row> edges = states.selectExpr("id AS src", "explode(sequence(0, " + (qubits - 4) + ")) AS low")
                .where("(shiftright(src, low) & 15) = 6")
                .selectExpr("src", "src ^ shiftleft(15L, low) AS dst")
                .cache();
        Column size = col("count");
        Row figures = GraphFrame.apply(states, edges)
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
}
