package org.hilbertsieve.bench;

import java.util.Map;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** The chi kernel against the paper's literal algorithm, on the same states. */
public final class ChiSuite implements Suite {
    private static final Target TARGET = Target.speedAtLeast(50);

    @Override
    public void run(Bench bench) {
        compare(bench, "f4", bench.size(40, 24), 5, bench.size(20, 10));
        compare(bench, "xxx", 100, 1, bench.size(100, 10));
        compare(bench, "random", 40, 2, bench.size(1000, 100));
        bench.part("chi on repeated shots", () -> {
            int shots = bench.size(25_000_000, 1_000_000);
            bench.record(
                    "chi per shot, cache included: xxx, 20 qubits, " + shots / 1_000_000 + " million shots",
                    bench.kernel(RepeatedShotsKernel.class, "ours", Map.of("shots", shots))
                            .per(shots));
        });
    }

    private static void compare(Bench bench, String name, int qubits, int mu, int count) {
        bench.part("chi on " + name, () -> {
            ChiKernel kernel = new ChiKernel();
            kernel.name = name;
            kernel.qubits = qubits;
            kernel.mu = mu;
            kernel.count = count;
            kernel.setUp();
            Map<String, ?> parameters =
                    Map.of("name", name, "qubits", qubits, "mu", mu, "count", count, "expected", kernel.oursDigest());
            bench.compare(
                    "chi per distinct state, cold cache: " + name + ", " + qubits + " qubits, mu " + mu,
                    bench.kernel(ChiKernel.class, "ours", parameters).per(count),
                    "the literal algorithm",
                    bench.kernel(ChiKernel.class, "literal", parameters).per(count),
                    TARGET);
        });
    }
}
