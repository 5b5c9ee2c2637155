package org.hilbertsieve.bench;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Run;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;
import org.hilbertsieve.core.testing.Reference;

/** The diagram engine at 100 qubits and more, against what plain GraphFrames needs for 20. */
public final class DiagramSuite implements Suite {
    private static final String HEAP = "4g";

    @Override
    public void run(Bench bench) {
        bench.part("diagram census", () -> {
            int qubits = bench.size(100, 40);
            compare(
                    bench,
                    "f4 census by diagram, " + qubits + " qubits",
                    census(bench, qubits),
                    Target.speedAtLeast(3));
            compare(
                    bench,
                    "the same, and Spark writes subspaces/",
                    census(bench, qubits, "--frozen", "count", "--output", Launch.OUTPUT),
                    Target.speedAtLeast(1));
        });
        bench.part("diagram growth", () -> {
            for (int qubits : bench.size(List.of(24, 32, 50, 64), List.of(24))) {
                bench.record("f4 census by diagram, " + qubits + " qubits", census(bench, qubits));
            }
        });
        bench.part("diagram subspaces", () -> subspaces(bench));
        bench.part("diagram kernels", () -> {
            for (int qubits : List.of(40, 100)) {
                Map<String, ?> size = Map.of("qubits", qubits);
                bench.record(
                        "membership per shot: f4, " + qubits + " qubits",
                        bench.kernel(DiagramKernel.class, "contains", size).per(DiagramKernel.SHOTS));
                bench.record(
                        "nearest member per shot with one error: f4, " + qubits + " qubits",
                        bench.kernel(DiagramKernel.class, "nearest", size).per(DiagramKernel.REPAIRS));
            }
        });
    }

    private static Measurement census(Bench bench, int qubits, String... more) {
        Map<String, String> expected = Reference.rows("census-large.csv").stream()
                .filter(row -> String.valueOf(qubits).equals(row.get("qubits")))
                .findFirst()
                .orElseThrow();
        Consumer<Run> check = run -> List.of("subspaces", "frozen", "largest")
                .forEach(key -> run.expect(key, Objects.requireNonNull(expected.get(key))));
        return measure(bench, List.of("census", "--model", "f4", "--qubits", qubits), check, more);
    }

    private static void subspaces(Bench bench) throws IOException {
        int chain = bench.size(1000, 100);
        subspace(bench, "xxx, " + chain + " qubits", "10".repeat(chain / 2), halfFilled(chain), "--model", "xxx");
        int side = bench.size(11, 4);
        String grid = side + "x" + side;
        String size = bench.size("12083401651433651945979", "1234");
        subspace(bench, "blockade, " + grid, "0".repeat(side * side), size, "--model", "pxp", "--grid", grid);
        int qubits = bench.size(100, 20);
        String file = allPairs(bench.path("all-pairs.json"), qubits).toString();
        String name = "hopping between all pairs of " + qubits + " qubits";
        subspace(bench, name, "10".repeat(qubits / 2), halfFilled(qubits), "--model", file);
    }

    private static void subspace(Bench bench, String name, String initial, String size, String... model) {
        Measurement ours =
                measure(bench, List.of("subspace", "--initial", initial), run -> run.expect("size", size), model);
        compare(bench, "one subspace: " + name, ours, Target.speedAtLeast(1));
    }

    private static Measurement measure(Bench bench, List<Object> command, Consumer<Run> check, String... more) {
        List<Object> arguments = new ArrayList<>(command);
        arguments.addAll(List.of("--engine", "diagram"));
        arguments.addAll(List.of(more));
        return bench.cli(arguments.toArray()).heap(HEAP).measure(check);
    }

    private static void compare(Bench bench, String work, Measurement ours, Target target) {
        bench.compare(work, ours, PlainGraphFrames.name(bench), PlainGraphFrames.measure(bench), target);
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

    private static String halfFilled(int qubits) {
        BigInteger ways = BigInteger.ONE;
        for (int ones = 1; ones <= qubits / 2; ones++) {
            ways = ways.multiply(BigInteger.valueOf(qubits + 1L - ones)).divide(BigInteger.valueOf(ones));
        }
        return ways.toString();
    }
}
