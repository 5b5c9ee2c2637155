package org.hilbertsieve.bench;

import static org.apache.spark.sql.functions.col;

import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.bench.harness.PlainSpark;

/** The least that any selection in Spark can cost: read, compare each string with a constant, and write. */
public final class PlainFilter {
    private PlainFilter() {}

    /** Takes the input, the output and the constant. */
    public static void main(String[] args) {
        SparkSession spark = PlainSpark.session();
        spark.read()
                .parquet(args[0])
                .where(col("bitstring").lt(args[2]))
                .write()
                .parquet(args[1]);
        spark.stop();
    }
}
