package org.hilbertsieve.jobs.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hilbertsieve.core.simulation.IdealRun;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.paper.PaperResult.Point;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PaperTest {
    private static Path result;

    @BeforeAll
    static void runQuickly(@TempDir Path dir) {
        result = dir.resolve("paper");
        Cli run = Cli.run("paper --quick --output {}", result);
        assertThat(run.out()).as(run.err()).contains("  f4      9               90             5");
    }

    private static List<String> query(String columns, String table, String rest) {
        return DuckDb.query("select " + columns + " from '" + result + "/" + table + "/*.parquet' " + rest);
    }

    @Test
    void searchesEqualTheReference() {
        assertThat(query(
                        "model, qubits, mu, failed_searches, incomplete_subspaces, max_depth",
                        "searches",
                        "where qubits in (8, 12)"))
                .containsExactlyInAnyOrderElementsOf(Reference.rows("chi.csv").stream()
                        .map(row -> String.join("|", row.values()))
                        .filter(row -> row.matches("\\w+\\|(8|12)\\|.*") && !row.matches("f4\\|\\d+\\|2\\|.*"))
                        .toList());
    }

    @Test
    void sizesCoverEveryStateOnce() {
        assertThat(query("sum(size * subspaces) = 2 ** qubits", "subspace_sizes", "group by model, qubits"))
                .hasSize(11 + 10 + 8)
                .containsOnly("true");
    }

    @Test
    void fidelitiesAgreeWithTheReference() {
        for (Map<String, String> row : Reference.rows("fidelity.csv")) {
            String where = "where model = '%s' and initial = '%s' and pauli_error = 0.02 and step = %s and selection ="
                    .formatted(row.get("model"), row.get("initial"), row.get("step"));
            // Four standard errors of a fraction are at most 0.045 at 2,000 shots.
            assertThat(Double.valueOf(
                            query("fidelity", "fidelity", where + " 'raw'").get(0)))
                    .isCloseTo(Double.valueOf(row.get("fidelity_raw")), within(0.05));
            assertThat(Double.valueOf(
                            query("kept_fraction", "fidelity", where + " 'chi'").get(0)))
                    .isCloseTo(Double.valueOf(row.get("kept_fraction")), within(0.045));
        }
    }

    @Test
    void theSummaryHoldsTheSpreadOfTheHardStates() throws IOException {
        JsonNode spread = new ObjectMapper()
                .readTree(result.resolve("summary.json").toFile())
                .at("/hard_states/1");
        String[] expected = query(
                        "min(fidelity), max(fidelity), avg(fidelity), stddev_pop(fidelity), median(fidelity)",
                        "hard_state_runs",
                        "where pauli_error = 0.02 and step = 1 and mu = 5")
                .get(0)
                .split("\\|");
        List<String> names = List.of("min", "max", "mean", "std", "median");
        for (int i = 0; i < names.size(); i++) {
            assertThat(spread.get(names.get(i)).asDouble()).isCloseTo(Double.valueOf(expected[i]), within(1e-12));
        }
        assertThat(query("distinct initial", "hard_state_runs", ""))
                .containsExactlyInAnyOrderElementsOf(Reference.HARD_F4_STATES);
    }

    @Test
    void chiBarelyChangesTheExactDistributionsOfTheHardStates() {
        List<Point> points = Experiments.ofHardStates(Scale.FULL, 0).stream()
                .filter(experiment -> experiment.pauliError() == 0)
                .flatMap(PaperTest::scoreExactly)
                .filter(point -> point.mu() != null)
                .toList();
        List<Double> fidelities =
                points.stream().map(point -> point.scores().fidelity()).sorted().toList();
        assertThat(fidelities).hasSize(18 * 29 * 3);
        assertThat(fidelities.get(0)).isCloseTo(0.994, within(0.0005));
        assertThat(fidelities.get(fidelities.size() / 2)).isGreaterThan(0.999);
        assertThat(points.stream().mapToDouble(Point::keptFraction).min().orElseThrow())
                .isCloseTo(0.14, within(0.005));
    }

    private static Stream<Point> scoreExactly(Experiment experiment) {
        double[][] weights = new double[experiment.sampling().steps()][1 << 15];
        IdealRun.Wave wave = experiment.ideal().start();
        for (int step = 1; step <= weights.length; step++) {
            wave.advanceTo(step);
            double[] probabilities = wave.probabilities();
            for (int index = 0; index < probabilities.length; index++) {
                weights[step - 1][(int) experiment.ideal().subspace().get(index).toLong()] = probabilities[index];
            }
        }
        return experiment.score(weights).stream();
    }
}
