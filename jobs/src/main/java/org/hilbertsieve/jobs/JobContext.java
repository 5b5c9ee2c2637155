package org.hilbertsieve.jobs;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.core.Progress;
import org.jspecify.annotations.Nullable;

/** Where a job runs. Spark starts at the first call of {@link #spark}, so small work and bad input never wait for it. */
public final class JobContext {
    private final Supplier<SparkSession> sessions;
    private final Supplier<Configuration> configurations;
    private final Progress progress;
    private final Function<String, Optional<String>> settings;
    private Memo memo = Memo.NONE;
    private boolean hasSpark = true;
    private @Nullable SparkSession spark;
    private @Nullable Configuration hadoop;

    /** Each supplier is called at most once. */
    public JobContext(Supplier<SparkSession> sessions, Supplier<Configuration> configurations, Progress progress) {
        this(sessions, configurations, progress, key -> Optional.ofNullable(System.getProperty(key)));
    }

    /** @param settings gives the Spark settings that the user has made. Without a {@code spark.master}, small work starts no Spark. */
    public JobContext(
            Supplier<SparkSession> sessions,
            Supplier<Configuration> configurations,
            Progress progress,
            Function<String, Optional<String>> settings) {
        this.sessions = sessions;
        this.configurations = configurations;
        this.progress = progress;
        this.settings = settings;
    }

    /** Jobs run their tasks on the session, unless they are told to use threads. */
    public static JobContext of(SparkSession spark) {
        return new JobContext(
                () -> spark,
                () -> spark.sessionState().newHadoopConf(),
                Progress.SILENT,
                key -> spark.conf().getAll().contains(key)
                        ? Optional.of(spark.conf().get(key))
                        : Optional.empty());
    }

    /** For a process that may not even have Spark's classes, and that keeps what it builds. */
    public static JobContext withoutSpark(Supplier<Configuration> configurations, Progress progress, Memo memo) {
        JobContext context = new JobContext(refusal(), configurations, progress, key -> Optional.empty());
        context.memo = memo;
        context.hasSpark = false;
        return context;
    }

    /** Generic, because a lambda that returned a {@code SparkSession} would load that class, which may be missing. */
    private static <T> Supplier<T> refusal() {
        return () -> {
            throw new IllegalStateException("This process has no Spark.");
        };
    }

    boolean hasSpark() {
        return hasSpark;
    }

    public Memo memo() {
        return memo;
    }

    public SparkSession spark() {
        if (spark == null) {
            spark = sessions.get();
        }
        return spark;
    }

    public JavaSparkContext sparkContext() {
        return JavaSparkContext.fromSparkContext(spark().sparkContext());
    }

    /** A Spark setting that the user has made. */
    public Optional<String> sparkSetting(String key) {
        return settings.apply(key);
    }

    /** The settings for file systems. This does not start Spark. */
    public synchronized Configuration hadoop() {
        if (hadoop == null) {
            hadoop = configurations.get();
        }
        return hadoop;
    }

    /** Takes the name of the current step. A command adds Spark's own count of finished tasks. */
    public Progress progress() {
        return progress;
    }
}
