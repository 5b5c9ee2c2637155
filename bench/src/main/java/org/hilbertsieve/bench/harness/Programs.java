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
import org.jspecify.annotations.Nullable;

/** Spells out the command lines of timed processes. */
final class Programs {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    /** A JVM reads this after its command line, so it wins over the launcher's own choices. */
    private static final String LAST_OPTIONS = "_JAVA_OPTIONS";

    private final Path root;
    private final Path work;

    Programs(Path root, Path work) {
        this.root = root;
        this.work = work;
    }

    Path launcher() {
        return root.resolve("submit.sh");
    }

    List<String> python() {
        return List.of(System.getenv().getOrDefault("HILBERT_SIEVE_PYTHON", "python3"));
    }

    /** A JVM with the options that {@code embedded_jvm} in the launcher gives ours. */
    List<String> java(Class<?> main, String... more) {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "@" + root.resolve("conf/jvm.options"),
                "--add-opens=java.base/sun.security.action=ALL-UNNAMED",
                "-XX:+UseParallelGC",
                "-XX:MaxRAMPercentage=60",
                "-Dlog4j2.configurationFile=" + root.resolve("conf/log4j2.properties"),
                "-D" + PlainSpark.DEFAULTS_FILE + "=" + root.resolve("conf/spark-defaults.conf")));
        command.addAll(List.of(more));
        command.addAll(List.of("-cp", CLASS_PATH, main.getName()));
        return command;
    }

    ProcessBuilder direct(List<String> command, @Nullable String heap, Map<String, String> conf) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.resolve("bench").toFile());
        if (heap != null) {
            addJvmOption(builder, "-Xmx" + heap);
        }
        conf.forEach((key, value) -> addJvmOption(builder, "-D" + key + "=" + value));
        return builder;
    }

    /** @param command starts with a launcher */
    ProcessBuilder submitted(
            List<String> command, @Nullable String heap, Map<String, String> conf, List<String> submitOptions)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
        builder.command().addAll(List.of("--", "--conf", "spark.ui.enabled=false"));
        conf.forEach((key, value) -> builder.command().addAll(List.of("--conf", key + "=" + value)));
        builder.command().addAll(submitOptions);
        builder.environment().put("SPARK_HOME", sparkHome().toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("DRIVER_JAVA", JAVA);
        builder.environment().put("DRIVER_OPTIONS", heap == null ? "" : "-Xmx" + heap);
        return builder;
    }

    /** Pins a process and its children to some of the cores that this one may use. */
    static void confine(ProcessBuilder builder, int cores) throws IOException {
        Path status = Path.of("/proc/self/status");
        if (cores > Runtime.getRuntime().availableProcessors()) {
            throw new IllegalStateException("this benchmark needs " + cores + " cores");
        }
        if (!Files.exists(status)) {
            throw new IllegalStateException("this benchmark needs Linux, to confine a process to " + cores + " cores");
        }
        String allowed = Files.readString(status).replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\S+).*", "$1");
        String chosen = Arrays.stream(allowed.split(","))
                .map(range -> range.split("-"))
                .flatMap(ends -> IntStream.rangeClosed(
                                Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                        .mapToObj(Integer::toString))
                .limit(cores)
                .collect(Collectors.joining(","));
        builder.command().addAll(0, List.of("taskset", "-c", chosen));
    }

    private static void addJvmOption(ProcessBuilder builder, String option) {
        builder.environment().merge(LAST_OPTIONS, '"' + option + '"', (earlier, next) -> earlier + " " + next);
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
                  -cp "$SPARK_HOME/jars/*" org.apache.spark.deploy.SparkSubmit "$@"
                """.formatted(JavaModuleOptions.defaultModuleOptions()));
        if (!script.toFile().setExecutable(true)) {
            throw new IOException("cannot make " + script + " executable");
        }
        return home;
    }
}
