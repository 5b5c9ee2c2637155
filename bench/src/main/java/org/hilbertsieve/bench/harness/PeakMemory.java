package org.hilbertsieve.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Watches the most that living processes' peak resident sets add up to. Only Linux tells. */
final class PeakMemory {
    private static final int POLL_MILLISECONDS = 40;
    private static final int POLLS_PER_LISTING = 8;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ProcessHandle root;
    private final boolean withRoot;
    private List<ProcessHandle> watched = List.of();
    private int polls;
    private volatile long peak;

    private PeakMemory(ProcessHandle root, boolean withRoot) {
        this.root = root;
        this.withRoot = withRoot;
    }

    static PeakMemory ofTree(ProcessHandle root) {
        return new PeakMemory(root, true).start();
    }

    static PeakMemory ofOwnChildren() {
        return new PeakMemory(ProcessHandle.current(), false).start();
    }

    /** The peak in bytes, or {@link Measurement#UNKNOWN}. */
    long stop() {
        timer.shutdownNow();
        return peak > 0 ? peak : Measurement.UNKNOWN;
    }

    private PeakMemory start() {
        timer.scheduleWithFixedDelay(this::poll, 0, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        return this;
    }

    private void poll() {
        if (polls++ % POLLS_PER_LISTING == 0) {
            watched = Stream.concat(withRoot ? Stream.of(root) : Stream.empty(), root.descendants())
                    .filter(PeakMemory::hasOwnMemory)
                    .toList();
        }
        peak = Math.max(peak, watched.stream().mapToLong(PeakMemory::highWater).sum());
    }

    /** Between its fork and its exec, a child shows its parent's command line and all its parent's memory. */
    private static boolean hasOwnMemory(ProcessHandle process) {
        return process.parent()
                .filter(parent ->
                        parent.info().commandLine().equals(process.info().commandLine()))
                .isEmpty();
    }

    private static long highWater(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
