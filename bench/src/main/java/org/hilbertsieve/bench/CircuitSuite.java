package org.hilbertsieve.bench;

import java.util.Locale;
import java.util.Map;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Reading a compiled circuit, against reading a tenth of it. */
public final class CircuitSuite implements Suite {
    /** Ten times, and a fifth more for noise. */
    private static final Target LINEAR = Target.timeAtMost(12);

    @Override
    public void run(Bench bench) {
        scale(bench, "hopping", bench.size(300, 20));
        scale(bench, "blockade", bench.size(100, 10));
    }

    private static void scale(Bench bench, String name, int steps) {
        bench.part("circuit of " + name, () -> {
            CircuitKernel kernel = new CircuitKernel();
            kernel.name = name;
            kernel.steps = steps;
            kernel.setUp();
            bench.compare(
                    String.format(
                            Locale.ROOT,
                            "read a compiled circuit: %s, %d qubits, %,d gates",
                            name,
                            CircuitKernel.QUBITS,
                            kernel.gates()),
                    bench.kernel(CircuitKernel.class, "read", Map.of("name", name, "steps", steps)),
                    "a tenth of the gates",
                    bench.kernel(CircuitKernel.class, "read", Map.of("name", name, "steps", steps / 10)),
                    LINEAR);
        });
    }
}
