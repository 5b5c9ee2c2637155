package org.hilbertsieve.jobs;

/** What a job found. Each job's own result type adds typed figures. */
public interface JobResult {
    /** What {@code summary.json} holds. */
    Summary summary();
}
