package org.hilbertsieve.bench.harness;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** Spark as a competent user would start it on one machine, for baselines and for making inputs. */
public final class PlainSpark {
    private PlainSpark() {}

    /** All cores, no web UI, a quiet log, and shuffles sized for one machine. The launch's own settings win. */
    public static SparkSession session() {
        Configurator.setRootLevel(Level.ERROR);
        int partitions = 2 * Runtime.getRuntime().availableProcessors();
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.master", "local[*]")
                .setIfMissing("spark.app.name", "baseline")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.driver.host", "127.0.0.1")
                .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                .setIfMissing("spark.sql.shuffle.partitions", Integer.toString(partitions));
        SparkSession spark = SparkSession.builder().config(conf).getOrCreate();
        spark.sparkContext().setLogLevel("ERROR");
        return spark;
    }
}
