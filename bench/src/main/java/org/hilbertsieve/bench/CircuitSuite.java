package org.hilbertsieve.bench;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.core.testing.Compiled;
import org.hilbertsieve.core.testing.Transpiler;

/** From a compiled circuit to its subspace, and to a selection. */
final class CircuitSuite implements Suite {
    private static final int QUBITS = 16;
    private static final int KEYS = 1000;

    @Override
    public void run(Bench bench) {
        bench.part("law of a circuit", () -> {
            int gates = bench.size(10_000, 1_000);
            bench.record(lawName(gates), law(bench, gates, false).measure());
        });
        bench.part("small job", () -> smallJob(bench));
    }

    static String lawName(int gates) {
        return String.format(Locale.ROOT, "The law of %d qubits, %,d `cx` gates", HeavyHex.QUBITS, gates);
    }

    static Launch law(Bench bench, int gates, boolean lawless) throws IOException {
        Path circuit =
                Files.writeString(bench.path("hex-" + gates + lawless + ".qasm"), HeavyHex.heisenberg(gates, lawless));
        BigInteger size = lawless
                ? BigInteger.ONE.shiftLeft(HeavyHex.QUBITS)
                : SubspaceSuite.choose(HeavyHex.QUBITS, HeavyHex.ones());
        return bench.cli("subspace", "--circuit", circuit).heap("1500m").check(run -> {
            run.expect("size", size);
            Bench.check(
                    "warning", lawless, run.json().path("warnings").toString().contains("Nothing can be filtered"));
        });
    }

    private static void smallJob(Bench bench) throws IOException {
        Set<String> shots = new LinkedHashSet<>();
        for (long row = 0; shots.size() < KEYS; row++) {
            shots.add(NoisyShots.shot(QUBITS, row));
        }
        Path counts = Files.writeString(
                bench.path("counts.json"),
                shots.stream().map(shot -> '"' + shot + "\": 1").collect(Collectors.joining(", ", "{", "}")));
        Path circuit = Files.writeString(bench.path("chain.qasm"), chain());
        long good = shots.stream()
                .filter(shot -> shot.replace("0", "").length() == QUBITS / 2)
                .count();
        bench.record(
                "A small `postselect`: 16 qubits, 1,000 counts",
                bench.cli("postselect", "--circuit", circuit, "--input", counts, "--output", Launch.OUTPUT)
                        .check(run -> run.expect("kept", good))
                        .measure());
    }

    /** Four Trotter steps of a Heisenberg chain from a Néel state, as a transpiler leaves them. */
    private static String chain() {
        StringBuilder text = new StringBuilder(Compiled.header(QUBITS));
        for (int qubit = 0; qubit < QUBITS; qubit += 2) {
            text.append("x q[").append(qubit).append("];\n");
        }
        for (int layer = 0; layer < 8; layer++) {
            for (int left = layer % 2; left + 1 < QUBITS; left += 2) {
                text.append(Compiled.heisenberg(0.2, left, left + 1));
            }
        }
        return Transpiler.compile(text.toString(), 0, true);
    }
}
