package org.hilbertsieve.bench.harness;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.jobs.cli.ForklessFileSystem;

/** Spark for a peer, with every setting that speeds up our own embedded Spark. */
public final class PlainSpark {
    /** The system property that names conf/spark-defaults.conf. */
    static final String DEFAULTS_FILE = "hilbert.sieve.defaults";

    private PlainSpark() {}

    public static SparkSession session() throws IOException {
        Properties defaults = new Properties();
        try (Reader reader = Files.newBufferedReader(Path.of(System.getProperty(DEFAULTS_FILE)))) {
            defaults.load(reader);
        }
        int partitions = 4 * Runtime.getRuntime().availableProcessors();
        SparkConf conf = new SparkConf()
                .setMaster("local[*]")
                .setAppName("peer")
                .set("spark.ui.enabled", "false")
                .set("spark.ui.showConsoleProgress", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.hadoop.fs.file.impl", ForklessFileSystem.class.getName())
                .set("spark.sql.shuffle.partitions", Integer.toString(partitions));
        defaults.stringPropertyNames()
                .forEach(key -> conf.set(key, defaults.getProperty(key).strip()));
        return SparkSession.builder().config(conf).getOrCreate();
    }
}
