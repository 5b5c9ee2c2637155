package org.hilbertsieve.bench;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Suite;

/** Sizes of further subspaces, and matrices whose cost should follow the subspace and not the number of qubits. */
final class SubspaceTargetsSuite implements Suite {
    /** The Pauli strings of |0110><1001| and its conjugate, in eighths. */
    private static final Map<String, Integer> PAIR_HOP =
            Map.of("XXXX", 1, "XXYY", 1, "XYXY", 1, "XYYX", -1, "YXXY", -1, "YXYX", 1, "YYXX", 1, "YYYY", 1);

    @Override
    public void run(Bench bench) {
        bench.part("size of xxx", () -> halfFilled(bench, "XXX", "xxx", bench.size(1000, 100)));
        bench.part("size of all pairs", () -> {
            int qubits = bench.size(100, 20);
            halfFilled(bench, "hopping between all pairs", allPairs(bench.path("all-pairs.json"), qubits), qubits);
        });
        bench.part("matrices of pair-hopping", () -> matrices(bench));
    }

    private static void halfFilled(Bench bench, String name, Object model, int qubits) {
        bench.record(
                "Size, half-filled " + name + ", " + qubits + " qubits",
                SubspaceSuite.size(
                        bench, "10".repeat(qubits / 2), SubspaceSuite.choose(qubits, qubits / 2), "--model=" + model));
    }

    private static Path allPairs(Path file, int qubits) throws IOException {
        StringJoiner sites = new StringJoiner(", ");
        for (int i = 0; i < qubits; i++) {
            for (int j = i + 1; j < qubits; j++) {
                sites.add(List.of(i, j).toString());
            }
        }
        return Files.writeString(file, "{\"gates\": [{\"moves\": [\"01 <-> 10\"], \"sites\": [" + sites + "]}]}");
    }

    /** From a chain of k pairs 10 or 01, half of each, pair-hopping reaches C(k, k/2) states. */
    private static void matrices(Bench bench) throws IOException {
        int sites = 40;
        List<String> terms = new ArrayList<>();
        for (int site = 0; site + 4 <= sites; site++) {
            for (Map.Entry<String, Integer> term : PAIR_HOP.entrySet()) {
                terms.add(
                        term.getValue() / 8.0 + " " + "I".repeat(site) + term.getKey() + "I".repeat(sites - 4 - site));
            }
        }
        Path chain = Files.write(bench.path("pair-hopping.txt"), terms);
        for (int pairs : bench.size(List.of(2, 16, 18, 20), List.of(8))) {
            BigInteger size = SubspaceSuite.choose(pairs, pairs / 2);
            bench.record(
                    String.format(Locale.ROOT, "Matrix, `pair-hopping`, 40 sites, %,d states", size),
                    SubspaceSuite.export(bench, chain, "0110".repeat(pairs / 2) + "0".repeat(sites - 2 * pairs))
                            .check(run -> run.expect("size", size))
                            .measure());
        }
    }
}
