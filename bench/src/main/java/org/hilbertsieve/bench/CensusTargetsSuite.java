package org.hilbertsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;
import org.hilbertsieve.core.model.EditMap;

/** Each engine on further models and sizes, and the graph engine's options against its default. */
final class CensusTargetsSuite implements Suite {
    private static final String MODEL = Censuses.PAIR_HOPPING;

    @Override
    public void run(Bench bench) {
        bench.part("f4 by graph", () -> f4ByGraph(bench));
        bench.part("f4 by diagram", () -> f4ByDiagram(bench));
        bench.part("chains by rules", () -> byRules(bench));
        bench.part("small executors", () -> smallExecutors(bench));
        bench.part("negations", () -> negations(bench));
        bench.part("merge by GraphFrames", () -> mergedByGraphFrames(bench));
        bench.part("census on more cores", () -> {
            int qubits = bench.size(33, 20);
            Scaling.measure(
                    bench,
                    "`pair-hopping`, " + qubits + " qubits",
                    () -> Censuses.pairHopping(bench, qubits).heap("4g"));
        });
    }

    private static void f4ByGraph(Bench bench) {
        int qubits = bench.size(32, 24);
        bench.record(
                "F4, " + qubits + " qubits, on Spark",
                Censuses.f4(bench, "graph", qubits)
                        .conf("spark.master", "local[*]")
                        .measure());
        int merged = bench.size(30, 24);
        bench.record(
                "F4, " + merged + " qubits, `--merge graphframes`, with its table",
                Censuses.f4(bench, "graph", merged, "--merge=graphframes", "--output", Launch.OUTPUT)
                        .measure());
    }

    private static void f4ByDiagram(Bench bench) {
        for (int qubits : bench.size(List.of(24, 32, 50, 64, 100), List.of(24))) {
            bench.record(
                    "F4, " + qubits + " qubits, by diagram, with its table",
                    Censuses.f4(bench, "diagram", qubits, "--frozen=count", "--output", Launch.OUTPUT)
                            .measure());
        }
    }

    private static void byRules(Bench bench) {
        for (String model : List.of(MODEL, "pxp", "folded-xxz")) {
            for (int sites : bench.size(List.of(100, 1000), List.of(100))) {
                bench.record(
                        "`" + model + "`, " + sites + " qubits, by rules",
                        Censuses.byRules(bench, model, sites).measure());
            }
        }
    }

    private static void smallExecutors(Bench bench) {
        int qubits = bench.size(36, 20);
        bench.race(
                "`pair-hopping`, " + qubits + " qubits, two executor JVMs of 2 GB and a 1 GB driver",
                Censuses.pairHopping(bench, qubits)
                        .heap("1g")
                        .submit("--master", "local-cluster[2,1,2048]", "--executor-memory", "2g"),
                "ours in one JVM",
                Censuses.pairHopping(bench, qubits),
                Target.timeAtMost(1.5));
    }

    /** Every move between a four-qubit word and its negation gives pair-hopping's number of subspaces. */
    private static void negations(Bench bench) throws IOException {
        int qubits = bench.size(34, 20);
        Measurement pairHopping = Censuses.pairHopping(bench, qubits).measure();
        for (int word = 0; word < bench.size(8, 1); word++) {
            String move = EditMap.builder(4).connect(word, 15 - word).build().toString();
            Path model = Files.writeString(
                    bench.path("negation.yaml"), "gates:\n  - {moves: [\"" + move + "\"], sites: chain}\n");
            bench.compare(
                    "`" + move + "`, " + qubits + " qubits, on Spark",
                    Censuses.onSpark(bench, model.toString(), qubits)
                            .check(Censuses.countOf(MODEL, qubits))
                            .measure(),
                    "ours on `pair-hopping`",
                    pairHopping,
                    Target.timeAtMost(12));
        }
    }

    /** The variable names the {@code submit.sh} of a prepared checkout of an earlier release. */
    private static void mergedByGraphFrames(Bench bench) {
        int qubits = bench.size(32, 20);
        String work = "`pair-hopping`, " + qubits + " qubits, `--merge graphframes`";
        Supplier<Launch> census = () -> Censuses.by(bench, "graph", MODEL, qubits, "--merge", "graphframes")
                .check(Censuses.countOf(MODEL, qubits));
        Measurement ours = census.get().measure();
        String release = System.getenv("HILBERT_SIEVE_RELEASE");
        if (release == null) {
            bench.record(work, ours);
        } else {
            Measurement earlier =
                    census.get().through(Path.of(release).toAbsolutePath()).once();
            bench.compare(work, ours, "our earlier release", earlier, Target.speedAtLeast(5));
        }
    }
}
