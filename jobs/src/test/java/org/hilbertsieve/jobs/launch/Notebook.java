package org.hilbertsieve.jobs.launch;

import java.io.PrintWriter;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.jobs.cli.Main;

/** A user's own application. Each argument is a command of ours or a line of SQL, and all share one session. */
public final class Notebook {
    private Notebook() {}

    public static void main(String[] steps) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        try {
            for (String step : steps) {
                if (step.startsWith("insert ")) {
                    spark.sql(step);
                } else if (Main.run(new PrintWriter(System.out), new PrintWriter(System.err), step.split(" ")) != 0) {
                    throw new IllegalStateException(step);
                }
            }
        } finally {
            spark.stop();
        }
    }
}
