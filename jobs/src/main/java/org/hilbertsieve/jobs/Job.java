package org.hilbertsieve.jobs;

import org.apache.spark.sql.SparkSession;

/** A job with its settings in place. It never stops the session that it is given, and leaves its settings as they were. */
public interface Job<R extends JobResult> {
    /** Runs the job. An error from an executor may come wrapped in Spark's own. */
    R run(JobContext context);

    /**
     * Runs the job on a notebook's session.
     *
     * @throws org.hilbertsieve.core.UserException for anything that the caller can mend
     */
    default R run(SparkSession spark) {
        try {
            return run(JobContext.of(spark));
        } catch (Exception e) {
            Failures.mendable(e).ifPresent(mendable -> {
                throw mendable;
            });
            throw e;
        }
    }
}
