package org.hilbertsieve.jobs.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.census.CensusJob.Engine;
import org.hilbertsieve.jobs.census.CensusJob.Frozen;
import org.hilbertsieve.jobs.census.CensusJob.Merge;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Option;

class CensusJobTest {
    private static final JobContext NO_SPARK = new JobContext(
            () -> {
                throw new AssertionError("Spark was started");
            },
            Configuration::new,
            Progress.SILENT);

    private final SparkSession spark = TestSpark.session();

    @TempDir
    Path folder;

    @Test
    void bothEnginesWriteTheTablesOfBruteForce() {
        Random random = new Random(7);
        for (int trial = 0; trial < 3; trial++) {
            Model model = trial == 0 ? RandomModels.repeated(random, 10) : RandomModels.scattered(random, 10, 9);
            BitOrder order = trial == 1 ? BitOrder.Q0_LAST : BitOrder.Q0_FIRST;
            CensusResult diagram = checkTables(new CensusJob(model).engine(Engine.DIAGRAM), model, order);
            CensusJob job = new CensusJob(model).merge(Merge.LOCAL).blockQubits(trial == 0 ? null : 3 * trial);
            CensusResult graph = checkTables(trial == 0 ? job : job.capacity(cramped(1_000_000)), model, order);
            assertThat(graph.sizes()).isEqualTo(diagram.sizes());
            assertThat(graph.summary().get("size_spectrum"))
                    .isEqualTo(diagram.summary().get("size_spectrum"));
        }
    }

    @Test
    void bordersThatTheDriverCannotHoldArePairedByAShuffle() {
        Model model = Reference.model("f4", "periodic", 12);
        CensusPlan plan = CensusPlan.of(model, 6, false);
        CensusJob job = new CensusJob(model).blockQubits(6).capacity(cramped(30 * plan.cutEdges()));
        CensusResult result = checkTables(job, model, BitOrder.Q0_FIRST);
        assertThat(result.summary().get("merge")).isEqualTo("local");
        assertThat(remainderEdges(result)).isPositive();
        assertThat(rounds(result)).isZero();
    }

    @Test
    @Tag("slow")
    void aRemainderThatTheDriverCannotHoldIsContractedInRounds() {
        Random random = new Random(15);
        for (int trial = 0; trial < 2; trial++) {
            Model model = trial == 0
                    ? Reference.model("f4", "periodic", 12)
                    : RandomModels.scattered(random, 12, 4 + 2 * trial);
            CensusJob job = new CensusJob(model).blockQubits(6).capacity(cramped(0));
            Map<BigInteger, BigInteger> withoutCheckpoints = job.run(spark).sizes();

            CensusResult result = checkTables(job, model, BitOrder.Q0_FIRST);

            assertThat(rounds(result)).isGreaterThan(trial == 0 ? 2 : 0);
            assertThat(withoutCheckpoints).isEqualTo(result.sizes());
            assertThatThrownBy(() -> job.merge(Merge.LOCAL).run(spark))
                    .isInstanceOf(UserException.class)
                    .hasMessageContainingAll("--merge local would hold", "room for 0", "Use --merge auto");
        }
    }

    @Test
    void tellsItsCostFirstAndWarnsOfASmallDisk() {
        List<String> lines = new ArrayList<>();
        Model model = Reference.model("pair-hopping", "open", 45);
        Summary summary = new Summary("census", model);
        CensusPlan plan = CensusPlan.of(model, null, false);
        JobContext context = new JobContext(TestSpark::session, Configuration::new, lines::add);

        new CostEstimate(
                        plan,
                        true,
                        new org.apache.hadoop.fs.Path(folder.resolve("no/such").toUri()))
                .announce(context, summary);

        assertThat(lines).hasSize(3);
        assertThat(lines.get(0))
                .startsWith("Plan: ")
                .contains("core-hours", "GB of scratch space", "GB of checkpoints");
        assertThat(lines.get(1)).contains("for scratch space, but the disk has", "spark.local.dir");
        assertThat(lines.get(2)).contains("for checkpoints, but the disk has", "--output");
    }

    @Test
    @Tag("slow")
    void graphFramesWritesTheSameTablesAndLeavesTheSessionAsItWas() throws IOException {
        Model model = RandomModels.scattered(new Random(11), 12, 6);
        int cached = spark.sparkContext().getPersistentRDDs().size();
        String settings = spark.conf().getAll().toString();
        CensusResult result = checkTables(
                new CensusJob(model).merge(Merge.GRAPHFRAMES).blockQubits(6).capacity(new Capacity(0, 200, 50, false)),
                model,
                BitOrder.Q0_FIRST);
        assertThat(rounds(result)).isPositive();
        assertThat(result.summary().get("merge")).isEqualTo("graphframes");
        assertThat(remainderEdges(result)).isPositive();
        assertThat(spark.sparkContext().getCheckpointDir().isEmpty()).isTrue();
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isLessThanOrEqualTo(cached);
        assertThat(spark.conf().getAll().toString()).isEqualTo(settings);
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left).containsExactly(folder.resolve("out"));
        }
    }

    @Test
    @Tag("slow")
    void graphFramesReproducesAReferenceRowWithoutAnOutput() {
        CensusResult result = new CensusJob(Reference.model("f4", "open", 17))
                .merge(Merge.GRAPHFRAMES)
                .run(spark);
        assertThat(figures(result)).containsExactly("1212", "1058", "2686");
        assertThat(remainderEdges(result)).isPositive();
    }

    @Test
    @Tag("slow")
    void graphFramesTidiesTheSessionsOwnFolder() {
        SparkContext context = spark.sparkContext();
        context.setCheckpointDir(folder.toString());
        String own = context.getCheckpointDir().get();
        try {
            CensusJob job = new CensusJob(Reference.model("t6", "periodic", 12)).merge(Merge.GRAPHFRAMES);
            CensusResult result = job.run(spark);
            assertThat(result.summary().get("merge")).isEqualTo("graphframes");
            assertThat(figures(result)).containsExactly("9", "4", "1848");
            assertThat(context.getCheckpointDir().get()).isEqualTo(own);
            assertThat(folder.resolve(new org.apache.hadoop.fs.Path(own).getName()))
                    .isEmptyDirectory();
        } finally {
            context.checkpointDir_$eq(Option.empty());
        }
    }

    @Test
    void frozenStatesCanBeCountedWithoutRows() {
        for (Engine engine : List.of(Engine.GRAPH, Engine.DIAGRAM)) {
            CensusResult result = new CensusJob(Reference.model("f4", "open", 12))
                    .engine(engine)
                    .frozen(Frozen.COUNT)
                    .output(output())
                    .run(spark);
            assertThat(figures(result)).containsExactly("278", "186", "111");
            assertThat(result.summary().get("frozen_listed")).isEqualTo(false);
            assertThat(DuckDb.rows(folder.resolve("out/subspaces"), "count(*), sum(size)"))
                    .containsExactly("92|" + (4096 - 186));
        }
    }

    @Test
    void aTableWithNoRowsKeepsItsSchema() {
        for (Engine engine : List.of(Engine.GRAPH, Engine.DIAGRAM)) {
            new CensusJob(Model.builder(3).build())
                    .engine(engine)
                    .frozen(Frozen.COUNT)
                    .output(output())
                    .run(spark);
            assertThat(DuckDb.rows(folder.resolve("out/subspaces"), "representative, size, size_exact"))
                    .isEmpty();
        }
    }

    @Test
    void aSizePastALongIsNullBesideItsDigits() {
        new CensusJob(Reference.model("xxx", "open", 70)).output(output()).run(spark);
        assertThat(DuckDb.rows(folder.resolve("out/subspaces"), "representative, size, size_exact"))
                .hasSize(71)
                .contains("0".repeat(35) + "1".repeat(35) + "|null|112186277816662845432")
                .contains("0".repeat(69) + "1|70|70");
    }

    @Test
    void diagramsNeedNoSparkForFigures() {
        CensusResult result = new CensusJob(Reference.model("f4", "open", 40)).run(NO_SPARK);
        assertThat(figures(result)).containsExactly("3319446", "3319016", "13095008513");
        assertThat(result.summary().get("engine")).isEqualTo("diagram");
        assertThat(result.summary().get("frozen_listed")).isEqualTo(false);
    }

    @Test
    void aQuickCensusOfFiguresDoesNotStartSparkButUsesOneThatRuns() {
        for (Map<String, String> row : Reference.rows("census.csv")) {
            CensusJob job = new CensusJob(Reference.model(row)).engine(Engine.GRAPH);
            assertThat(figures(job.run(NO_SPARK)))
                    .as(row.toString())
                    .containsExactly(row.get("subspaces"), row.get("frozen"), row.get("largest"));
        }
        CensusResult result = new CensusJob(Reference.model("f4", "open", 30))
                .engine(Engine.GRAPH)
                .run(spark);
        assertThat(figures(result)).containsExactly("100166", "99856", "15134439");
        assertThat(((Map<?, ?>) result.summary().get("graph")).get("on_spark")).isEqualTo(true);
    }

    @Test
    void autoFallsBackToTheGraphEngineWhenDiagramsGrow() {
        CensusResult result = new CensusJob(Reference.model("pair-hopping", "open", 20))
                .maxNodes(500L)
                .run(spark);
        assertThat(result.summary().get("engine")).isEqualTo("graph");
        assertThat(figures(result)).containsExactly("266079", "110810", "252");
    }

    /** Cuts the sectors of any model, so that there is something to merge. */
    static Capacity cramped(long driverBytes) {
        return new Capacity(driverBytes, 30, 10, false);
    }

    static int rounds(CensusResult result) {
        return (Integer) ((Map<?, ?>) result.summary().get("graph")).get("rounds");
    }

    static List<String> figures(CensusResult result) {
        return Stream.of(result.subspaces(), result.frozen(), result.largest())
                .map(BigInteger::toString)
                .toList();
    }

    private static long remainderEdges(CensusResult result) {
        return (Long) ((Map<?, ?>) result.summary().get("graph")).get("remainder_edges");
    }

    private Output output() {
        return Output.to(folder.resolve("out").toString()).overwrite(true);
    }

    private CensusResult checkTables(CensusJob job, Model model, BitOrder order) {
        CensusResult result = job.labels(true).bitOrder(order).output(output()).run(spark);
        assertThat(DuckDb.rows(folder.resolve("out/subspaces"), "representative, size, size_exact"))
                .isEqualTo(BruteForce.census(model).entrySet().stream()
                        .map(entry -> order.respell(entry.getKey()) + "|" + entry.getValue() + "|" + entry.getValue())
                        .sorted()
                        .toList());
        int[] labels = BruteForce.labels(model);
        assertThat(DuckDb.rows(folder.resolve("out/labels"), "bitstring, representative"))
                .isEqualTo(IntStream.range(0, labels.length)
                        .mapToObj(state -> order.format(State.of(model.qubits(), state)) + "|"
                                + order.format(State.of(model.qubits(), labels[state])))
                        .sorted()
                        .toList());
        return result;
    }
}
