package org.hilbertsieve.jobs.cli;

import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Starts Spark for a command when its job first asks, and stops it. Our defaults yield to the user's settings. */
final class Sessions implements AutoCloseable {
    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.ui.showConsoleProgress", "false",
            "spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    private static final Map<String, String> EMBEDDED = Map.of(
            "spark.master", "local[*]",
            "spark.ui.enabled", "false",
            "spark.driver.host", "127.0.0.1",
            "spark.driver.bindAddress", "127.0.0.1",
            "spark.sql.shuffle.partitions", "8");

    private final String command;
    private final boolean verbose;
    private volatile @Nullable SparkSession session;
    private boolean owned;

    Sessions(String command, boolean verbose) {
        this.command = command;
        this.verbose = verbose;
    }

    SparkSession start() {
        quietLog();
        owned = SparkSession.getDefaultSession().isEmpty();
        SparkSession started = owned
                ? SparkSession.builder().config(conf()).getOrCreate()
                : SparkSession.getDefaultSession().get();
        session = started;
        return started;
    }

    Optional<SparkSession> started() {
        return Optional.ofNullable(session);
    }

    Configuration hadoop() {
        quietLog();
        return SparkHadoopUtil.get().newConfiguration(conf());
    }

    @Override
    public void close() {
        if (owned && session != null) {
            session.stop();
        }
    }

    private SparkConf conf() {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "hilbert-sieve " + command);
        if (!conf.contains("spark.master")) {
            EMBEDDED.forEach(conf::setIfMissing);
        }
        DEFAULTS.forEach(conf::setIfMissing);
        return conf;
    }

    private void quietLog() {
        Configurator.setRootLevel(verbose ? Level.INFO : Level.OFF);
    }
}
