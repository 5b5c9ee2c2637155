package org.hilbertsieve.core.diagram;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Gives operations that recurse once per level a stack that is deep enough. */
final class DeepStack {
    private static final int SHALLOW_LEVELS = 200;
    private static final long BYTES_PER_LEVEL = 4096;
    private static final long BASE_BYTES = 2 << 20;

    private DeepStack() {}

    /** Returns only when the work has ended; an interrupt is passed on to it. */
    static <T> T call(int levels, Supplier<T> work) {
        if (levels <= SHALLOW_LEVELS) {
            return work.get();
        }
        CompletableFuture<T> result = CompletableFuture.supplyAsync(work, task -> runToEnd(task, levels));
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static void runToEnd(Runnable task, int levels) {
        Thread thread = new Thread(null, task, "diagram", BASE_BYTES + BYTES_PER_LEVEL * levels);
        thread.start();
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
                thread.interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
