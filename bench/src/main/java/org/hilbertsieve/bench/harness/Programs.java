package org.hilbertsieve.bench.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.hilbertsieve.jobs.cli.Main;
import org.jspecify.annotations.Nullable;

/** Spells out the command lines of timed processes. A null main class stands for the product's command line. */
final class Programs {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    /** A JVM reads this after its command line, so it wins over the launcher's own choices. */
    private static final String LAST_OPTIONS = "_JAVA_OPTIONS";

    private final @Nullable Path launcher;
    private final Path work;
    private boolean used;

    Programs(@Nullable Path launcher, Path work) {
        this.launcher = launcher;
        this.work = work;
    }

    Programs withLauncher(Path other) {
        return new Programs(other, work);
    }

    /** Lets the launcher build and prepare whatever it does at first use, outside any measurement. */
    void firstUse() throws IOException, InterruptedException {
        if (launcher != null && !used) {
            Process prepare = new ProcessBuilder(launcher.toString(), "--prepare")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            Bench.check("the exit code of submit.sh --prepare", 0, prepare.waitFor());
            used = true;
        }
    }

    ProcessBuilder python(List<String> arguments) {
        ProcessBuilder builder = new ProcessBuilder(System.getenv().getOrDefault("HILBERT_SIEVE_PYTHON", "python3"));
        builder.command().addAll(arguments);
        return builder.directory((launcher == null ? Path.of("bench") : launcher.resolveSibling("bench")).toFile());
    }

    ProcessBuilder embedded(
            @Nullable Class<?> main, List<String> arguments, @Nullable String heap, Map<String, String> conf) {
        List<String> options = new ArrayList<>();
        if (heap != null) {
            options.add("-Xmx" + heap);
        }
        conf.forEach((key, value) -> options.add("-D" + key + "=" + value));
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>());
        if (main == null && launcher != null) {
            builder.command().add(launcher.toString());
            options.forEach(option -> addJvmOption(builder, option));
        } else {
            // The launcher's collector and heap size, so that neither flatters us.
            builder.command().addAll(List.of(JAVA, "-XX:+UseParallelGC", "-XX:MaxRAMPercentage=60"));
            builder.command()
                    .addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
            builder.command().addAll(options);
            builder.command().addAll(List.of("-cp", CLASS_PATH, name(main)));
        }
        builder.command().addAll(arguments);
        return builder;
    }

    ProcessBuilder submitted(
            @Nullable Class<?> main,
            List<String> arguments,
            @Nullable String heap,
            Map<String, String> conf,
            List<String> submitOptions)
            throws IOException {
        List<String> options = new ArrayList<>(List.of("--conf", "spark.ui.enabled=false"));
        conf.forEach((key, value) -> options.addAll(List.of("--conf", key + "=" + value)));
        options.addAll(submitOptions);
        Path home = sparkHome();
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>());
        List<String> command = builder.command();
        if (main == null && launcher != null) {
            command.add(launcher.toString());
            command.addAll(arguments);
            command.add("--");
            command.addAll(options);
        } else {
            command.add(home.resolve("bin/spark-submit").toString());
            command.addAll(options);
            command.addAll(List.of("--conf", "spark.executor.extraClassPath=" + CLASS_PATH));
            command.addAll(List.of("--class", name(main), "spark-internal"));
            command.addAll(arguments);
            builder.environment().put("DRIVER_CLASS_PATH", CLASS_PATH);
        }
        builder.environment().put("SPARK_HOME", home.toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("DRIVER_JAVA", JAVA);
        builder.environment().put("DRIVER_OPTIONS", heap == null ? "" : "-Xmx" + heap);
        return builder;
    }

    /** Pins a process where Linux can. Elsewhere its JVMs are only told how many cores to use. */
    static void confine(ProcessBuilder builder, int cores) throws IOException {
        Path status = Path.of("/proc/self/status");
        if (cores > Runtime.getRuntime().availableProcessors()) {
            throw new IllegalStateException("this benchmark needs " + cores + " cores");
        }
        if (!Files.exists(status) || !Files.isExecutable(Path.of("/usr/bin/taskset"))) {
            addJvmOption(builder, "-XX:ActiveProcessorCount=" + cores);
            return;
        }
        String allowed = Files.readString(status).replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\S+).*", "$1");
        String chosen = Arrays.stream(allowed.split(","))
                .map(range -> range.split("-"))
                .flatMap(ends -> IntStream.rangeClosed(
                                Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                        .mapToObj(Integer::toString))
                .limit(cores)
                .collect(Collectors.joining(","));
        builder.command().addAll(0, List.of("/usr/bin/taskset", "-c", chosen));
    }

    private static void addJvmOption(ProcessBuilder builder, String option) {
        builder.environment().merge(LAST_OPTIONS, '"' + option + '"', (earlier, next) -> earlier + " " + next);
    }

    private static String name(@Nullable Class<?> main) {
        return (main == null ? Main.class : main).getName();
    }

    /** The least that serves as a Spark distribution, from the same jars as every other process of the run. */
    private Path sparkHome() throws IOException {
        Path home = work.resolve("spark-home");
        if (Files.exists(home)) {
            return home;
        }
        Path jars = Files.createDirectories(home.resolve("jars"));
        for (String entry : CLASS_PATH.split(File.pathSeparator)) {
            Path jar = Path.of(entry).toAbsolutePath();
            Path link = jars.resolve(jar.getFileName().toString());
            if (entry.endsWith(".jar") && !link.toString().contains("jars/hilbert-sieve") && !Files.exists(link)) {
                Files.createSymbolicLink(link, jar);
            }
        }
        Path script = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
        Files.writeString(script, """
                #!/bin/sh
                exec "$DRIVER_JAVA" $DRIVER_OPTIONS %s \\
                  -cp "${DRIVER_CLASS_PATH:-$SPARK_HOME/jars/*}" org.apache.spark.deploy.SparkSubmit "$@"
                """.formatted(JavaModuleOptions.defaultModuleOptions()));
        if (!script.toFile().setExecutable(true)) {
            throw new IOException("cannot make " + script + " executable");
        }
        return home;
    }
}
