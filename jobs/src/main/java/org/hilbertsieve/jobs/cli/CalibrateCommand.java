package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.calibrate.CalibrateJob;
import org.hilbertsieve.jobs.calibrate.CalibrateResult;
import org.hilbertsieve.jobs.calibrate.Rate;
import org.hilbertsieve.jobs.calibrate.Searches;
import org.hilbertsieve.jobs.options.ModelFlags;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "calibrate", description = "Measures how often chi fails at each depth, and recommends one.")
final class CalibrateCommand extends JobCommand<CalibrateResult> {
    @Mixin
    private ModelFlags model;

    @Option(
            names = "--mu",
            paramLabel = "K",
            split = ",",
            order = 1,
            description = "The depths to try. Default: 1,2,3,5,7,9, until one is good enough.")
    private List<Integer> mus = new ArrayList<>();

    @Option(
            names = "--initial",
            paramLabel = "BITS",
            order = 2,
            description = "Search only this state's subspace, and count false rejections. Repeatable."
                    + " Default: the state that a circuit prepares, or else all states.")
    private List<String> initials = new ArrayList<>();

    @Option(names = "--all-states", order = 2, description = "Cover all states even where a circuit prepares one.")
    private boolean allStates;

    @Option(
            names = "--samples",
            paramLabel = "N",
            order = 3,
            description = "Search from N uniform draws. Default: every state up to 2^20, and beyond that 10,000 draws,"
                    + " or 1,000 past 64 qubits.")
    private @Nullable Integer samples;

    @Option(names = "--exhaustive", order = 4, description = "Search from every state, up to 2^24.")
    private boolean exhaustive;

    @Option(names = "--seed", paramLabel = "S", order = 5, description = "Seed of the draws. Default: 0.")
    private long seed;

    @Option(
            names = "--max-failure-rate",
            paramLabel = "R",
            order = 6,
            description = "The share of failed searches, or with an initial state of false rejections, that is good"
                    + " enough. Default: 0.")
    private double maxFailureRate;

    @Option(
            names = "--max-nodes",
            paramLabel = "N",
            order = 7,
            description = "The budget of an exact subspace's diagram.")
    private @Nullable Long maxNodes;

    @Mixin
    private RunnerFlag runner = new RunnerFlag();

    @Override
    CalibrateResult run(JobContext context) {
        return new CalibrateJob(model.load(context, initials))
                .mu(mus)
                .initial(initials)
                .allStates(allStates)
                .samples(samples)
                .exhaustive(exhaustive)
                .seed(seed)
                .maxFailureRate(maxFailureRate)
                .nodeBudget(maxNodes == null ? NodeBudget.DEFAULT : NodeBudget.of(maxNodes))
                .bitOrder(model.bitOrder())
                .runner(runner.value)
                .output(output())
                .run(context);
    }

    @Override
    void print(CalibrateResult result, PrintWriter out) {
        boolean initial = result.searches().get(0).falseRejections().isPresent();
        String states = count(result.states()) + " states" + (initial ? " that the initial state can reach" : "");
        if (result.exhaustive()) {
            out.println("Searched from all " + states + ".");
        } else {
            out.println("Searched from " + count(result.searched()) + " uniform draws among the " + states + ".");
            out.println("Ranges are 95% confidence intervals. Subspaces and paths count only those that were met.");
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("mu", "failed searches", "incomplete subspaces", "longest path", "false rejections"));
        for (Searches searches : result.searches()) {
            rows.add(List.of(
                    count(searches.mu()),
                    rate(searches.failed()),
                    count(searches.incomplete().size()),
                    count(searches.maxDepth()),
                    rate(searches.harm())));
        }
        rows.replaceAll(row -> initial ? row : row.subList(0, row.size() - 1));
        TextTable.alignedRight(rows).forEach(out::println);
        String harm = initial ? "false rejections" : "failed searches";
        out.println(
                result.recommendedMu().isPresent()
                        ? "Recommended: --mu " + result.recommendedMu().getAsInt()
                        : "Recommended: --method exact, since every depth tried has too many " + harm + ".");
    }

    private static String rate(Rate rate) {
        String range = rate.low() == rate.high() ? "" : percent(rate.low()) + " to ";
        return count(rate.count()) + " (" + range + percent(rate.high()) + ")";
    }

    private static String percent(double share) {
        return share == 0 ? "0%" : String.format(Locale.ROOT, "%.3g%%", 100 * share);
    }

    private static String count(Number count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
