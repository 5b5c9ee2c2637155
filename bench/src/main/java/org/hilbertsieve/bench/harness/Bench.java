package org.hilbertsieve.bench.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** One run of the benchmarks: what a suite measures with, and where its rows go. */
public final class Bench implements AutoCloseable {
    /** Work that may fail. */
    @FunctionalInterface
    public interface Part {
        void run() throws Exception;
    }

    private final boolean quick;
    private final int repeats;
    private final String only;
    private final Path work;
    private final Programs programs;
    private final Table table;
    private final Map<String, Measurement> shared = new HashMap<>();
    private boolean failed;

    /** @param launcher {@code submit.sh}, or null to start the command line on this JVM's class path */
    public Bench(boolean quick, int repeats, String only, Path parent, @Nullable Path launcher) throws IOException {
        this.quick = quick;
        this.repeats = repeats;
        this.only = only;
        this.work = Files.createTempDirectory(Files.createDirectories(parent), "hilbert-sieve-bench")
                .toAbsolutePath();
        this.programs = new Programs(launcher, work);
        this.table = new Table(quick);
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** Fails the current part unless a result is right. Whole numbers are compared by value, whatever their type. */
    public static void check(String what, Object expected, @Nullable Object actual) {
        if (!Objects.equals(expected.toString(), String.valueOf(actual))) {
            throw new IllegalStateException(what + " is " + actual + ", but should be " + expected);
        }
    }

    public boolean quick() {
        return quick;
    }

    /** The first value, or the second in a quick run. */
    public <T> T size(T full, T small) {
        return quick ? small : full;
    }

    /** A path in the work folder, where nothing is yet unless a suite put it there. The folder goes when the run ends. */
    public Path path(String name) {
        return work.resolve(name);
    }

    /** The product's command line, as users start it. {@code --json} is added. */
    public Launch cli(Object... arguments) {
        return new Launch(this, null, strings(arguments));
    }

    /** A main class on the benchmarks' class path, in a plain JVM. */
    public Launch java(Class<?> main, Object... arguments) {
        return new Launch(this, main, strings(arguments));
    }

    /** The Python that {@code HILBERT_SIEVE_PYTHON} names, in the folder {@code bench}. */
    public Launch python(Object... arguments) {
        return new Launch(this, null, strings(arguments)).inPython();
    }

    /** The time per operation of a JMH method, which must measure time, with values for its {@code @Param} fields. */
    public Measurement kernel(Class<?> benchmark, String method, Map<String, ?> parameters) {
        System.err.println("  " + benchmark.getSimpleName() + "." + method + " " + parameters);
        return Kernels.measure(benchmark, method, parameters, quick, repeats);
    }

    /** Measures at the first call with this name, and gives every later caller in this run the same figures. */
    public Measurement shared(String name, Supplier<Measurement> measure) {
        if (!shared.containsKey(name)) {
            shared.put(name, measure.get());
        }
        return Objects.requireNonNull(shared.get(name));
    }

    /** Runs a piece of a suite that {@code --only} can choose, and whose failure does not stop the others. */
    public void part(String name, Part part) {
        if (Arrays.stream(only.split("\\|")).anyMatch(name::contains)) {
            attempt(name, part);
        }
    }

    /** Runs work, and turns its failure into a row. */
    public void attempt(String name, Part part) {
        System.err.println(name);
        try {
            part.run();
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            failed = true;
            table.addFailure(name, e);
        }
    }

    /** Adds a row with a baseline. */
    public void compare(String work, Measurement ours, String baselineName, Measurement baseline, Target target) {
        table.add(work, ours, baselineName, baseline, target);
    }

    /** Adds a row without one. */
    public void record(String work, Measurement ours) {
        table.add(work, ours);
    }

    public String table() {
        return table.toString();
    }

    public boolean failed() {
        return failed;
    }

    int repeats() {
        return repeats;
    }

    Programs programs() {
        return programs;
    }

    Path newFolder() {
        try {
            return Files.createTempDirectory(work, "run");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        FileUtils.deleteQuietly(work.toFile());
    }

    private static List<String> strings(Object... values) {
        return Arrays.stream(values).map(Object::toString).toList();
    }
}
