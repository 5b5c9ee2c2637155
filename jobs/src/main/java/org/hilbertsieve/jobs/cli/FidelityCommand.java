package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.core.simulation.Scores;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.fidelity.FidelityJob;
import org.hilbertsieve.jobs.fidelity.FidelityResult;
import org.hilbertsieve.jobs.fidelity.FidelityResult.Group;
import org.hilbertsieve.jobs.options.ModelFlags;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fidelity",
        description = {
            "Compares measured distributions with the ideal ones.",
            "Each --input is scored on its own. A model and --initial add the baseline of uniform noise in the subspace."
        })
final class FidelityCommand extends JobCommand<FidelityResult> {
    private static final int SHOWN_GROUPS = 40;

    @Mixin
    private ShotFlags shots;

    @Option(
            names = "--ideal",
            paramLabel = "PATH",
            required = true,
            order = 2,
            description = "A result of simulate, or a table of probabilities or counts.")
    private String ideal = "";

    @Option(
            names = "--group-by",
            paramLabel = "NAME",
            split = ",",
            order = 3,
            description = "Scores for each value of these columns. Default: step, if every input has it.")
    private List<String> groupBy = new ArrayList<>();

    @Option(
            names = "--floor",
            paramLabel = "X",
            order = 4,
            description = "Stands in for ideal probabilities under 1e-20. Default: 2^-512.")
    private String floor = Fidelity.DEFAULT_FLOOR;

    @Option(
            names = "--probability-column",
            paramLabel = "NAME",
            order = 5,
            description = "The weights of the ideal table. Default: probability, count or counts.")
    private @Nullable String probabilityColumn;

    @Option(
            names = "--initial",
            paramLabel = "BITS",
            order = 6,
            description = "The initial state, for the baseline. Repeatable.")
    private List<String> initials = new ArrayList<>();

    @Option(names = "--max-nodes", paramLabel = "N", order = 7, description = "The budget of the baseline's diagram.")
    private @Nullable Long maxNodes;

    @Mixin
    private ModelFlags model;

    @Mixin
    private RunnerFlag runner = new RunnerFlag();

    @Override
    FidelityResult run(JobContext context) {
        FidelityJob job = new FidelityJob(ideal)
                .inputs(shots.inputs())
                .shotOptions(shots.options(model.bitOrder()))
                .probabilityColumn(probabilityColumn)
                .groupBy(groupBy)
                .floor(floor)
                .maxNodes(maxNodes == null ? NodeBudget.DEFAULT : NodeBudget.of(maxNodes))
                .bitOrder(model.bitOrder())
                .runner(runner.value)
                .output(output());
        if (model.given() || !initials.isEmpty()) {
            job.baseline(model.load(context, initials), initials);
        }
        return job.run(context);
    }

    @Override
    void print(FidelityResult result, PrintWriter out) {
        int inputs = result.inputs().size();
        int groups = result.groups().size() / inputs;
        for (int input = 0; input < inputs; input++) {
            out.println("Input " + (input + 1) + ": " + result.inputs().get(input));
        }
        List<List<String>> lines = new ArrayList<>();
        lines.add(line(result.groupColumns(), "input", "shots", "fidelity", "hellinger", "total variation"));
        for (int index = 0; index < Math.min(groups, SHOWN_GROUPS); index++) {
            Group first = result.groups().get(index);
            for (int input = 0; input < inputs; input++) {
                Group group = result.groups().get(input * groups + index);
                String format = group.shots() == Math.rint(group.shots()) ? "%,.0f" : "%,.4f";
                String count = String.format(Locale.ROOT, format, group.shots());
                lines.add(line(first, String.valueOf(input + 1), count, group.scores()));
            }
            if (first.baseline() != null) {
                lines.add(line(first, "baseline", "-", first.baseline()));
            }
        }
        TextTable.alignedRight(lines).forEach(out::println);
        if (groups > SHOWN_GROUPS) {
            out.println("and " + (groups - SHOWN_GROUPS) + " more groups; --json and --output give all");
        }
    }

    private static List<String> line(Group group, String input, String count, @Nullable Scores scores) {
        List<String> values = new ArrayList<>();
        group.values().forEach(value -> values.add(String.valueOf(value)));
        if (scores == null) {
            return line(values, input, count, "-", "-", "-");
        }
        return line(
                values, input, count, four(scores.fidelity()), four(scores.hellinger()), four(scores.totalVariation()));
    }

    /** The user's text comes first, with no control character for a terminal. */
    private static List<String> line(List<String> texts, String... figures) {
        List<String> line = new ArrayList<>();
        texts.forEach(text -> line.add(text.replaceAll("[\\p{Cc}\\p{Cf}]", "?")));
        line.addAll(List.of(figures));
        return line;
    }

    private static String four(@Nullable Double score) {
        return score == null ? "-" : String.format(Locale.ROOT, "%.4f", score);
    }
}
