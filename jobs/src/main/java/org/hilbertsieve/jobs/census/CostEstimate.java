package org.hilbertsieve.jobs.census;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.Utils;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.jspecify.annotations.Nullable;

/**
 * What a plan will cost, before it runs. The rates are those of the benchmarks, on a core of the machine that the manual
 * describes. The space is that of the worst case, in which every cut edge leaves two components open.
 *
 * @param spilled whether the outlines stay with the executors
 * @param checkpoints their folder, or null
 */
record CostEstimate(
        CensusPlan plan, boolean spilled, @Nullable Path checkpoints) {
    private static final double SECONDS_PER_ITEM = 1e-8;
    private static final double SECONDS_PER_CUT_EDGE = 4e-7;

    /** Two ends of 4 bytes, and two components of 16. */
    private static final long OUTLINE_BYTES = 40;

    /** The first round's bundles and its results. Later rounds are smaller, and reuse the bundles' space. */
    private static final long ROUND_BYTES = 30;

    /** Tells the cost, and warns if a disk that the driver can see is too small for it. */
    void announce(JobContext context, Summary summary) {
        long scratch = spilled ? plan.cutEdges() * (OUTLINE_BYTES + ROUND_BYTES) : 0;
        long saved = checkpoints == null ? 0 : plan.cutEdges() * (OUTLINE_BYTES + (spilled ? ROUND_BYTES : 0));
        double seconds = (plan.vertices() + plan.edges()) * SECONDS_PER_ITEM + plan.cutEdges() * SECONDS_PER_CUT_EDGE;
        context.progress()
                .announce(String.format(
                        Locale.ROOT,
                        "Plan: %,d vertices and %,d edges in %,d tiles, with %,d edges between tiles. Expect about %s, and at most %s of scratch space%s.",
                        plan.vertices(),
                        plan.edges(),
                        plan.tiles(),
                        plan.cutEdges(),
                        work(seconds),
                        size(scratch),
                        checkpoints == null ? "" : " and " + size(saved) + " of checkpoints. Tables come on top"));
        Consumer<String> warn = warning -> {
            context.progress().announce("warning: " + warning);
            summary.warn(warning);
        };
        if (scratch > 0 && context.sparkContext().isLocal()) {
            String[] folders =
                    Utils.getConfiguredLocalDirs(context.sparkContext().getConf());
            long free = Arrays.stream(folders)
                    .mapToLong(name -> new File(name).getUsableSpace())
                    .sum();
            shortage(scratch, free, "scratch space", "Set spark.local.dir to a folder on a larger disk.")
                    .ifPresent(warn);
        }
        if (checkpoints != null) {
            shortage(saved, free(checkpoints, context), "checkpoints", "Choose an --output on a larger disk.")
                    .ifPresent(warn);
        }
    }

    static Optional<String> shortage(long needed, long free, String what, String remedy) {
        return needed <= free
                ? Optional.empty()
                : Optional.of("This census may need " + size(needed) + " for " + what + ", but the disk has "
                        + size(free) + " free. " + remedy);
    }

    /** A store that cannot tell is taken to have room. */
    private static long free(Path folder, JobContext context) {
        try {
            FileSystem fs = folder.getFileSystem(context.hadoop());
            Path existing = folder;
            while (!existing.isRoot() && !fs.exists(existing)) {
                existing = existing.getParent();
            }
            return fs.getStatus(existing).getRemaining();
        } catch (IOException | UnsupportedOperationException e) {
            return Long.MAX_VALUE;
        }
    }

    private static String work(double seconds) {
        return seconds < 120
                ? Math.round(seconds) + " core-seconds"
                : seconds < 7200
                        ? Math.round(seconds / 60) + " core-minutes"
                        : Math.round(seconds / 3600) + " core-hours";
    }

    private static String size(long bytes) {
        return bytes < 1e9
                ? Math.round(Math.ceil(bytes / 1e6)) + " MB"
                : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
    }
}
