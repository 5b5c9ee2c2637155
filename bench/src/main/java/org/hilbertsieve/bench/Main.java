package org.hilbertsieve.bench;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Suite;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs suites and prints their table. A suite that fails costs only its own remaining rows, and the exit code. */
@Command(name = "bench/run.sh", description = "Times Hilbert Sieve against baselines, and prints one table.")
public final class Main implements Callable<Integer> {
    private static final String SUFFIX = "Suite.class";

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

    @Option(names = "--launcher", hidden = true)
    private @Nullable Path launcher;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Parameters(paramLabel = "SUITE", description = "Default: all.")
    private @Nullable List<String> names;

    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }

    @Override
    public Integer call() throws IOException, URISyntaxException {
        Map<String, String> suites = suites();
        List<String> chosen = names == null ? List.copyOf(suites.keySet()) : names;
        int runs = repeats != null ? repeats : quick ? 1 : 3;
        if (!suites.keySet().containsAll(chosen)) {
            System.err.println("error: " + chosen + " holds an unknown suite. Choose from " + suites.keySet() + ".");
            return 2;
        }
        if (runs < 1) {
            System.err.println("error: --repeats is " + runs + ", but a median needs a run. Give 1 or more.");
            return 2;
        }
        try (Bench bench = new Bench(quick, runs, only, work, launcher)) {
            for (String name : chosen) {
                bench.attempt(
                        name,
                        () -> Class.forName(suites.get(name))
                                .asSubclass(Suite.class)
                                .getConstructor()
                                .newInstance()
                                .run(bench));
            }
            System.out.print(bench.table());
            return bench.failed() ? 1 : 0;
        }
    }

    /** Class names by suite name. */
    private static Map<String, String> suites() throws IOException, URISyntaxException {
        Path source = Path.of(
                Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(source)) {
            return suitesUnder(source);
        }
        try (FileSystem jar = FileSystems.newFileSystem(source)) {
            return suitesUnder(jar.getPath("/"));
        }
    }

    private static Map<String, String> suitesUnder(Path root) throws IOException {
        String prefix = Main.class.getPackageName() + ".";
        Map<String, String> suites = new TreeMap<>();
        try (Stream<Path> files = Files.list(root.resolve(prefix.replace('.', '/')))) {
            files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(SUFFIX) && !file.contains("$"))
                    .map(file -> file.substring(0, file.length() - SUFFIX.length()))
                    .forEach(stem -> suites.put(
                            stem.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT), prefix + stem + "Suite"));
        }
        return suites;
    }
}
