package org.hilbertsieve.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ReportTest {
    /** A mark in the colour of the first series. A chart without values is left out, so a legend alone cannot pass. */
    private static final Pattern MARK = Pattern.compile("<path[^>]*(fill|stroke)=\"(#0072b2|rgb\\()");

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "census --model f4 --qubits 10, 1, states in the subspace",
        "census --model pair-hopping --qubits 100 --engine rules, 1, growth rate",
        "subspace --model xxx --initial 001101 --contains 000111, 1, number of states",
        "explain --model t6 --qubits 8, 1, qubit",
        "calibrate --model f4 --initial 001010001100 --mu 1 --mu 3 --samples 200, 1, depth μ",
        "paper --quick, 35, longest path"
    })
    void chartsAreDrawn(String command, int charts, String axis) throws Exception {
        assertDrawn(report("out", command), charts, axis);
    }

    @Test
    void soAreThoseOfASimulationAndWhatFollowsIt() throws Exception {
        String model = " --model f4 --initial 000101000 ";
        Path run = root.resolve("run");
        assertDrawn(report("run", "simulate --steps 4 --shots 200 --pauli-error 0.02" + model), 3, "step");
        Browser selected = report("kept", "postselect --mu 1 --group-by step --input {}" + model, run.resolve("shots"));
        assertDrawn(selected, 2, "kept fraction");
        assertThat(selected.body()).contains("Wilson", "false rejections", "breaks ");
        String fidelity = "fidelity --group-by step --ideal {} --input {} --input {}" + model;
        Browser scores =
                report("fidelity", fidelity, run.resolve("ideal"), run.resolve("shots"), root.resolve("kept/kept"));
        assertDrawn(scores, 3, "Hellinger fidelity");
        assertThat(scores.body()).contains("<dt>Groups</dt><dd>4</dd>");
    }

    @ParameterizedTest
    @CsvSource({
        "census --model pxp --qubits 12 --boundary periodic --engine rules, <dt>Rules</dt><dd>12</dd>",
        "subspace --model xxx --initial 0110 --engine rules, <td>0011</td>"
    })
    void whatRulesCannotKnowIsLeftOut(String command, String shown) throws Exception {
        Browser page = report("out", command);
        assertThat(page.console()).isEmpty();
        assertThat(page.body()).contains(shown);
    }

    @Test
    void observablesAreCurvesMapsAndMatrices() throws Exception {
        Path shots = Files.writeString(root.resolve("shots.csv"), """
                step,bitstring,count
                0,0011,90
                0,0101,9
                1,0110,40
                1,1001,50
                1,1111,10
                2,0111,100
                """);
        Browser page = report(
                "out",
                "postselect --model xxx --initial 0011 --input {} --group-by step --observable {} --observables z,zz,mi"
                        + " --repair",
                shots,
                "<b>bond</b>=Z0 Z1");
        assertDrawn(page, 5, "uniform");
        // The last group, whose matrices are shown first, has no kept shot.
        assertThat(page.body().split("<canvas", -1)).hasSize(1 + 3 + 2 + 2);
        assertThat(page.body())
                .contains("Not known here", "<option>step 1</option>", "Distance from the subspace", "&lt;b&gt;bond")
                .doesNotContain("<b>");
    }

    @Test
    void aSingleDepthStandsBetweenWholeNumbers() throws Exception {
        Browser page = report("out", "calibrate --model xxx --qubits 4 --mu 7");

        assertDrawn(page, 1, "depth μ");
        assertThat(page.body()).contains(">6</text>", ">7</text>", ">8</text>");
    }

    /** With three panels in a row, rounding puts 17 just outside an axis that starts at 2. */
    @Test
    void pointsOnTheEdgeOfAChartAreDrawn() throws Exception {
        List<Map<String, ?>> points = new ArrayList<>();
        for (int first = 1; first <= 3; first++) {
            for (int qubits = first; qubits <= 17; qubits++) {
                points.add(Map.of("model", "from " + first, "qubits", qubits, "size", qubits, "subspaces", 1));
            }
        }
        Summary summary = new Summary("paper", 17).put("subspace_sizes", points);
        Stream.of("fidelity_qubits", "fidelity_shots", "hard_state_shots").forEach(key -> summary.put(key, 1));
        Stream.of("searches", "fidelity", "hard_states").forEach(key -> summary.put(key, List.of()));

        Browser page = Browser.open(Files.writeString(root.resolve("report.html"), Report.html(summary)), root);

        assertThat(page.console()).isEmpty();
        assertThat(MARK.matcher(page.body()).results().count()).isEqualTo(points.size());
    }

    @Test
    void aChartWithoutValuesGivesWayToANote() throws Exception {
        Path wide = Files.writeString(root.resolve("wide.csv"), "bitstring\n" + "10".repeat(300) + "\n");

        Browser page = report("out", "fidelity --input {} --ideal {}", wide, wide);

        assertDrawn(page, 2, "Hellinger fidelity");
        assertThat(page.body()).contains("Nothing to draw: The paper's fidelity has no value");
    }

    @Test
    void markupInANameOrAValueShowsAsText() throws Exception {
        String name = "<img/src=x/onerror=console.error(1)>";
        String value = "</script><script>console.error(2)</script><!--";
        Path input =
                DuckDb.write(root.resolve("a.parquet"), "select '01' as bitstring, '" + value + "' as \"" + name + '"');
        Browser page = report("out", "postselect --model xxx --initial 10 --input {} --group-by {}", input, name);
        assertDrawn(page, 2, "kept fraction");
        assertThat(page.body())
                .contains(
                        "<th>" + escaped(name) + "</th>", "<td>" + escaped(value) + "</td>", escaped(name) + "</text>")
                .doesNotContain("<script");
        assertThat(page.body().replaceAll("=\"[^\"]*\"", "")).doesNotContain("<img");
    }

    @Test
    void aFaultInThePageWouldBeSeen() throws Exception {
        Path page = Files.writeString(
                root.resolve("report.html"), Report.html(new Summary("census", 1).put("size_spectrum", "no list")));
        assertThat(Browser.open(page, root).console())
                .singleElement()
                .asString()
                .contains("TypeError");
    }

    @Test
    void aPageStaysSmallHoweverLongTheSummary() {
        List<Map<String, Integer>> groups = IntStream.range(0, 100_000)
                .mapToObj(step -> Map.of("step", step, "shots", 9, "kept", 4))
                .toList();
        assertThat(Report.html(new Summary("postselect", 4).put("groups", groups)))
                .hasSizeLessThan(1_300_000)
                .contains("\"cut\":[\"groups\"]");
    }

    private Browser report(String folder, String command, Object... values) throws Exception {
        Browser.find();
        Object[] all = Arrays.copyOf(values, values.length + 1);
        all[values.length] = root.resolve(folder);
        Cli.summary(command + " --output {}", all);
        return Browser.open(root.resolve(folder).resolve("report.html"), root);
    }

    private static void assertDrawn(Browser page, int charts, String axis) {
        assertThat(page.console()).isEmpty();
        List<String> drawings = Pattern.compile("(?s)<svg.*?</svg>")
                .matcher(page.body())
                .results()
                .map(svg -> svg.group())
                .toList();
        assertThat(drawings.size()).isEqualTo(charts);
        assertThat(drawings.stream().filter(svg -> MARK.matcher(svg).find()).count())
                .isEqualTo(charts);
        assertThat(drawings.stream().anyMatch(svg -> svg.contains(axis + "</text>")))
                .as(axis)
                .isTrue();
        assertThat(page.body().replaceAll("<[^>]*>", " ")).contains("Options").doesNotContain("NaN", "undefined");
    }

    private static String escaped(String text) {
        return text.replace("<", "&lt;").replace(">", "&gt;");
    }
}
