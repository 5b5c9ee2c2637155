package org.hilbertsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** The basis and the matrix of a subspace, written to disk, as whole processes. */
public final class MatrixSuite implements Suite {
    /** The Pauli strings of |0110><1001| and its conjugate, in eighths. */
    private static final Map<String, Integer> PAIR_HOP =
            Map.of("XXXX", 1, "XXYY", 1, "XYXY", 1, "XYYX", -1, "YXXY", -1, "YXYX", 1, "YYXX", 1, "YYYY", 1);

    @Override
    public void run(Bench bench) {
        bench.part("matrix of Heisenberg", () -> againstQuSpin(bench));
        bench.part("matrix of pair-hopping", () -> bySize(bench));
    }

    private static void againstQuSpin(Bench bench) throws IOException {
        int sites = bench.size(24, 12);
        Path ring = Files.write(
                bench.path("heisenberg.txt"),
                IntStream.range(0, sites)
                        .mapToObj(site -> "X%d X%d + Y%1$d Y%2$d + Z%1$d Z%2$d".formatted(site, (site + 1) % sites))
                        .toList());
        List<String> ours = new ArrayList<>();
        Launch.Race race = export(bench, ring, "01".repeat(sites / 2))
                .race(
                        run -> ours.add(
                                run.json().at("/matrix/rows") + " " + run.json().at("/matrix/nonzeros")),
                        bench.python("matrix/quspin_heisenberg.py", sites, Launch.OUTPUT),
                        run -> Bench.check("QuSpin's rows and elements", ours.get(0), run.stdout()));
        bench.compare(
                "basis and matrix: half-filled Heisenberg ring, " + sites + " sites",
                race.ours(),
                "QuSpin",
                race.baseline(),
                Target.speedAtLeast(1));
    }

    /** From a chain of k pairs 10 or 01, half of each, pair-hopping reaches C(k, k/2) states. */
    private static void bySize(Bench bench) throws IOException {
        int sites = 40;
        List<String> terms = new ArrayList<>();
        for (int site = 0; site + 4 <= sites; site++) {
            for (Map.Entry<String, Integer> term : PAIR_HOP.entrySet()) {
                terms.add(
                        term.getValue() / 8.0 + " " + "I".repeat(site) + term.getKey() + "I".repeat(sites - 4 - site));
            }
        }
        Path chain = Files.write(bench.path("pair-hopping.txt"), terms);
        for (int pairs : bench.size(List.of(2, 16, 18, 20), List.of(2, 8))) {
            long size = CombinatoricsUtils.binomialCoefficient(pairs, pairs / 2);
            bench.record(
                    String.format(Locale.ROOT, "basis and matrix: pair-hopping, 40 sites, %,d states", size),
                    export(bench, chain, "0110".repeat(pairs / 2) + "0".repeat(sites - 2 * pairs))
                            .measure(run -> run.expect("size", size)));
        }
    }

    private static Launch export(Bench bench, Path hamiltonian, String initial) {
        return bench.cli(
                "subspace",
                "--hamiltonian",
                hamiltonian,
                "--initial",
                initial,
                "--export-matrix",
                "--output",
                Launch.OUTPUT);
    }
}
