package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.observables.Family;
import org.hilbertsieve.core.reach.FilterStrength;
import org.hilbertsieve.core.sieve.RepairRule;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.options.ModelFlags;
import org.hilbertsieve.jobs.postselect.Method;
import org.hilbertsieve.jobs.postselect.ObservableValue;
import org.hilbertsieve.jobs.postselect.OnInvalid;
import org.hilbertsieve.jobs.postselect.PostselectJob;
import org.hilbertsieve.jobs.postselect.PostselectResult;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "postselect", description = "Keeps the shots that lie in the initial state's subspace.")
final class PostselectCommand extends JobCommand<PostselectResult> {
    private static final int LINES_SHOWN = 20;

    @Option(
            names = "--initial",
            paramLabel = "BITS",
            order = 1,
            description = "The initial state. Repeat it for a superposition. Default: what the circuit prepares.")
    private List<String> initial = new ArrayList<>();

    @Option(
            names = "--initial-column",
            paramLabel = "NAME",
            order = 2,
            description = "The column in which each row names its own initial state.")
    private @Nullable String initialColumn;

    @Option(
            names = "--method",
            paramLabel = "auto|exact|chi",
            order = 3,
            description =
                    "exact never rejects a good shot; chi, a greedy search, can. auto, the default, is exact wherever"
                            + " the subspace or its rules can be built, and else chi.")
    private @Nullable Method method;

    @Option(
            names = "--mu",
            paramLabel = "K",
            order = 4,
            description = "The depth of chi; without --method, it asks for chi."
                    + " Default: 1 for xxx on a chain, 5 for f4, otherwise 2.")
    private @Nullable Integer mu;

    @Option(names = "--max-nodes", paramLabel = "N", order = 5, description = "The node budget of the exact subspace.")
    private @Nullable Long maxNodes;

    @Option(
            names = "--max-rules",
            paramLabel = "N",
            order = 5,
            description = "The budget of the rules that stand in for it.")
    private @Nullable Long maxRules;

    @Option(
            names = "--group-by",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            order = 6,
            description = "Columns by which to give figures. Default: a vendor file's own.")
    private List<String> groupBy = new ArrayList<>();

    @Option(
            names = "--observable",
            paramLabel = "NAME=FORMULA",
            order = 6,
            description =
                    "Average a polynomial in Z3 (+1 for bit 0) and N3 (the bit), such as 'bond=Z0 Z1'. Repeatable.")
    private List<String> formulas = new ArrayList<>();

    @Option(
            names = "--observables",
            paramLabel = "z,zz,mi",
            split = "\\s*,\\s*",
            hideParamSyntax = true,
            order = 6,
            description = "Every Z[i]; every connected correlation ZZ[i,j]; every mutual information MI[i,j].")
    private List<Family> families = new ArrayList<>();

    @Option(
            names = "--target-kept",
            paramLabel = "N",
            order = 6,
            description = "Say how many shots each group needs to keep this many.")
    private @Nullable Long targetKept;

    @Option(
            names = "--on-invalid",
            paramLabel = "fail|quarantine",
            order = 7,
            description = "Stop at a row that is no shot of the model (the default), or put it in invalid/.")
    private OnInvalid onInvalid = OnInvalid.FAIL;

    @Option(names = "--write-rejected", order = 8, description = "Write rejected/ too.")
    private boolean writeRejected;

    @Option(names = "--repair", order = 9, description = "Write repaired/: a nearest member for each rejected row.")
    private boolean repair;

    @Option(
            names = "--repair-rule",
            paramLabel = "least|uniform|weighted",
            order = 9,
            description = "Which nearest member: the least (the default, and biased), a uniform draw, or a draw by the"
                    + " bits' frequencies in the group's kept shots. Implies --repair.")
    private @Nullable RepairRule repairRule;

    @Option(names = "--seed", paramLabel = "S", order = 9, description = "The seed of drawn repairs. Default: 0.")
    private @Nullable Long seed;

    @Option(names = "--incremental", order = 10, description = "Read only files that this --output has not seen.")
    private boolean incremental;

    @Option(
            names = "--settle",
            paramLabel = "SECONDS",
            order = 11,
            description = "With --incremental, files changed more recently than this wait for the next run.")
    private int settle;

    @Mixin
    private RunnerFlag runner;

    @Mixin
    private ShotFlags shots;

    @Mixin
    private ModelFlags model;

    /** Puts other shots in the place of {@code --input}. */
    UnaryOperator<PostselectJob> source = job -> job;

    @Override
    PostselectResult run(JobContext context) {
        PostselectResult result = source.apply(job(context)).run(context);
        if (printsJson() && output() == null && !families.isEmpty()) {
            result.summary()
                    .put(
                            "all_observables",
                            result.observables().stream()
                                    .map(ObservableValue::toMap)
                                    .toList());
        }
        return result;
    }

    /** How the shots of this run are read, for a caller that has them. */
    ShotOptions reading() {
        return shots.options(model.bitOrder());
    }

    Model model(JobContext context) {
        model.forShots(shots.inputs(), reading(), incremental);
        return initialColumn != null && initial.isEmpty() ? model.loadForRows(context) : model.load(context, initial);
    }

    private PostselectJob job(JobContext context) {
        PostselectJob job = new PostselectJob(model(context))
                .input(shots.inputs().toArray(String[]::new))
                .reading(reading())
                .initial(initial.toArray(String[]::new))
                .initialColumn(initialColumn)
                .method(method)
                .mu(mu)
                .maxNodes(maxNodes)
                .maxRules(maxRules)
                .groupBy(groupBy.stream().map(String::strip).toArray(String[]::new))
                .onInvalid(onInvalid)
                .writeRejected(writeRejected)
                .repair(repair)
                .repairRule(repairRule)
                .observables(families.toArray(Family[]::new))
                .targetKept(targetKept)
                .bitOrder(model.bitOrder())
                .incremental(incremental)
                .settle(Duration.ofSeconds(settle))
                .runner(runner.value)
                .output(output());
        for (String named : formulas) {
            // A name may hold an equals sign, and a formula cannot.
            int end = named.lastIndexOf('=');
            if (end < 0) {
                throw new UserException("--observable " + UserException.quote(named)
                        + " has no name. Write NAME=FORMULA, such as 'bond=Z0 Z1'.");
            }
            job.observable(
                    named.substring(0, end).strip(), named.substring(end + 1).strip());
        }
        return seed == null ? job : job.seed(seed);
    }

    @Override
    void print(PostselectResult result, PrintWriter out) {
        Map<String, @Nullable Object> summary = result.summary().toMap();
        out.println("Kept " + share(summary) + "; rejected " + summary.get("rejected") + "; invalid "
                + summary.get("invalid") + need(summary));
        boolean chi = Method.CHI.toString().equals(summary.get("method"));
        out.println("Method: " + summary.get("method")
                + (chi ? " at mu " + summary.get("mu") : "")
                + "; false rejections: "
                + summary.getOrDefault("false_rejections", "at most " + summary.get("unproven_rejections"))
                + result.subspaceSize()
                        .map(size -> "; states in the subspace: " + size)
                        .orElse(""));
        printStrength(result.summary(), out);
        out.println("Input: " + summary.get("input_format") + ", " + summary.get("input_bit_order")
                + (incremental ? "; " + summary.get("new_files") + " new of " + summary.get("files") + " files" : ""));
        List<?> columns = list(summary, "group_columns");
        printSome(
                list(summary, "groups").stream()
                        .map(group -> (Map<?, ?>) group)
                        .map(group -> columns.stream()
                                        .map(column -> plain(column) + " " + plain(group.get(column)))
                                        .collect(Collectors.joining(", "))
                                + ": kept " + share(group) + need(group))
                        .toList(),
                out);
        if (result.rejected().signum() != 0) {
            printSome(
                    list(summary, "broken_laws").stream()
                            .map(law -> (Map<?, ?>) law)
                            .filter(law -> ((Number) Objects.requireNonNull(law.get("shots"))).doubleValue() != 0)
                            .map(law -> law.get("shots") + " of the rejected broke " + law.get("formula"))
                            .toList(),
                    out);
        }
        if (summary.get("repair_distances") instanceof List<?> bins && !bins.isEmpty()) {
            out.println("Repaired, by distance:");
            printSome(
                    bins.stream()
                            .map(bin -> (Map<?, ?>) bin)
                            .map(bin -> bin.get("shots") + " at " + bin.get("distance"))
                            .toList(),
                    out);
        }
        printObservables(result.observables(), out);
    }

    private void printObservables(List<ObservableValue> rows, PrintWriter out) {
        if (!rows.isEmpty()) {
            out.println("Observables:");
            ObservableLines.of(rows.subList(0, Math.min(LINES_SHOWN, rows.size())), PostselectCommand::plain)
                    .forEach(line -> out.println("  " + line));
        }
        if (rows.size() > LINES_SHOWN) {
            out.println("  and " + (rows.size() - LINES_SHOWN) + " more, which "
                    + (output() == null ? "--json lists" : "observables/ has"));
        }
    }

    private String need(Map<?, ?> figures) {
        Object shots = figures.get("shots_needed");
        return shots == null ? "" : "; keeping " + targetKept + " takes about " + shots + " shots";
    }

    private static void printStrength(Summary summary, PrintWriter out) {
        if (summary.get("rejected_share") instanceof Double strings
                && summary.get("caught_flip_share") instanceof Double flips) {
            out.println("Filter: " + new FilterStrength(strings, flips));
        }
    }

    private static void printSome(List<String> lines, PrintWriter out) {
        lines.stream().limit(LINES_SHOWN).forEach(line -> out.println("  " + line));
        if (lines.size() > LINES_SHOWN) {
            out.println("  and " + (lines.size() - LINES_SHOWN) + " more, which --json lists");
        }
    }

    private static List<?> list(Map<String, @Nullable Object> summary, String key) {
        return (List<?>) Objects.requireNonNull(summary.get(key));
    }

    /** A user's value, with nothing in it that a terminal would act on. */
    private static String plain(@Nullable Object value) {
        String quoted = UserException.quote(String.valueOf(value));
        return quoted.substring(1, quoted.length() - 1);
    }

    private static String share(Map<?, ?> figures) {
        Number kept = (Number) Objects.requireNonNull(figures.get("kept"));
        Number all = (Number) Objects.requireNonNull(figures.get("shots"));
        String percent = all.doubleValue() == 0
                ? ""
                : String.format(Locale.ROOT, " (%.1f%%)", 100 * kept.doubleValue() / all.doubleValue());
        return kept + " of " + all + " shots" + percent;
    }
}
