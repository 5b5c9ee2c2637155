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
 * happens once after a shuffle write and once after a table write, and each leaves a mark in {@link #MARKS}.
 */
public final class ExecutorKiller implements SparkPlugin, ExecutorPlugin {
    static final String MARKS = "spark.test.marks";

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
    }

    @Override
    public void onTaskStart() {
        task = TaskContext.get();
    }

    @Override
    public void onTaskSucceeded() {
        boolean shuffled = task.taskMetrics().shuffleWriteMetrics().recordsWritten() > 0;
        boolean wrote = task.taskMetrics().outputMetrics().recordsWritten() > 0;
        if ((shuffled || wrote) && new File(marks, wrote ? "table" : "shuffle").mkdir()) {
            Runtime.getRuntime().halt(137);
        }
    }
}
