package org.hilbertsieve.jobs.subspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Encoders;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.subspace.SubspaceJob.Engine;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

class SubspaceJobTest {
    private static final JobContext NO_SPARK = new JobContext(
            () -> {
                throw new AssertionError("Spark was started");
            },
            Configuration::new,
            Progress.SILENT);

    @TempDir
    Path folder;

    @Test
    void enginesAgreeWithBruteForceAndDrawTheSame() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            Model model = RandomModels.any(random, 9);
            SortedSet<State> expected = new TreeSet<>();
            String[] initials = new String[1 + random.nextInt(4)];
            for (int i = 0; i < initials.length; i++) {
                initials[i] = RandomModels.state(random, 9).toString();
                expected.addAll(BruteForce.subspace(model, State.parse(initials[i])));
            }
            State probe = RandomModels.state(random, 9);
            List<List<State>> draws = new ArrayList<>();
            for (Engine engine : List.of(Engine.AUTO, Engine.BFS, Engine.DIAGRAM)) {
                SubspaceResult result = new SubspaceJob(model)
                        .initial(initials)
                        .contains(probe.toString(), expected.last().toString())
                        .engine(engine)
                        .sample(20L)
                        .seed(trial)
                        .run(NO_SPARK);
                assertThat(result.size()).isEqualTo(expected.size());
                assertThat(result.representative()).isEqualTo(expected.first());
                assertThat(result.contains())
                        .containsEntry(probe.toString(), expected.contains(probe))
                        .containsEntry(expected.last().toString(), true);
                assertThat(result.firstDraws()).hasSize(20).isSubsetOf(expected);
                draws.add(result.firstDraws());
            }
            assertThat(draws).containsOnly(draws.get(0));
        }
    }

    @Test
    void bothEnginesListTheSameRowsInTheSameOrder() {
        // Two interleaved chains, which the diagram keeps apart.
        EditMap swap = EditMap.builder(2).connect(1, 2).build();
        ModelBuilder builder = Model.builder(16);
        for (int site = 0; site < 14; site++) {
            builder.gate(swap, site, site + 2);
        }
        Model model = builder.build();
        State initial = State.parse("1111111100000000");
        Subspace subspace = Diagrams.builder(model, NodeBudget.DEFAULT).subspace(initial);
        assertThat(subspace.listsAscending()).isFalse();
        List<String> expected = BruteForce.subspace(model, initial).stream()
                .map(BitOrder.Q0_LAST::format)
                .toList();
        assertThat(expected).hasSize(4900);
        for (Engine engine : List.of(Engine.BFS, Engine.DIAGRAM)) {
            Path out = folder.resolve(engine.toString());
            new SubspaceJob(model)
                    .initial(BitOrder.Q0_LAST.format(initial))
                    .bitOrder(BitOrder.Q0_LAST)
                    .engine(engine)
                    .output(Output.to(out.toString()))
                    .run(TestSpark.session());
            assertThat(rowsInOrder(out)).isEqualTo(expected);
        }
        assertThat(Listing.sortedBySpark(
                                JobContext.of(TestSpark.session()),
                                new DiagramMembers(subspace),
                                model.notation(BitOrder.Q0_LAST))
                        .as(Encoders.STRING())
                        .collectAsList())
                .isEqualTo(expected);
    }

    @Test
    void executorsWriteTheUniformSampleThatOneThreadDraws() {
        JsonNode summary = Cli.summary(
                "subspace --model f4 --initial 000000101000000 --sample 12800 --seed 7 --output {}", folder);
        List<String> rows = rowsInOrder(folder);
        Members members = EnumeratedMembers.search(
                Reference.model("f4", "open", 15), List.of(State.parse("000000101000000")), 100, Progress.SILENT);
        assertThat(rows)
                .isEqualTo(LongStream.range(0, 12800)
                        .mapToObj(number -> Listing.draw(members, 7, number).toString())
                        .toList());
        assertThat(summary.get("first_draws").get(19).asText()).isEqualTo(rows.get(19));
        Map<String, Long> counts = rows.stream().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
        assertThat(counts).hasSize(64);
        // The central 99.8% of chi-squared with 63 degrees of freedom.
        assertThat(counts.values().stream()
                        .mapToDouble(count -> Math.pow(count - 200, 2) / 200)
                        .sum())
                .isBetween(33.9, 103.5);
        assertThat(LongStream.range(0, 20)
                        .mapToObj(number -> Listing.draw(members, 8, number).toString()))
                .isNotEqualTo(rows.subList(0, 20));
    }

    @Test
    void summarizesAHugeSubspaceAndWritesAnEmptySample() {
        String initial = "10".repeat(50);
        String zeros = "0".repeat(100);
        JsonNode summary = Cli.summary(
                "subspace --model f4 --initial {} --contains {} --contains {} --sample 0 --output {}",
                initial,
                initial,
                zeros,
                folder);
        assertThat(summary.get("size").textValue()).isEqualTo("9025175043178210981062111163");
        assertThat(summary.get("engine").asText()).isEqualTo("diagram");
        assertThat(summary.get("contains").get(initial).booleanValue()).isTrue();
        assertThat(summary.get("contains").get(zeros).asText()).isEqualTo("false");
        assertThat(rowsInOrder(folder)).isEmpty();
    }

    @Test
    void membersSurviveEitherSerializer() {
        Model model = Reference.model("xxx", "open", 6);
        List<State> initials = List.of(State.parse("101010"));
        EngineChoice choice = new EngineChoice(
                Reach.ofMoves(model, initials, NodeBudget.CHEAP),
                NodeBudget.CHEAP,
                100,
                Progress.SILENT,
                warning -> {});
        for (Engine engine : List.of(Engine.BFS, Engine.DIAGRAM)) {
            for (Serializer kind : List.of(new JavaSerializer(new SparkConf()), new KryoSerializer(new SparkConf()))) {
                SerializerInstance serializer = kind.newInstance();
                ClassTag<Parcel<Members>> tag = ClassTag$.MODULE$.apply(Parcel.class);
                Members copy = serializer
                        .deserialize(serializer.serialize(new Parcel<>(choice.run(engine)), tag), tag)
                        .open();
                assertThat(copy.get(BigInteger.valueOf(19))).isEqualTo(State.parse("111000"));
            }
        }
    }

    @Test
    void autoFallsBackToTheSearch() {
        SubspaceResult result = new SubspaceJob(Reference.model("xxx", "open", 12))
                .initial("101010101010")
                .maxNodes(10L)
                .run(NO_SPARK);
        assertThat(result.engine()).isEqualTo(Engine.BFS);
        assertThat(result.size()).isEqualTo(BigInteger.valueOf(924));
    }

    @Test
    void rulesGiveTheRepresentativeAndMembershipButNoSize() {
        String line = "subspace --model pair-hopping --engine rules --initial 10011001 --initial 11111111 ";
        JsonNode summary = Cli.summary(line + "--contains 01101001 --contains 11111111 --contains 00001111");
        assertThat(summary.get("size").isNull()).isTrue();
        assertThat(summary.get("representative"))
                .isEqualTo(Cli.summary(line.replace("rules", "bfs")).get("representative"));
        assertThat(summary.get("contains")).extracting(JsonNode::asBoolean).containsExactly(true, true, false);
        assertThat(Cli.refusal(line + "--sample 3")).contains("--sample needs the members");
        assertThat(Cli.refusal(line + "--max-rules 1")).contains("budget of 1 rules");
    }

    @Test
    void refusesWithTheNextStep() {
        String xxx = "subspace --model xxx --initial 101010101010 ";
        assertThat(Cli.refusal(xxx + "--engine diagram --max-nodes 10"))
                .contains("budget of 10 nodes", "Raise --max-nodes", "--engine bfs");
        assertThat(Cli.refusal(xxx + "--engine bfs --max-states 923"))
                .contains("more than 923 states", "Raise --max-states", "--engine diagram");
        assertThat(Cli.refusal(xxx + "--initial 000000000000 --engine bfs --max-states 924"))
                .contains("more than 924 states");
        assertThat(Cli.refusal(xxx + "--max-nodes 10 --max-states 10")).contains("Neither engine", "--engine rules");
        assertThat(Cli.refusal(xxx + "--max-nodes 0")).contains("--max-nodes is 0, but must be 1 to");
        assertThat(Cli.refusal(xxx + "--sample -1")).contains("--sample is -1, but must be 0 to");
        assertThat(Cli.refusal(xxx + "--seed 3")).contains("Add --sample N");
        assertThat(Cli.refusal(xxx + "--contains 101")).contains("--contains '101' has 3 bits");
        assertThat(Cli.refusal("subspace --model xxx --qubits 4")).contains("Add --initial");
        Path out = folder.resolve("out");
        assertThat(Cli.refusal(xxx + "--max-rows 923 --output {}", out))
                .contains("has 924 states, but a listing may have 923 rows", "--sample N");
        assertThat(out).doesNotExist();
    }

    private static List<String> rowsInOrder(Path result) {
        return DuckDb.query("select bitstring from read_parquet('" + result
                + "/states/*.parquet', filename = true, file_row_number = true) order by filename, file_row_number");
    }
}
