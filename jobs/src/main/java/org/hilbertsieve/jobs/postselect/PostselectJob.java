package org.hilbertsieve.jobs.postselect;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.observables.Family;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.sieve.RepairRule;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.Job;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.input.HeldShots;
import org.hilbertsieve.jobs.input.ShotFiles;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;

/** Keeps the shots that lie in the initial state's subspace. Each setter is the flag of the same name. */
public final class PostselectJob implements Job<PostselectResult> {
    private final Settings settings;
    private List<String> inputs = List.of();
    private @Nullable Dataset<Row> table;
    private @Nullable HeldShots held;
    private ShotOptions reading = new ShotOptions();
    private @Nullable Output output;
    private boolean incremental;
    private Duration settle = Duration.ZERO;

    public PostselectJob(Model model) {
        this.settings = new Settings(model);
    }

    /** Files, folders or globs. */
    public PostselectJob input(String... paths) {
        inputs = List.of(paths);
        table = null;
        return this;
    }

    /** A table of the caller's own, in place of files. */
    public PostselectJob input(Dataset<Row> shots) {
        inputs = List.of();
        table = shots;
        return this;
    }

    /** Shots in memory, for a run without an output. They take the place of any other input. */
    public PostselectJob input(HeldShots shots) {
        inputs = List.of();
        held = shots;
        return this;
    }

    /** How to read the input: its format, its columns, and which bits to take. */
    public PostselectJob reading(ShotOptions options) {
        reading = options;
        return this;
    }

    /** Several states are a superposition, which keeps the union of their subspaces. */
    public PostselectJob initial(String... bitstrings) {
        settings.initial = List.of(bitstrings);
        return this;
    }

    public PostselectJob initialColumn(@Nullable String name) {
        settings.initialColumn = name;
        return this;
    }

    /** Null for the default: {@link Method#AUTO}, or chi if {@link #mu} is set. */
    public PostselectJob method(@Nullable Method method) {
        settings.askedMethod = method;
        return this;
    }

    /** Null for the model's default. */
    public PostselectJob mu(@Nullable Integer depth) {
        settings.askedMu = depth;
        return this;
    }

    /** The budget of the completed moves, or null for the default. */
    public PostselectJob maxRules(@Nullable Long rules) {
        settings.ruleBudget = rules == null ? null : RuleBudget.of(rules);
        return this;
    }

    /** Null for the default, which is small when only chi's count of false rejections needs the subspace. */
    public PostselectJob maxNodes(@Nullable Long nodes) {
        settings.budget = nodes == null ? null : NodeBudget.of(nodes);
        return this;
    }

    public PostselectJob groupBy(String... columns) {
        settings.groupBy = List.of(columns);
        return this;
    }

    public PostselectJob onInvalid(OnInvalid policy) {
        settings.onInvalid = policy;
        return this;
    }

    public PostselectJob writeRejected(boolean write) {
        settings.writeRejected = write;
        return this;
    }

    public PostselectJob repair(boolean write) {
        settings.repair = write;
        return this;
    }

    /** Null for the default, {@link RepairRule#LEAST}. Any other value also turns {@link #repair} on. */
    public PostselectJob repairRule(@Nullable RepairRule rule) {
        settings.repairRule = rule;
        return this;
    }

    /** The seed of drawn repairs. */
    public PostselectJob seed(long seed) {
        settings.seed = seed;
        return this;
    }

    /** Adds an observable: a real polynomial in {@code Z3} and {@code N3}, such as {@code (Z0 - Z1) / 2}. */
    public PostselectJob observable(String name, String formula) {
        Map<String, String> formulas = new LinkedHashMap<>(settings.formulas);
        if (formulas.put(name, formula) != null) {
            throw new UserException("Two observables are named " + UserException.quote(name) + ". Rename one.");
        }
        settings.formulas = formulas;
        return this;
    }

    public PostselectJob observables(Family... families) {
        settings.families = Stream.of(families).distinct().sorted().toList();
        return this;
    }

    /** Has the summary say how many shots each group needs to keep this many. */
    public PostselectJob targetKept(@Nullable Long shots) {
        settings.targetKept = shots;
        return this;
    }

    public PostselectJob bitOrder(BitOrder order) {
        settings.bitOrder = order;
        return this;
    }

    public PostselectJob runner(Runner where) {
        settings.runner = where;
        return this;
    }

    public PostselectJob output(@Nullable Output result) {
        output = result;
        return this;
    }

    public PostselectJob incremental(boolean onlyNewFiles) {
        incremental = onlyNewFiles;
        return this;
    }

    /** How long a file must have gone unchanged before an incremental run reads it. */
    public PostselectJob settle(Duration quiet) {
        settle = quiet;
        return this;
    }

    @Override
    public PostselectResult run(JobContext context) {
        if (inputs.isEmpty() && table == null && held == null) {
            throw new UserException("No shots were given. Add --input with a file, a folder or a glob.");
        }
        if (settle.isNegative() || (!settle.isZero() && !incremental)) {
            throw new UserException("--settle " + settle.toSeconds() + " must not be negative, and applies only with"
                    + " --incremental. Mend it or leave it out.");
        }
        if (reading.bitOrder() == BitOrder.Q0_LAST && settings.bitOrder != BitOrder.Q0_LAST) {
            throw new UserException("The reading options say q0-last, but the job's bit order is q0-first, and a run"
                    + " has one order. Call the job's bitOrder too, and spell the initial state that way.");
        }
        PostselectRun steps =
                new PostselectRun(context, settings.clone(), incremental ? reading.forIncrementalRuns() : reading);
        Summary summary = steps.summary();
        summary.option("input", inputs).option("on_invalid", settings.onInvalid).option("incremental", incremental);
        if (output == null && (settings.writeRejected || (settings.repairs() && held == null))) {
            summary.warn("--write-rejected and --repair write tables, so they have no effect without --output.");
        }
        if (output != null) {
            checkApart(context, output, summary);
        }
        if (incremental) {
            if (output == null || table != null) {
                throw new UserException("--incremental keeps its record of files in the result, so it needs files as"
                        + " --input and a folder as --output. Give both.");
            }
            return new IncrementalRun(context, steps, output).run(inputs, settle);
        }
        ShotFiles files = table == null && held == null ? ShotFiles.list(context, inputs) : null;
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            PostselectResult result = steps.report(select(context, steps, files, writer));
            result.table().write(writer);
            writer.commit(summary);
            return result;
        }
    }

    /** A result inside an input folder is input to the next run on that folder. */
    private void checkApart(JobContext context, Output result, Summary summary) {
        context.progress().report("Finding the input and the output");
        String folder = resolved(context, "--output", result.path());
        for (String input : inputs) {
            String prefix = resolved(context, "--input", input) + "/";
            if (folder.startsWith(prefix) && !folder.substring(prefix.length()).matches("(?s)(.*/)?[._].*")) {
                String message = "--output " + result.path() + " lies inside --input " + input + ", so a later run on"
                        + " that folder would take this result's rows for shots. Keep results outside the input.";
                if (incremental) {
                    throw new UserException(message);
                }
                summary.warn(message);
            }
        }
    }

    private static String resolved(JobContext context, String option, String typed) {
        Path path = HadoopPaths.qualified(option, typed, context.hadoop());
        try {
            return HadoopPaths.real(path).toString();
        } catch (IOException e) {
            // The step that opens the path says what is wrong with it.
            return path.toString();
        }
    }

    private SelectionOutcome select(
            JobContext context, PostselectRun steps, @Nullable ShotFiles files, ResultWriter writer) {
        if (held != null) {
            return steps.select(ShotInput.ofMemory(context, steps.settings(), held), new Tally(), writer);
        }
        if (files != null) {
            writer.protect(files.files().stream().map(FileStatus::getPath).toList());
            try (ShotInput input =
                    ShotInput.ofFiles(context, steps.settings(), files, writer.writesCsv(), columns -> true)) {
                return steps.select(input, new Tally(), writer);
            }
        }
        Dataset<Row> rows = Objects.requireNonNull(table);
        writer.protect(Arrays.stream(rows.inputFiles())
                .map(uri -> new Path(URI.create(uri)))
                .toList());
        try (ShotInput input = ShotInput.ofTable(context, steps.settings(), rows)) {
            return steps.select(input, new Tally(), writer);
        }
    }
}
