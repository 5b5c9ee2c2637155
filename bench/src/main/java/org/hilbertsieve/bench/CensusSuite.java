package org.hilbertsieve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Run;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.DiagramCensus;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.testing.Reference;

/**
 * The graph engine as whole processes. Left to itself it counts a quick census without starting Spark, so rows marked
 * "on Spark" name a master, which makes executors do the labelling.
 */
public final class CensusSuite implements Suite {
    private static final Target FASTER = Target.speedAtLeast(1);
    private static final String UNION_FIND = "one-thread union-find";

    @Override
    public void run(Bench bench) {
        bench.part("census of f4", () -> againstGraphFrames(bench));
        int qubits = bench.size(28, 18);
        bench.part("census of pair-hopping", () -> againstUnionFind(bench, "pair-hopping", "pair-hopping", qubits));
        bench.part(
                "census of a random model",
                () -> againstUnionFind(bench, qubits + " random 4-site gates", scattered(bench, qubits), qubits));
        bench.part("census growth", () -> growth(bench));
        bench.part("census on small executors", () -> smallExecutors(bench));
        bench.part("census of negations", () -> negations(bench));
        bench.part("census merged by GraphFrames", () -> mergedByGraphFrames(bench));
        bench.part("census on more cores", () -> scaling(bench));
    }

    private static void againstGraphFrames(Bench bench) {
        for (int qubits : bench.size(List.of(28, 34), List.of(16))) {
            bench.compare(
                    "census, graph engine on Spark: f4, " + qubits + " qubits, 8 GB heap",
                    onSpark(census(bench, "f4", qubits)).heap("8g").measure(expect(f4ByDiagrams(qubits))),
                    PlainGraphFrames.name(bench),
                    PlainGraphFrames.measure(bench),
                    FASTER);
        }
        int qubits = bench.size(30, 24);
        String reference = Reference.rows("census-large.csv").stream()
                .filter(row -> Integer.toString(qubits).equals(row.get("qubits")))
                .map(row -> row.get("subspaces") + " " + row.get("frozen") + " " + row.get("largest"))
                .findFirst()
                .orElseThrow();
        bench.record(
                "census, merged by GraphFrames, with its table: f4, " + qubits + " qubits, 4 GB heap",
                census(bench, "f4", qubits, "--merge", "graphframes", "--output", Launch.OUTPUT)
                        .heap("4g")
                        .measure(expect(reference)));
    }

    private static void againstUnionFind(Bench bench, String name, String model, int qubits) {
        List<String> answers = new ArrayList<>();
        Measurement baseline =
                bench.java(PlainUnionFind.class, model, qubits).heap("4g").measure(run -> answers.add(run.stdout()));
        String work = ": " + name + ", " + qubits + " qubits, 2 cores";
        bench.compare(
                "census, graph engine" + work,
                census(bench, model, qubits).cores(2).heap("4g").measure(expect(answers.get(0))),
                UNION_FIND,
                baseline,
                FASTER);
        bench.compare(
                "census, graph engine on Spark" + work,
                onSpark(census(bench, model, qubits)).cores(2).heap("4g").measure(expect(answers.get(0))),
                UNION_FIND,
                baseline,
                Target.SHOW_SPEED);
    }

    /** Each size against the one before. The largest take minutes, so they run once. */
    private static void growth(Bench bench) {
        int first = bench.size(32, 20);
        Measurement before = null;
        for (int qubits = first; qubits <= bench.size(40, 21); qubits++) {
            String work = "census through Spark: pair-hopping, " + qubits + " qubits, 8 GB heap";
            Measurement now = embedded(bench, qubits);
            if (before == null) {
                bench.record(work, now);
            } else {
                bench.compare(work, now, "one qubit fewer", before, Target.timeAtMost(2.2));
            }
            before = now;
        }
    }

    private static Measurement embedded(Bench bench, int qubits) {
        return bench.shared(
                "pair-hopping at " + qubits,
                () -> onSpark(census(bench, "pair-hopping", qubits))
                        .heap("8g")
                        .repeatsAtMost(qubits > 36 ? 1 : 3)
                        .countShuffle()
                        .measure(pairHopping(qubits)));
    }

    private static void smallExecutors(Bench bench) {
        int qubits = bench.size(36, 20);
        bench.compare(
                "census: pair-hopping, " + qubits + " qubits, two executor JVMs of 2 GB and a 1 GB driver",
                census(bench, "pair-hopping", qubits)
                        .heap("1g")
                        .submit("--master", "local-cluster[2,1,2048]", "--executor-memory", "2g")
                        .measure(pairHopping(qubits)),
                "embedded",
                embedded(bench, qubits),
                Target.timeAtMost(1.5));
    }

    /** Every move between a four-qubit word and its negation gives pair-hopping's number of subspaces. */
    private static void negations(Bench bench) throws IOException {
        int qubits = bench.size(34, 20);
        for (int word = 0; word < bench.size(8, 2); word++) {
            String move = EditMap.builder(4).connect(word, 15 - word).build().toString();
            Path model = Files.writeString(
                    bench.path("negation.yaml"), "gates:\n  - {moves: [\"" + move + "\"], sites: chain}\n");
            bench.compare(
                    "census through Spark: " + move + ", " + qubits + " qubits",
                    onSpark(census(bench, model.toString(), qubits)).heap("8g").measure(pairHopping(qubits)),
                    "pair-hopping",
                    embedded(bench, qubits),
                    Target.timeAtMost(12));
        }
    }

    /** The variable names the {@code submit.sh} of a built checkout of an earlier release. */
    private static void mergedByGraphFrames(Bench bench) {
        int qubits = bench.size(32, 20);
        String work = "census, --merge graphframes: pair-hopping, " + qubits + " qubits, 8 GB heap";
        Supplier<Launch> census = () ->
                census(bench, "pair-hopping", qubits, "--merge", "graphframes").heap("8g");
        Measurement ours = census.get().measure(pairHopping(qubits));
        String release = System.getenv("HILBERT_SIEVE_RELEASE");
        if (release == null) {
            bench.record(work, ours);
        } else {
            bench.compare(
                    work,
                    ours,
                    "the release",
                    census.get().through(Path.of(release)).repeatsAtMost(1).measure(pairHopping(qubits)),
                    Target.speedAtLeast(5));
        }
    }

    private static void scaling(Bench bench) {
        int qubits = bench.size(33, 20);
        String work = "census, graph engine: pair-hopping, " + qubits + " qubits, ";
        bench.compare(
                work + "2 cores",
                onSpark(census(bench, "pair-hopping", qubits))
                        .heap("4g")
                        .cores(2)
                        .measure(pairHopping(qubits)),
                "1 core",
                onSpark(census(bench, "pair-hopping", qubits))
                        .heap("4g")
                        .cores(1)
                        .measure(pairHopping(qubits)),
                Target.SHOW_SPEED);
        bench.compare(
                work + "2 executor JVMs on 2 cores",
                onExecutors(bench, qubits, 2),
                "1 executor JVM on 1 core",
                onExecutors(bench, qubits, 1),
                Target.SHOW_SPEED);
    }

    private static Measurement onExecutors(Bench bench, int qubits, int executors) {
        return census(bench, "pair-hopping", qubits)
                .heap("4g")
                .cores(executors)
                .submit("--master", "local-cluster[" + executors + ",1,1024]")
                .measure(pairHopping(qubits));
    }

    private static Launch census(Bench bench, String model, int qubits, String... options) {
        Stream<Object> fixed = Stream.of("census", "--engine", "graph", "--model", model, "--qubits", qubits);
        return bench.cli(Stream.concat(fixed, Stream.of(options)).toArray());
    }

    private static Launch onSpark(Launch launch) {
        return launch.conf("spark.master", "local[*]");
    }

    /** Takes subspaces, frozen and largest, as the baselines print them. */
    private static Consumer<Run> expect(String figures) {
        return run -> {
            JsonNode summary = run.json();
            List<String> found = Stream.of("subspaces", "frozen", "largest")
                    .map(key -> summary.path(key).asText())
                    .toList();
            Bench.check("the census", figures, String.join(" ", found));
        };
    }

    /** The subspaces of an open chain follow S(n) = 2 S(n-1) - S(n-4). */
    private static Consumer<Run> pairHopping(int qubits) {
        long[] counts = Arrays.copyOf(new long[] {1, 2, 4, 8}, qubits + 1);
        for (int n = 4; n <= qubits; n++) {
            counts[n] = 2 * counts[n - 1] - counts[n - 4];
        }
        return run -> run.expect("subspaces", counts[qubits]);
    }

    private static String f4ByDiagrams(int qubits) {
        DiagramCensus census =
                DiagramCensus.run(Reference.model("f4", "open", qubits), NodeBudget.DEFAULT, Progress.SILENT);
        BigInteger largest =
                census.subspaces().stream().map(DiagramCensus.Entry::size).reduce(BigInteger.ONE, BigInteger::max);
        BigInteger subspaces =
                census.frozenCount().add(BigInteger.valueOf(census.subspaces().size()));
        return subspaces + " " + census.frozenCount() + " " + largest;
    }

    /**
     * A model file with a gate for each qubit, each one move on four random sites. Narrower gates or more moves would
     * flatter the engine: they connect so much that its contraction leaves next to nothing.
     */
    private static String scattered(Bench bench, int qubits) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("gates:\n");
        for (int gate = 0; gate < qubits; gate++) {
            int[] patterns = random.ints(0, 16).distinct().limit(2).toArray();
            EditMap move = EditMap.builder(4).connect(patterns[0], patterns[1]).build();
            int[] sites = random.ints(0, qubits).distinct().limit(4).toArray();
            text.append("  - {moves: [\"" + move + "\"], sites: [" + Arrays.toString(sites) + "]}\n");
        }
        return Files.writeString(bench.path("scattered.yaml"), text).toString();
    }
}
