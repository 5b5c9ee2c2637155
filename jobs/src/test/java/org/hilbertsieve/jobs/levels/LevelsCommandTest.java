package org.hilbertsieve.jobs.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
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
