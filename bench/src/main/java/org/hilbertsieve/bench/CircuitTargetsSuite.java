package org.hilbertsieve.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** How the work on a compiled circuit grows with its gates. */
final class CircuitTargetsSuite implements Suite {
    private static final String TENTH = "ours on a tenth of the gates";
    /** Ten times, and a fifth more for noise. */
    private static final Target LINEAR = Target.timeAtMost(12);

    @Override
    public void run(Bench bench) {
        bench.part("laws of longer circuits", () -> {
            int gates = bench.size(10_000, 300);
            List<Measurement> times = bench.inTurns(List.of(
                    CircuitSuite.law(bench, gates, false),
                    CircuitSuite.law(bench, 10 * gates, false),
                    CircuitSuite.law(bench, gates, true)));
            bench.compare(CircuitSuite.lawName(10 * gates), times.get(1), TENTH, times.get(0), LINEAR);
            bench.record(CircuitSuite.lawName(gates) + ", with a field that leaves none", times.get(2));
        });
        bench.part("reading hopping", () -> read(bench, "hopping", bench.size(300, 20)));
        bench.part("reading blockade", () -> read(bench, "blockade", bench.size(100, 10)));
    }

    private static void read(Bench bench, String name, int steps) {
        CircuitKernel kernel = new CircuitKernel();
        kernel.name = name;
        kernel.steps = steps;
        kernel.setUp();
        bench.compare(
                String.format(
                        Locale.ROOT,
                        "Reading a %s circuit, %d qubits, %,d gates",
                        name,
                        CircuitKernel.QUBITS,
                        kernel.gates()),
                bench.kernel(CircuitKernel.class, "read", Map.of("name", name, "steps", steps)),
                TENTH,
                bench.kernel(CircuitKernel.class, "read", Map.of("name", name, "steps", steps / 10)),
                LINEAR);
    }
}
