package org.hilbertsieve.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Suite;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs suites and prints their tables. A part that fails costs only its own rows, and the exit code. */
@Command(name = "bench/run.sh", description = "Times Hilbert Sieve against its peers, and prints Markdown tables.")
public final class Main implements Callable<Integer> {
    private static final String ALL = "all";

    /** The sections of docs/performance.md, in its order. */
    private static final List<Named> DEFAULT = List.of(
            new Named("post-selection", new PostselectSuite()),
            new Named("census", new CensusSuite()),
            new Named("circuits", new CircuitSuite()),
            new Named("subspaces", new SubspaceSuite()),
            new Named("python", new PythonSuite()));

    private static final List<Named> BY_NAME = List.of(
            new Named("large-census", new LargeCensusSuite()),
            new Named("post-selection-targets", new PostselectTargetsSuite()),
            new Named("census-targets", new CensusTargetsSuite()),
            new Named("circuit-targets", new CircuitTargetsSuite()),
            new Named("subspace-targets", new SubspaceTargetsSuite()),
            new Named("formats", new FormatsSuite()),
            new Named("kernels", new KernelSuite()));

    private record Named(String name, Suite suite) {}

    @Option(names = "--quick", description = "Small sizes: checks the benchmarks, but judges no target.")
    private boolean quick;

    @Option(names = "--repeats", paramLabel = "N", description = "Runs of each process. Default: 3; 1 if quick.")
    private @Nullable Integer repeats;

    @Option(
            names = "--only",
            paramLabel = "TEXT",
            description = "Only the parts whose name holds this text, or one of several with | between.")
    private String only = "";

    @Option(names = "--work", paramLabel = "DIR", description = "Where to put the temporary folder.")
    private Path work = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--root", hidden = true)
    private Path root = Path.of("").toAbsolutePath();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Parameters(paramLabel = "SUITE", description = "Names of suites, or all. Default: those of docs/performance.md.")
    private @Nullable List<String> names;

    private Main() {}

    public static void main(String[] args) {
        System.setOut(new PrintStream(System.out, true, StandardCharsets.UTF_8));
        System.exit(new CommandLine(new Main()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        List<Named> suites = Stream.concat(DEFAULT.stream(), BY_NAME.stream()).toList();
        List<String> known =
                Stream.concat(suites.stream().map(Named::name), Stream.of(ALL)).toList();
        List<String> chosen = names == null ? DEFAULT.stream().map(Named::name).toList() : names;
        int runs = repeats != null ? repeats : quick ? 1 : 3;
        if (!known.containsAll(chosen)) {
            System.err.println("error: " + chosen + " holds an unknown suite. Choose from " + known + ".");
            return 2;
        }
        if (runs < 1) {
            System.err.println("error: --repeats is " + runs + ", but a median needs a run. Give 1 or more.");
            return 2;
        }
        try (Bench bench = new Bench(quick, runs, only, work, root)) {
            bench.describe();
            for (Named named : suites) {
                if (chosen.contains(ALL) || chosen.contains(named.name())) {
                    bench.run(named.name(), named.suite());
                }
            }
            bench.judge();
            return bench.failed() ? 1 : 0;
        }
    }
}
