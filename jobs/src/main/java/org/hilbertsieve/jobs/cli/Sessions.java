package org.hilbertsieve.jobs.cli;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.ConsoleAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/** Starts Spark for a command when its job first asks, and stops it. Our defaults yield to the user's settings. */
final class Sessions implements AutoCloseable {
    /** The setting that spark-submit always makes, and an embedded run lacks. */
    static final String DEPLOY_MODE = "spark.submit.deployMode";

    /** The system property by which the launcher names conf/spark-defaults.conf. */
    private static final String DEFAULTS_FILE = "hilbert.sieve.defaults";

    /**
     * Dates and times pass through unchanged, in the types and the calendar that other Parquet readers use. Left alone,
     * Spark writes timestamps as INT96, and Spark 3.5 fails on dates before 1582.
     */
    private static final Map<String, String> EVERYWHERE = Map.of(
            "spark.ui.showConsoleProgress", "false",
            "spark.sql.session.timeZone", "UTC",
            "spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS",
            "spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED",
            "spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED",
            "spark.sql.parquet.int96RebaseModeInRead", "CORRECTED",
            "spark.sql.parquet.int96RebaseModeInWrite", "CORRECTED");

    private static final Map<String, String> EMBEDDED = Map.of(
            "spark.master", "local[*]",
            "spark.ui.enabled", "false",
            "spark.driver.host", "127.0.0.1",
            "spark.driver.bindAddress", "127.0.0.1",
            "spark.hadoop.fs.file.impl", ForklessFileSystem.class.getName());

    private static final String FOR_HADOOP = "spark.hadoop.";
    private static final int PARTITIONS_PER_CORE = 4;

    private final String command;
    private final boolean verbose;
    private volatile @Nullable SparkSession session;
    private final Scratch scratch = new Scratch();
    private boolean owned;

    Sessions(String command, boolean verbose) {
        this.command = command;
        this.verbose = verbose;
    }

    SparkSession start() {
        configureLog(verbose);
        owned = SparkSession.getDefaultSession().isEmpty();
        SparkSession started = owned
                ? SparkSession.builder().config(confinedIfLocal(conf())).getOrCreate()
                : SparkSession.getDefaultSession().get();
        session = started;
        return started;
    }

    private SparkConf confinedIfLocal(SparkConf conf) {
        return isLocal(conf) ? scratch.confine(conf) : conf;
    }

    private static boolean isLocal(SparkConf conf) {
        return conf.get("spark.master", "").matches("local(\\[.*])?");
    }

    /** What the user has set, for this JVM or in the defaults. spark-submit hands its settings on as system properties. */
    Optional<String> setting(String key) {
        String file = System.getProperty(DEPLOY_MODE) == null ? System.getProperty(DEFAULTS_FILE) : null;
        return Optional.ofNullable(System.getProperty(key))
                .or(() -> Optional.ofNullable(file)
                        .map(name -> read(name).getProperty(key))
                        .map(String::strip));
    }

    Optional<SparkSession> started() {
        return Optional.ofNullable(session);
    }

    Configuration hadoop() {
        configureLog(verbose);
        if (System.getProperty(DEPLOY_MODE) != null) {
            return SparkHadoopUtil.get().newConfiguration(conf());
        }
        // What Spark would do for an embedded run, without the half second that loading its settings takes.
        Configuration hadoop = ForklessFileSystem.configuration();
        hadoop.set("io.file.buffer.size", "65536");
        String file = System.getProperty(DEFAULTS_FILE);
        for (Properties settings : List.of(file == null ? new Properties() : read(file), System.getProperties())) {
            settings.stringPropertyNames().stream()
                    .filter(key -> key.startsWith(FOR_HADOOP))
                    .forEach(key -> hadoop.set(
                            key.substring(FOR_HADOOP.length()),
                            settings.getProperty(key).strip()));
        }
        return hadoop;
    }

    @Override
    public void close() {
        if (owned && session != null) {
            session.stop();
        }
        scratch.close();
    }

    private SparkConf conf() {
        return withDefaults(new SparkConf(), command, System.getProperty(DEFAULTS_FILE));
    }

    /** Fills in what the user left unset. Spark is embedded unless spark-submit started this JVM. */
    static SparkConf withDefaults(SparkConf conf, String command, @Nullable String defaultsFile) {
        if (!conf.contains(DEPLOY_MODE)) {
            if (defaultsFile != null) {
                Properties defaults = read(defaultsFile);
                defaults.stringPropertyNames()
                        .forEach(key ->
                                conf.setIfMissing(key, defaults.getProperty(key).strip()));
            }
            EMBEDDED.forEach(conf::setIfMissing);
            int cores = Runtime.getRuntime().availableProcessors();
            conf.setIfMissing("spark.sql.shuffle.partitions", String.valueOf(PARTITIONS_PER_CORE * cores));
            if (!isLocal(conf) || conf.getBoolean("spark.ui.enabled", false)) {
                throw new UserException("The embedded Spark runs on this machine alone and has no web UI, but"
                        + " spark.master is " + conf.get("spark.master") + " and spark.ui.enabled is "
                        + conf.get("spark.ui.enabled") + ". Go through spark-submit: add -- --master URL.");
            }
        }
        EVERYWHERE.forEach(conf::setIfMissing);
        // Without --name, spark-submit names the application after its main class.
        if (conf.get("spark.app.name", Submitted.class.getName()).equals(Submitted.class.getName())) {
            conf.setAppName("hilbert-sieve " + command);
        }
        return conf;
    }

    private static Properties read(String file) {
        try (Reader reader = Files.newBufferedReader(Path.of(file))) {
            Properties properties = new Properties();
            properties.load(reader);
            return properties;
        } catch (IOException | IllegalArgumentException e) {
            throw new UserException(file + " cannot be read (" + e + "). Restore it; an empty file will do.", e);
        }
    }

    /** A log file that is named to the JVM keeps its levels, as does the log that a cluster keeps of its driver. */
    private static synchronized void configureLog(boolean verbose) {
        boolean chosen = System.getProperty("log4j2.configurationFile") != null
                || System.getProperty("log4j.configurationFile") != null
                || Submitted.driverIsOnTheCluster();
        if (!chosen
                && LogManager.getContext(false) instanceof LoggerContext context
                && context.getConfiguration() instanceof DefaultConfiguration) {
            // Spark would replace this configuration with its own, and announce that.
            ConfigurationBuilder<?> log = ConfigurationBuilderFactory.newConfigurationBuilder();
            log.add(log.newAppender("console", "Console").addAttribute("target", ConsoleAppender.Target.SYSTEM_ERR));
            log.add(log.newRootLogger(Level.OFF).add(log.newAppenderRef("console")));
            context.reconfigure(log.build());
        }
        if (verbose || !chosen) {
            Configurator.setRootLevel(verbose ? Level.INFO : Level.OFF);
        }
    }
}
