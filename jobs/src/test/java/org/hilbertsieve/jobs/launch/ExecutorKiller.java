package org.hilbertsieve.jobs.launch;

import java.io.File;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * Halts an executor at the worst moment: a task's work is done and stored, but the driver has not heard of it. That
 * happens once in each of the first {@link #SHUFFLES} stages that write a shuffle, and once after a table write. Each
 * leaves a mark in {@link #MARKS}.
 */
public final class ExecutorKiller implements SparkPlugin, ExecutorPlugin {
    static final String MARKS = "spark.test.marks";

    static final String SHUFFLES = "spark.test.shuffles";

    private int shuffles;
    private TaskContext task;
    private String marks;

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return this;
    }

    @Override
    public void init(PluginContext context, Map<String, String> extra) {
        marks = context.conf().get(MARKS);
        shuffles = context.conf().getInt(SHUFFLES, 1);
    }

    @Override
    public void onTaskStart() {
        task = TaskContext.get();
    }

    @Override
    public void onTaskSucceeded() {
        boolean shuffled = task.taskMetrics().shuffleWriteMetrics().recordsWritten() > 0;
        boolean wrote = task.taskMetrics().outputMetrics().recordsWritten() > 0;
        boolean due = wrote || (shuffled && new File(marks).list().length < shuffles);
        if (due && new File(marks, wrote ? "table" : "shuffle-" + task.stageId()).mkdir()) {
            Runtime.getRuntime().halt(137);
        }
    }
}
