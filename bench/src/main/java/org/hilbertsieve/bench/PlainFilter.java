package org.hilbertsieve.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.hilbertsieve.bench.harness.PlainSpark;

/** The peer in plain Spark: keeps the shots that are half ones, by a compiled function of their bytes. */
public final class PlainFilter {
    private PlainFilter() {}

    /** Takes the layout, the qubits, the input and the output. */
    public static void main(String[] args) throws IOException {
        int mask = args[0].equals("bytes") ? 0xFF : 1;
        int half = Integer.parseInt(args[1]) / 2;
        UDF1<byte[], Boolean> halfOnes = shot -> {
            int ones = 0;
            for (byte part : shot) {
                ones += Integer.bitCount(part & mask);
            }
            return ones == half;
        };
        SparkSession spark = PlainSpark.session();
        spark.read()
                .parquet(args[2])
                .where(udf(halfOnes, DataTypes.BooleanType)
                        .apply(col("bitstring").cast(DataTypes.BinaryType)))
                .write()
                .parquet(args[3]);
        spark.stop();
    }
}
