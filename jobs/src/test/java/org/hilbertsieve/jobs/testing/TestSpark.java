package org.hilbertsieve.jobs.testing;

import org.apache.spark.sql.SparkSession;

/** One local session for all tests of a JVM. No test stops it. */
public final class TestSpark {
    private static final SparkSession SESSION = SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", "3")
            .config("spark.sql.extensions", "org.hilbertsieve.jobs.sql.HilbertSieveExtensions")
            .getOrCreate();

    private TestSpark() {}

    public static SparkSession session() {
        return SESSION;
    }
}
