package org.hilbertsieve.bench.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private boolean failed;

    /** @param root the checkout, which holds {@code submit.sh} */
    public Bench(boolean quick, int repeats, String only, Path parent, Path root) throws IOException {
        this.quick = quick;
        this.repeats = repeats;
        this.only = only;
        this.work = Files.createTempDirectory(Files.createDirectories(parent), "hilbert-sieve-bench")
                .toAbsolutePath();
        this.programs = new Programs(root, work);
        this.table = new Table(quick);
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** Fails the current part unless a result is right. Whole numbers are compared by value, whatever their type. */
    public static void check(String what, Object expected, @Nullable Object actual) {
        if (!Objects.equals(expected.toString(), String.valueOf(actual))) {
            throw new IllegalStateException(what + " is " + actual + ", but should be " + expected);
        }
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
        return new Launch(this, strings(arguments), null);
    }

    /** The Python that {@code HILBERT_SIEVE_PYTHON} names, in the folder {@code bench}. */
    public Launch python(Object... arguments) {
        return new Launch(this, strings(arguments), programs.python());
    }

    /**
     * A Spark program, in a JVM with the launcher's options and a class-data archive of its own.
     *
     * @param rehearsal arguments for a small run, whose classes go into the archive at the program's first use
     */
    public Launch spark(Class<?> main, List<Object> rehearsal, Object... arguments) {
        Path archive = path(main.getSimpleName() + ".jsa");
        if (!Files.exists(archive)) {
            List<String> recording =
                    programs.java(main, "-XX:TieredStopAtLevel=1", "-XX:ArchiveClassesAtExit=" + archive);
            new Launch(this, strings(rehearsal.toArray()), recording).prepare();
        }
        // With -Xshare:on, a JVM that cannot use the archive fails instead of starting slowly.
        return new Launch(
                this, strings(arguments), programs.java(main, "-Xshare:on", "-XX:SharedArchiveFile=" + archive));
    }

    /** Measures processes in turns, so that a drift in the machine's speed falls on all of them. */
    public List<Measurement> inTurns(List<Launch> sides) {
        List<Measurement> all = new ArrayList<>();
        sides.forEach(side -> all.add(side.once()));
        for (int turn = 1; turn < repeats; turn++) {
            for (int side = 0; side < sides.size(); side++) {
                all.set(side, all.get(side).and(sides.get(side).once()));
            }
        }
        return all;
    }

    /** The time per operation of a JMH method, which must measure time, with values for its {@code @Param} fields. */
    public Measurement kernel(Class<?> benchmark, String method, Map<String, ?> parameters) {
        System.err.println("  " + benchmark.getSimpleName() + "." + method + " " + parameters);
        return Kernels.measure(benchmark, method, parameters, quick, repeats);
    }

    /** Prints the machine, and the versions of all that is measured. */
    public void describe() {
        attempt("versions", () -> System.out.println(Machine.describe(this)));
    }

    /** Runs a suite, whose rows form one table. */
    public void run(String name, Suite suite) {
        table.begin(name);
        attempt(name, () -> suite.run(this));
    }

    /** Runs a piece of a suite that {@code --only} can choose, and whose failure does not stop the others. */
    public void part(String name, Part part) {
        if (Arrays.stream(only.split("\\|")).anyMatch(name::contains)) {
            attempt(name, part);
        }
    }

    private void attempt(String name, Part part) {
        System.err.println(name);
        long start = System.nanoTime();
        try {
            part.run();
            System.err.printf("%s took %.0f s%n", name, (System.nanoTime() - start) / 1e9);
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            failed = true;
            table.addFailure(name, e);
        }
    }

    /** Adds a row for work that nothing else is set against. */
    public void record(String work, Measurement ours) {
        table.add(work, ours);
    }

    /** Adds a row that sets us against a peer, or against another use of our own. */
    public void compare(String work, Measurement ours, String otherName, Measurement other, Target target) {
        table.add(work, ours, otherName, other, target);
    }

    /** Measures two processes in turns, and adds their row. */
    public void race(String work, Launch ours, String otherName, Launch other, Target target) {
        List<Measurement> times = inTurns(List.of(ours, other));
        compare(work, times.get(0), otherName, times.get(1), target);
    }

    /** Prints how the rows so far stand against their targets. */
    public void judge() {
        table.printTargets();
    }

    public boolean failed() {
        return failed;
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
