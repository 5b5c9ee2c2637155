package org.hilbertsieve.jobs.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.HammingDistance;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.source.Models;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.postselect.PostselectJob;
import org.hilbertsieve.jobs.postselect.PostselectResult;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command on sites with more than two levels. */
class LevelsCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "spin1-dipole, 11481, 4753, 126",
        "t-jz, 2047, 1025, 252",
        "pair-flip, 2047, 1536, 3543",
        "motzkin, 66, 11, 3915"
    })
    void everyEngineCountsTheKnownChains(String model, String subspaces, String frozen, String largest) {
        for (String engine : List.of("graph", "diagram", "rules")) {
            JsonNode summary = Cli.summary("census --model {} --sites 10 --engine {}", model, engine);

            assertThat(Stream.of("qubits", "states", "subspaces", "frozen", "largest")
                            .map(key -> summary.get(key).asText()))
                    .containsExactly("10", "59049", subspaces, frozen, engine.equals("rules") ? "null" : largest);
        }
    }

    @Test
    void rulesReachTheClosedFormsAtAHundredSites() {
        BigInteger[] pell = {BigInteger.ONE, BigInteger.TWO};
        for (int n = 2; n <= 100; n++) {
            pell = new BigInteger[] {pell[1], pell[1].shiftLeft(1).add(pell[0])};
        }
        BigInteger words = BigInteger.TWO.pow(101).subtract(BigInteger.ONE);
        Map.of(
                        "spin1-dipole",
                        pell[1].shiftLeft(1).subtract(BigInteger.ONE),
                        "t-jz",
                        words,
                        "pair-flip",
                        words,
                        "motzkin",
                        101 * 102 / 2)
                .forEach((model, count) -> assertThat(Cli.summary("census --model {} --sites 100 --engine rules", model)
                                .get("subspaces")
                                .asText())
                        .as(model)
                        .isEqualTo(count.toString()));
    }

    @Test
    @Tag("slow")
    void randomModelsEqualBruteForce() throws IOException {
        Random random = new Random(19);
        for (int trial = 0; trial < 16; trial++) {
            int levels = new int[] {3, 4, 3, 5, 3, 4, 6, 10}[trial % 8];
            DigitModel model = new DigitModel(random, levels, levels < 5 ? 5 : levels < 10 ? 4 : 3);
            BitOrder order = BitOrder.values()[trial % 2];
            String options =
                    " --model " + Files.writeString(folder.resolve("model.yaml"), model.text) + " --bit-order " + order;
            Path out = folder.resolve("out");
            String written = options + " --overwrite --runner threads --output " + out;
            for (String engine : List.of("--engine diagram", "--engine graph", "--block-qubits " + (1 + trial % 3))) {
                Cli.summary("census --labels " + engine + written);
                assertThat(DuckDb.rows(out.resolve("labels"), "bitstring, representative"))
                        .as(model.text)
                        .isEqualTo(model.least.entrySet().stream()
                                .map(row -> order.respell(row.getKey()) + "|" + order.respell(row.getValue()))
                                .sorted()
                                .toList());
            }
            assertThat(Cli.summary("census --engine rules" + options)
                            .get("subspaces")
                            .asInt())
                    .isEqualTo(Set.copyOf(model.least.values()).size());
            String initial = model.digits(random.nextInt(model.least.size()), model.sites);
            for (String engine : List.of("bfs", "diagram", "rules")) {
                JsonNode summary =
                        Cli.summary("subspace --initial {} --engine {}" + written, order.respell(initial), engine);
                assertThat(summary.get("representative").asText()).isEqualTo(order.respell(model.least.get(initial)));
                if (!engine.equals("rules")) {
                    assertThat(DuckDb.rows(out.resolve("states"), "bitstring"))
                            .isEqualTo(model.subspace(initial).stream()
                                    .map(order::respell)
                                    .sorted()
                                    .toList());
                }
            }
            checkLaws(model, Cli.summary("explain" + options), order);
        }
    }

    @Test
    @Tag("slow")
    void selectionAndRepairEqualBruteForce() throws IOException {
        Random random = new Random(20);
        for (int trial = 0; trial < 8; trial++) {
            int levels = new int[] {3, 4, 5, 10}[trial / 2];
            DigitModel model = new DigitModel(random, levels, levels < 5 ? 5 : levels < 10 ? 4 : 3);
            BitOrder order = BitOrder.values()[trial % 2];
            String initial = model.digits(random.nextInt(model.least.size()), model.sites);
            List<String> members = model.subspace(initial);
            Path out = folder.resolve("out");
            String command = "postselect --runner threads --overwrite --output " + out + " --bit-order " + order
                    + " --initial " + order.respell(initial)
                    + " --model " + Files.writeString(folder.resolve("model.yaml"), model.text)
                    + " --input "
                    + Files.write(
                            folder.resolve("shots.txt"),
                            model.least.keySet().stream().map(order::respell).toList());
            for (String method :
                    List.of("--method chi --mu 50", "--repair", "--repair-rule uniform", "--repair-rule weighted")) {
                JsonNode observed = Cli.summary(command + " --observable f=N0^2+N1*N2 " + method)
                        .at("/observables/0");

                assertThat(DuckDb.rows(out.resolve("kept"), "bitstring"))
                        .as(model.text)
                        .isEqualTo(members.stream().map(order::respell).sorted().toList());
                double mean = members.stream()
                        .mapToDouble(state ->
                                Math.pow(state.charAt(0) - '0', 2) + (state.charAt(1) - '0') * (state.charAt(2) - '0'))
                        .average()
                        .orElseThrow();
                assertThat(List.of(
                                observed.get("selected").asDouble(),
                                observed.get("uniform").asDouble()))
                        .allMatch(value -> Math.abs(value - mean) < 1e-9);
                for (String row : method.contains("repair")
                        ? DuckDb.rows(out.resolve("repaired"), "bitstring, repaired_bitstring, repair_distance")
                        : List.<String>of()) {
                    String[] cells = row.split("\\|");
                    ToIntFunction<String> distance =
                            member -> new HammingDistance().apply(order.respell(cells[0]), member);
                    String nearest = Collections.min(members, Comparator.comparingInt(distance));
                    assertThat(order.respell(cells[1])).isIn(method.equals("--repair") ? List.of(nearest) : members);
                    assertThat(distance.applyAsInt(order.respell(cells[1])))
                            .isEqualTo(distance.applyAsInt(nearest))
                            .hasToString(cells[2]);
                }
            }
        }
    }

    /** The kept shots have 4 nine times as often as 1, and so must the repairs. That site lies across two words. */
    @Test
    void aWeightedRepairFollowsTheLevelsOfTheKeptShots() throws IOException {
        Path model =
                Files.writeString(folder.resolve("model.yaml"), "levels: 5\ngates: [{moves: [1 <-> 4], sites: [0]}]");
        String rest = "3".repeat(21);
        Path shots = Files.writeString(
                folder.resolve("shots.txt"),
                ("1" + rest + "\n").repeat(99) + ("4" + rest + "\n").repeat(899) + ("0" + rest + "\n").repeat(4000));

        Cli.summary(
                "postselect --model {} --initial {} --input {} --repair-rule weighted --output {}",
                model,
                "1" + rest,
                shots,
                folder.resolve("out"));

        assertThat(DuckDb.rows(folder.resolve("out/repaired"), "repaired_bitstring").stream()
                        .filter(("1" + rest)::equals)
                        .count())
                .isBetween(330L, 470L);
    }

    @Test
    void digitsAreReadFromEveryKindOfFile() throws IOException {
        Map<String, String> files = Map.of(
                "counts.json", "{\"1200\": 3, \"0102\": 2, \"2100\": 1}",
                "no-zeros.json", "{\"1200\": 3, \"1020\": 2, \"2222\": 1}",
                "lists.json", "[[1,2,0,0],[1,2,0,0],[1,2,0,0],[0,1,0,2],[0,1,0,2],[2,1,0,0]]",
                "counts.csv", "state,count\n1200,3\n0102,2\n2100,1\n",
                "no-zeros.csv", "state,count\n1200,3\n1020,2\n2100,1\n",
                "bare.csv", "1200,3\n0102,2\n2100,1\n",
                "columns.csv", "q0,q1,q2,q3,count\n1,2,0,0,3\n0,1,0,2,2\n2,1,0,0,1\n",
                "savetxt.txt", "1.0e+00 2.0e+00 0.0e+00 0.0e+00\n".repeat(5) + "2.0e+00 1.0e+00 0.0e+00 0.0e+00\n",
                "rows.txt", "2 1 0 0\n" + "0 1 2 0\n".repeat(5),
                "records.jsonl", "{\"bitstring\": \"1200\", \"count\": 5}\n{\"bitstring\": \"2100\", \"count\": 1}\n");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path input = Files.writeString(folder.resolve(file.getKey()), file.getValue());
            JsonNode summary = Cli.summary("postselect --model t-jz --initial 0120 --input {}", input);

            assertThat(summary.get("kept") + " of " + summary.get("shots"))
                    .as(file.getKey())
                    .isEqualTo("5 of 6");
        }
        Path numbers = Files.writeString(folder.resolve("numbers.txt"), "15\n45\n63\n");
        assertThat(Cli.summary("postselect --model t-jz --initial 0120 --integers --input {}", numbers)
                        .get("kept")
                        .asInt())
                .isEqualTo(2);
        Path bad = Files.writeString(folder.resolve("bad.txt"), "0120\n0130\n");
        assertThat(Cli.refusal("postselect --model t-jz --initial 0120 --input {}", bad))
                .contains("line 2", "'3'", "a digit from 0 to 2");
        assertThat(Cli.refusal("postselect --model t-jz --initial 0120 --invert --input {}", bad))
                .contains("--invert");
        assertThat(Cli.refusal("postselect --model t-jz --initial 0120 --observable z=Z0 --input {}", bad))
                .contains("Write N0");
    }

    @Test
    @Tag("slow")
    void sparkReadsDigitsToo() {
        SparkSession spark = TestSpark.session();
        Model model = Models.builtIn("t-jz", new ModelOptions().qubits(4));
        for (String rows : List.of(
                "('1200'), ('2100'), ('0102')", "(array(1, 2, 0, 0)), (array(2, 1, 0, 0)), (array(0, 1, 0, 2))")) {
            PostselectResult result = new PostselectJob(model)
                    .initial("0120")
                    .input(spark.sql("select * from values " + rows + " as t(bitstring)"))
                    .run(spark);

            assertThat(result.kept().intValue()).isEqualTo(2);
        }
        assertThat(spark.sql(
                                "select sieve_representative('2010', 't-jz --sites 4'), sieve_repair('1120', 't-jz', '0120')")
                        .first()
                        .mkString(" "))
                .isEqualTo("0021 0120");
    }

    @Test
    void explainNamesChargeAndDipoleMoment() throws IOException {
        Path clock = Files.writeString(
                folder.resolve("clock.yaml"),
                "levels: 3\ngates: [{moves: [00 <-> 12 <-> 21, 01 <-> 10 <-> 22, 02 <-> 20 <-> 11], sites: chain}]");
        Map.of(
                        "spin1-dipole",
                        List.of("sum_i N[i]", "sum(i=1..7) i N[i]"),
                        "t-jz",
                        List.of("sum_i N[i]", "sum_i P2[i]"),
                        "motzkin",
                        List.of("sum_i (P1[i] - P2[i])"),
                        clock,
                        List.of("sum_i N[i] modulo 3"))
                .forEach((model, laws) -> assertThat(Cli.summary("explain --model {} --sites 8", model)
                                .get("laws"))
                        .map(JsonNode::asText)
                        .isEqualTo(laws));
    }

    @Test
    void whatCannotServeSuchAModelSaysSo() throws IOException {
        assertThat(Cli.refusal(
                        "simulate --model t-jz --initial 0120 --steps 1 --shots 1 --output {}", folder.resolve("out")))
                .contains("simulate works only on qubits");
        assertThat(Cli.refusal("calibrate --model t-jz --sites 4")).contains("calibrate works only on qubits");
        assertThat(Cli.refusal("census --model t-jz --sites 4 --basis x")).contains("--basis x is a basis of qubits");
        assertThat(Cli.refusal("census --model t-jz --sites 32 --engine graph")).contains("the limit is 31 sites");
        assertThat(Cli.refusal("subspace --model t-jz --sites 5 --initial 0120"))
                .contains("has 4 digits, but the model has 5 sites");
        Path file = Files.writeString(
                folder.resolve("bad.yaml"), "levels: 3\nqubits: 4\ngates:\n- moves: [01 <-> 30]\n  sites: chain\n");
        assertThat(Cli.refusal("census --model {}", file)).contains("bad.yaml:4:", "a digit from 0 to 2");
    }

    /** Each law has one value on each subspace, and two witnesses lie in different ones. */
    private static void checkLaws(DigitModel model, JsonNode summary, BitOrder order) {
        for (JsonNode law : summary.get("conserved")) {
            ToLongFunction<String> value = state -> {
                long sum = 0;
                for (JsonNode term : law.get("terms")) {
                    int digit = state.charAt(term.get("site").asInt()) - '0';
                    String operator = term.get("operator").asText();
                    sum += term.get("coefficient").asLong()
                            * (operator.equals("N") ? digit : operator.equals("P" + digit) ? 1 : 0);
                }
                return law.get("modulus").asInt() == 0
                        ? sum
                        : sum % law.get("modulus").asInt();
            };
            assertThat(model.least.entrySet())
                    .as(law.toString())
                    .allMatch(row -> value.applyAsLong(row.getKey()) == value.applyAsLong(row.getValue()));
        }
        assertThat(summary.get("witnesses"))
                .map(state -> model.least.get(order.respell(state.asText())))
                .doesNotContainNull()
                .doesNotHaveDuplicates();
    }
}
