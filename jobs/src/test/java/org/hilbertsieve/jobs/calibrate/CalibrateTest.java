package org.hilbertsieve.jobs.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.LiteralChi;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateTest {
    @Test
    @Tag("slow")
    void reproducesTheReferenceTable() {
        for (Map<String, String> row : Reference.rows("chi.csv")) {
            JsonNode searches = Cli.summary(
                            "calibrate --model {} --qubits {} --mu {}",
                            row.get("model"),
                            row.get("qubits"),
                            row.get("mu"))
                    .at("/searches/0");
            for (String key : List.of("mu", "failed_searches", "incomplete_subspaces", "max_depth")) {
                assertThat(searches.get(key).asText()).as("%s of %s", key, row).isEqualTo(row.get(key));
            }
        }
    }

    @Test
    void findsThePapersEighteenIncompleteSubspacesAndWritesThem(@TempDir Path folder) {
        Model model = Reference.model("f4", "open", 15);
        List<String> expected = Reference.HARD_F4_STATES.stream()
                .map(bits -> BruteForce.subspace(model, State.parse(bits)).first())
                .sorted()
                .map(least -> new StringBuilder(least.toString()).reverse().toString())
                .toList();
        Path out = folder.resolve("out");
        JsonNode summary =
                Cli.summary("calibrate --model f4 --qubits 15 --mu 9,5 --bit-order q0-last --output {}", out);
        assertThat(summary.at("/searches/1/incomplete_representatives"))
                .extracting(JsonNode::asText)
                .hasSize(18)
                .isEqualTo(expected);
        assertThat(summary.get("recommended_mu").isNull()).isTrue();
        assertThat(summary.get("recommended_method").asText()).isEqualTo("exact");
        assertThat(DuckDb.rows(
                        out.resolve("searches"),
                        "mu, searched, failed_searches, incomplete_subspaces, max_depth, false_rejections"))
                .containsExactly("5|32768|2272|45|11|null", "9|32768|1106|18|8|null");
        assertThat(DuckDb.rows(out.resolve("incomplete"), "mu, representative"))
                .hasSize(45 + 18)
                .contains("9|" + expected.get(3));
    }

    @Test
    @Tag("slow")
    void falseRejectionsAreWhatPostSelectionWouldLose() {
        Random random = new Random(1);
        int differing = 0;
        for (int trial = 0; trial < 40; trial++) {
            // Past 20 qubits the subspaces come from diagrams.
            Model model = trial % 2 == 0 ? RandomModels.any(random, 8) : RandomModels.scattered(random, 70, 10);
            List<State> initials =
                    List.of(RandomModels.state(random, model.qubits()), RandomModels.state(random, model.qubits()));
            Set<State> members = new TreeSet<>();
            List<State> accepted = new ArrayList<>();
            for (State initial : initials) {
                members.addAll(BruteForce.subspace(model, initial));
                accepted.add(LiteralChi.descend(model, initial, 1));
            }
            CalibrateResult result = new CalibrateJob(model)
                    .mu(List.of(1))
                    .initial(initials.stream().map(State::toString).toList())
                    .run(TestSpark.session());
            Searches found = result.searches().get(0);
            assertThat(result.searched()).isEqualTo(members.size());
            assertThat(found.harm().count())
                    .isEqualTo(members.stream()
                            .filter(member -> !accepted.contains(LiteralChi.descend(model, member, 1)))
                            .count());
            differing += found.harm().count() == found.failed().count() ? 0 : 1;
        }
        assertThat(differing).isPositive();
    }

    @Test
    void recommendsTheLeastDepthThatIsGoodEnough() {
        JsonNode t6 = Cli.summary("calibrate --model t6 --qubits 12");
        assertThat(t6.get("recommended_mu").asInt()).isEqualTo(2);
        assertThat(t6.get("searches")).hasSize(2);
        JsonNode paper = Cli.summary("calibrate --model f4 --initial 000000101000000 --mu 2");
        assertThat(paper.get("states").textValue()).isEqualTo("64");
        assertThat(paper.at("/searches/0/false_rejections").textValue()).isEqualTo("0");
        // Of 4,096 searches, 158 fail at depth 5 and 119 at depth 7.
        assertThat(Cli.run("calibrate --model f4 --qubits 12 --max-failure-rate 0.03")
                        .out())
                .contains("Searched from all 4,096 states.", "119 (2.91%)", "Recommended: --mu 7");
    }

    @Test
    void aCircuitIsCalibratedFromItsOwnStateOrFromAll(@TempDir Path folder) throws IOException {
        String gates = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[3]; creg c[3]; swap q[0], q[1]; swap q[1], q[2];";
        Path whole = Files.writeString(folder.resolve("whole.qasm"), gates);
        JsonNode zeros = Cli.summary("calibrate --circuit {}", whole);
        assertThat(zeros.get("states").textValue()).isEqualTo("1");
        assertThat(zeros.get("warnings").toString()).contains("No gate moves the initial state 000", "--all-states");

        JsonNode all = Cli.summary("calibrate --circuit {} --all-states", whole);
        assertThat(all.get("states").textValue()).isEqualTo("8");
        assertThat(all.get("warnings")).isEmpty();
        assertThat(Cli.refusal("calibrate --circuit {} --all-states --initial 100", whole))
                .contains("Give only one of them");

        Path part = Files.writeString(folder.resolve("part.qasm"), gates + " measure q[2] -> c[0];");
        assertThat(Cli.summary("calibrate --circuit {} --initial 100", part)
                        .get("warnings")
                        .toString())
                .contains("measures 1 of its 3 qubits", "postselect uses --method exact");
    }

    @Test
    void executorsSearchEveryStateOnce() {
        Model model = Reference.model("t6", "open", 18);
        SearchOutcomes alone = new Population(model, List.of(), NodeBudget.DEFAULT, message -> {})
                .all()
                .search(Chi.of(model, 1), List.of());
        CalibrateResult result = new CalibrateJob(model).run(TestSpark.session());
        Searches first = result.searches().get(0);
        assertThat(result.exhaustive()).isTrue();
        assertThat(first.failed().count()).isEqualTo(alone.failed);
        assertThat(first.maxDepth()).isEqualTo(alone.maxDepth);
        assertThat(first.incomplete()).containsExactlyInAnyOrderElementsOf(alone.incomplete);
        assertThat(result.recommendedMu()).hasValue(2);
    }

    @Test
    void aSampleBracketsTheTrueRate() {
        String line = "calibrate --model f4 --qubits 15 --mu 3 --samples 20000 --seed {}";
        JsonNode summary = Cli.summary(line, 1);
        JsonNode searches = summary.at("/searches/0");
        assertThat(summary.get("exhaustive").asBoolean()).isFalse();
        assertThat(15626 / 32768.0)
                .isBetween(
                        searches.get("failure_rate_low").asDouble(),
                        searches.get("failure_rate_high").asDouble());
        assertThat(Cli.summary(line, 1).at("/searches/0")).isEqualTo(searches);
        assertThat(Cli.summary(line, 2).at("/searches/0")).isNotEqualTo(searches);

        CalibrateJob two = new CalibrateJob(Reference.model("f4", "open", 15))
                .initial(Reference.HARD_F4_STATES.subList(0, 2))
                .mu(List.of(5));
        double truth = two.run(TestSpark.session()).searches().get(0).harm().share();
        Rate drawn =
                two.samples(20_000).run(TestSpark.session()).searches().get(0).harm();
        assertThat(truth).isBetween(drawn.low(), drawn.high()).isPositive();
    }

    @Test
    void samplesWhereNothingCouldBeListed() {
        JsonNode whole = Cli.summary("calibrate --model t6 --qubits 70 --samples 100 --max-failure-rate 0.001");
        assertThat(whole.at("/searches/0/failed_searches").asInt()).isEqualTo(100);
        assertThat(whole.get("recommended_mu").asInt()).isEqualTo(2);
        assertThat(whole.at("/warnings/0").asText()).contains("100 draws are too few");
        assertThat(Cli.run("calibrate --model xxx --initial {}", "10".repeat(20))
                        .out())
                .contains("10,000 uniform draws among the 137,846,528,820 states", "0 (0% to 0.0369%)", "--mu 1");
    }

    @Test
    void intervalsAreClopperPearson() {
        assertThat(Rate.of(0, 1000, false).high()).isCloseTo(1 - Math.pow(0.025, 0.001), within(1e-10));
        assertThat(Rate.of(20, 20, false).low()).isCloseTo(Math.pow(0.025, 0.05), within(1e-10));
        assertThat(Rate.of(1, 20, false).low()).isCloseTo(1 - Math.pow(0.975, 0.05), within(1e-10));
    }

    @Test
    @Tag("slow")
    void aDepthPastChisLimitCostsOnlyItsOwnRow() {
        String line = "calibrate --model xxx --boundary periodic --qubits 60 --samples 1 --mu {}";
        JsonNode summary = Cli.summary(line, "1,40");
        assertThat(summary.get("searches")).hasSize(1);
        assertThat(summary.at("/warnings/0").asText()).startsWith("Depths from 40 on were not measured.");
        assertThat(Cli.refusal(line, 40)).contains("With --mu 40, one step of chi");
    }

    @Test
    void refusesBadOptions() {
        String f4 = "calibrate --model f4 --qubits 30 ";
        assertThat(Cli.refusal(f4 + "--mu 3,0")).contains("--mu is 0");
        assertThat(Cli.refusal(f4 + "--mu deep")).contains("'deep'");
        assertThat(Cli.refusal(f4 + "--samples 0")).contains("--samples is 0, but must be 1 to");
        assertThat(Cli.refusal(f4 + "--samples 5 --exhaustive")).contains("Give only one of them");
        assertThat(Cli.refusal(f4 + "--exhaustive")).contains("1,073,741,824 states, but the limit is");
        assertThat(Cli.refusal(f4 + "--max-failure-rate 5")).contains("Write 0.01 for 1%");
        assertThat(Cli.refusal(f4 + "--initial 0101")).contains("has 4 bits, but the model has 30 qubits");
    }

    @Test
    void aListStandsInForADiagramPastItsBudget() {
        String line = "calibrate --model xxx --max-nodes 20 --mu 1 --initial {}";
        assertThat(Cli.summary(line, "11" + "0".repeat(38)).get("states").asInt())
                .isEqualTo(780);
    }
}
