package org.hilbertsieve.bench.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A process to time from start to exit. */
public final class Launch {
    /** As an argument, stands for {@link Run#output}: a path that is new for each run, and deleted after its check. */
    public static final String OUTPUT = "{output}";

    private static final int SHOWN_CHARACTERS = 3000;

    private final Bench bench;
    private final List<String> arguments;
    private final @Nullable List<String> program;
    private final Map<String, String> conf = new LinkedHashMap<>();
    private List<String> submitOptions = List.of();
    private Path launcher;
    private Consumer<Run> check = run -> {};
    private @Nullable String heap;
    private int cores;
    private boolean countShuffle;

    /** @param program the words before the arguments, or null for the product's launcher */
    Launch(Bench bench, List<String> arguments, @Nullable List<String> program) {
        this.bench = bench;
        this.arguments = arguments;
        this.program = program;
        this.launcher = bench.programs().launcher();
    }

    /** Adds a check that each run must pass, besides exiting with 0. It is not timed. */
    public Launch check(Consumer<Run> more) {
        check = check.andThen(more);
        return this;
    }

    /** The driver's heap, such as {@code 8g}. */
    public Launch heap(String size) {
        heap = size;
        return this;
    }

    /** Confines the process and its children to this many cores. */
    public Launch cores(int count) {
        cores = count;
        return this;
    }

    /** A Spark setting. */
    public Launch conf(String key, String value) {
        conf.put(key, value);
        return this;
    }

    /** Goes through {@code spark-submit} with these options, such as {@code --master local-cluster[2,1,2048]}. */
    public Launch submit(String... options) {
        submitOptions = List.of(options);
        return this;
    }

    /** Starts another build's {@code submit.sh}. */
    public Launch through(Path other) {
        launcher = other;
        return this;
    }

    /** Turns on Spark's event log, which costs a little time, and adds up the shuffle bytes written. */
    public Launch countShuffle() {
        countShuffle = true;
        return this;
    }

    /** Runs it once and keeps no time, as for making an input. Returns what it printed. */
    public String prepare() {
        StringBuilder printed = new StringBuilder();
        check(run -> printed.append(run.stdout())).once();
        return printed.toString();
    }

    /** Runs it {@code --repeats} times. */
    public Measurement measure() {
        return bench.inTurns(List.of(this)).get(0);
    }

    /** Runs it once, as suits work that takes a minute. */
    public Measurement once() {
        Path folder = bench.newFolder();
        try {
            Run run = new Run(folder);
            ProcessBuilder builder = command(run, folder)
                    .redirectOutput(run.stdoutFile().toFile())
                    .redirectError(folder.resolve("stderr").toFile());
            System.err.println("  " + (program == null ? launcher.getFileName() : program.get(program.size() - 1)) + " "
                    + String.join(" ", arguments) + " " + String.join(" ", submitOptions));
            long start = System.nanoTime();
            Process process = builder.start();
            PeakMemory memory = PeakMemory.ofTree(process.toHandle());
            int exit = process.waitFor();
            double seconds = (System.nanoTime() - start) / 1e9;
            long peak = memory.stop();
            if (exit != 0) {
                String log = Files.readString(folder.resolve("stderr"));
                throw new IllegalStateException("exit code " + exit + " from " + arguments + "\n"
                        + log.substring(Math.max(0, log.length() - SHOWN_CHARACTERS)));
            }
            check.accept(run);
            return new Measurement(List.of(seconds), peak, countShuffle ? run.shuffleBytes() : Measurement.UNKNOWN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            FileUtils.deleteQuietly(folder.toFile());
        }
    }

    private ProcessBuilder command(Run run, Path folder) throws IOException {
        List<String> filled = new ArrayList<>(arguments);
        filled.replaceAll(argument -> argument.replace(OUTPUT, run.output().toString()));
        if (program == null) {
            filled.add("--json");
        }
        Map<String, String> settings = new LinkedHashMap<>(conf);
        settings.putIfAbsent("spark.local.dir", folder.toString());
        if (countShuffle) {
            settings.put("spark.eventLog.enabled", "true");
            settings.put("spark.eventLog.compress", "false");
            settings.put("spark.eventLog.rolling.enabled", "false");
            settings.put(
                    "spark.eventLog.dir",
                    Files.createDirectory(run.events()).toUri().toString());
        }
        List<String> command = new ArrayList<>(program == null ? List.of(launcher.toString()) : program);
        command.addAll(filled);
        ProcessBuilder builder = submitOptions.isEmpty()
                ? bench.programs().direct(command, heap, settings)
                : bench.programs().submitted(command, heap, settings, submitOptions);
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        if (cores > 0) {
            Programs.confine(builder, cores);
        }
        return builder;
    }
}
