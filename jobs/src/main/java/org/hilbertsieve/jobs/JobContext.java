package org.hilbertsieve.jobs;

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
    private @Nullable SparkSession spark;
    private @Nullable Configuration hadoop;

    /** Each supplier is called at most once. */
    public JobContext(Supplier<SparkSession> sessions, Supplier<Configuration> configurations, Progress progress) {
        this.sessions = sessions;
        this.configurations = configurations;
        this.progress = progress;
    }

    public static JobContext of(SparkSession spark) {
        return new JobContext(() -> spark, () -> spark.sessionState().newHadoopConf(), Progress.SILENT);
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

    /** The settings for file systems. This does not start Spark. */
    public Configuration hadoop() {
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
