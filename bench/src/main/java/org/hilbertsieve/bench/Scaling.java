package org.hilbertsieve.bench;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Target;

/** What a second core gains, in one JVM and as a second executor. */
final class Scaling {
    private Scaling() {}

    static void measure(Bench bench, String work, Supplier<Launch> job) {
        bench.race(
                work + ", 2 cores",
                job.get().cores(2),
                "ours on 1 core",
                job.get().cores(1),
                Target.NONE);
        IntFunction<Launch> onExecutors =
                count -> job.get().cores(count).submit("--master", "local-cluster[" + count + ",1,2048]");
        bench.race(
                work + ", 2 executor JVMs on 2 cores",
                onExecutors.apply(2),
                "ours on 1 executor JVM and 1 core",
                onExecutors.apply(1),
                Target.NONE);
    }
}
