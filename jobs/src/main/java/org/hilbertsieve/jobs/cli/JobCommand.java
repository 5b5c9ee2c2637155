package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.fs.FileSystem;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command does: run its job, then print the warnings and the summary. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class JobCommand<R extends JobResult> implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--output",
            paramLabel = "DIR",
            order = 90,
            description = "Folder for the tables, summary.json and report.html; any Hadoop path.")
    private @Nullable String output;

    @Option(names = "--output-format", paramLabel = "parquet|csv", order = 91, description = "Default: parquet.")
    private Output.Format format = Output.Format.PARQUET;

    @Option(names = "--overwrite", order = 92, description = "Replace an earlier result, once the new one is whole.")
    private boolean overwrite;

    @Option(names = "--json", order = 93, description = "Print the summary as one JSON object.")
    private boolean json;

    @Option(names = "--verbose", order = 94, description = "Show Spark's log.")
    private boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 99,
            description = "Show this help.")
    boolean help;

    /** Builds the job from the options, and runs it. */
    abstract R run(JobContext context);

    /** Prints a short summary for people. */
    abstract void print(R result, PrintWriter out);

    final boolean printsJson() {
        return json;
    }

    final @Nullable Output output() {
        return output == null ? null : Output.to(output).format(format).overwrite(overwrite);
    }

    @Override
    public final Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        if (output == null && overwrite) {
            throw new UserException("--overwrite needs a folder to replace. Add --output DIR, or leave it out.");
        }
        R result;
        try (Sessions sessions = new Sessions(spec.name(), verbose);
                ConsoleProgress progress = new ConsoleProgress(err, sessions::started)) {
            JobContext context = new JobContext(
                    progress.showing("Starting Spark", sessions::start), sessions::hadoop, progress, sessions::setting);
            if (output != null || this instanceof PostselectCommand) {
                loadAhead(context);
            }
            result = run(context);
        }
        result.summary().warnings().forEach(warning -> err.println("warning: " + warning));
        if (json) {
            out.println(result.summary().toJson());
        } else {
            print(result, out);
            if (output != null) {
                // Only a commit lists the tables, and an incremental run with nothing to add makes none.
                out.println((result.summary().get("tables") == null ? "Added nothing to " : "Wrote ") + output);
            }
        }
        return 0;
    }

    /** Loads Hadoop and Jackson while the model is read. A failure is dropped, since it recurs where they are needed. */
    private static void loadAhead(JobContext context) {
        Thread loader = new Thread(new FutureTask<>(() -> {
            FileSystem.getLocal(context.hadoop());
            return new Summary("", 0).toJson();
        }));
        loader.setDaemon(true);
        loader.start();
    }
}
