package org.hilbertsieve.bench;

import java.util.List;
import java.util.Map;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** The work for one shot, in a warm JVM. */
final class KernelSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.part("diagram kernels", () -> {
            for (int qubits : bench.size(List.of(40, 100), List.of(40))) {
                Map<String, ?> size = Map.of("qubits", qubits);
                bench.record(
                        "Membership by diagram, F4, " + qubits + " qubits",
                        bench.kernel(DiagramKernel.class, "contains", size).per(DiagramKernel.SHOTS));
                bench.record(
                        "Repair of one flipped bit, F4, " + qubits + " qubits",
                        bench.kernel(DiagramKernel.class, "nearest", size).per(DiagramKernel.REPAIRS));
            }
        });
        bench.part(
                "membership by rules",
                () -> bench.record(
                        "Membership by rules, 30x30 blockade",
                        bench.kernel(BlockadeKernel.class, "ours", Map.of()).per(BlockadeKernel.SHOTS)));
        bench.part("representatives by rules", () -> {
            int count = bench.size(1000, 50);
            Map<String, ?> size = Map.of("count", count);
            bench.compare(
                    "Representative by rules, F4, 40 qubits",
                    bench.kernel(RepresentativeKernel.class, "ours", size).per(count),
                    "our chi at μ=5",
                    bench.kernel(RepresentativeKernel.class, "chi", size).per(count),
                    Target.speedAtLeast(10));
        });
        bench.part("repeated shots", () -> {
            int shots = bench.size(25_000_000, 1_000_000);
            bench.record(
                    "Chi with its cache, XXX, 20 qubits, one of " + shots / 1_000_000 + " million shots",
                    bench.kernel(RepeatedShotsKernel.class, "ours", Map.of("shots", shots))
                            .per(shots));
        });
    }
}
