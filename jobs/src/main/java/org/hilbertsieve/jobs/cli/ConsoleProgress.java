package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.SparkStatusTracker;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.core.Progress;

/** Prints the current step every few seconds, as whole lines that suit a scheduler's log. Short runs print nothing. */
final class ConsoleProgress implements Progress, AutoCloseable {
    private static final long PERIOD_MILLIS = 5000;

    private final Timer timer = new Timer("hilbert-sieve-progress", true);
    private final long start = System.nanoTime();
    private final PrintWriter err;
    private volatile String step = "Working";

    ConsoleProgress(PrintWriter err, Supplier<Optional<SparkSession>> session) {
        this.err = err;
        TimerTask line = new TimerTask() {
            @Override
            public void run() {
                long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
                err.println("[" + seconds + " s] " + step()
                        + session.get().map(ConsoleProgress::tasks).orElse(""));
                err.flush();
            }
        };
        timer.schedule(line, PERIOD_MILLIS, PERIOD_MILLIS);
    }

    @Override
    public void report(String message) {
        step = message;
    }

    String step() {
        return step;
    }

    /** The same work, which shows a step of its own while it interrupts the current one. */
    <T> Supplier<T> showing(String interruption, Supplier<T> work) {
        return () -> {
            String interrupted = step;
            step = interruption;
            try {
                return work.get();
            } finally {
                step = interrupted;
            }
        };
    }

    @Override
    public void announce(String message) {
        err.println(message);
        err.flush();
    }

    @Override
    public void close() {
        timer.cancel();
    }

    private static String tasks(SparkSession spark) {
        SparkStatusTracker tracker = spark.sparkContext().statusTracker();
        int done = 0;
        int all = 0;
        for (int stage : tracker.getActiveStageIds()) {
            scala.Option<SparkStageInfo> info = tracker.getStageInfo(stage);
            if (info.isDefined()) {
                done += info.get().numCompletedTasks();
                all += info.get().numTasks();
            }
        }
        return all == 0 ? "" : " (" + done + " of " + all + " tasks)";
    }
}
