package org.hilbertsieve.jobs.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.jobs.HadoopPaths;

/** The entry point for spark-submit. It deals with what differs when the driver or the executors are elsewhere. */
public final class Submitted {
    /** Leads the arguments, followed by a model file's name as typed and its bytes, gzipped and in Base64. */
    private static final String SHIPPED_FILE = "--shipped-file";

    private static final Set<String> MODEL_OPTIONS = Set.of("--model", "--circuit", "--hamiltonian");
    private static final Set<String> DATA_OPTIONS = Set.of("--input", "--output", "--ideal");
    private static final Pattern ONE_MACHINE = Pattern.compile("local.*|spark://(localhost|127[.\\d]+|\\[::1]):\\d+");

    private Submitted() {}

    public static void main(String[] typed) throws IOException {
        List<String> args = unpack(List.of(typed));
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        Messages err = new Messages();
        System.setOut(System.err);
        int exit;
        try (Sessions sessions = new Sessions(args.isEmpty() ? "" : args.get(0), args.contains("--verbose"))) {
            // YARN fails a driver that ends, or works for spark.yarn.am.waitTime, without having started Spark.
            if (inClusterMode() && "yarn".equals(master())) {
                sessions.start();
            }
            Supplier<String> defaultScheme =
                    () -> FileSystem.getDefaultUri(sessions.hadoop()).getScheme();
            Optional<String> refusal = unsharedPath(args, master(), defaultScheme);
            refusal.ifPresent(message -> err.println("error: " + message));
            exit = refusal.isPresent() ? Main.MENDABLE : Main.run(out, err, args.toArray(String[]::new));
        } catch (RuntimeException e) {
            exit = Main.fail(e, err);
        }
        // YARN takes any System.exit for a crash, even with 0, and runs the application again.
        if (!inClusterMode()) {
            System.exit(exit);
        } else if (exit != 0) {
            throw new IllegalStateException("The command ended with " + exit + ". " + err.lastError);
        }
    }

    /** Kubernetes starts the driver of a cluster-mode job by a second spark-submit, in client mode, inside its pod. */
    static boolean driverIsOnTheCluster() {
        return inClusterMode() || Boolean.getBoolean("spark.kubernetes.submitInDriver");
    }

    private static boolean inClusterMode() {
        return "cluster".equals(System.getProperty(Sessions.DEPLOY_MODE));
    }

    private static String master() {
        return System.getProperty("spark.master", "local");
    }

    /** Writes a shipped model file to the driver's disk, and points its option at the copy. */
    static List<String> unpack(List<String> args) throws IOException {
        if (args.size() < 3 || !args.get(0).equals(SHIPPED_FILE)) {
            return args;
        }
        String name = args.get(1);
        Path folder = Files.createTempDirectory("hilbert-sieve");
        Path copy = folder.resolve(name.substring(name.lastIndexOf('/') + 1));
        folder.toFile().deleteOnExit();
        copy.toFile().deleteOnExit();
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(args.get(2))))) {
            Files.copy(in, copy);
        }
        return mapValues(args.subList(3, args.size()), (option, value) -> {
            boolean builtIn =
                    option.equals("--model") && BuiltInModel.named(value).isPresent();
            return MODEL_OPTIONS.contains(option) && value.equals(name) && !builtIn ? copy.toString() : value;
        });
    }

    /**
     * Refuses a plain path that would mean each node's own disk. Executors would write their rows there, and the driver
     * would commit an empty table without an error.
     */
    static Optional<String> unsharedPath(List<String> args, String master, Supplier<String> defaultScheme) {
        List<String> plain = new ArrayList<>();
        mapValues(args, (option, value) -> {
            if (DATA_OPTIONS.contains(option) && !HadoopPaths.hasScheme(value)) {
                plain.add(option + " " + value);
            }
            return value;
        });
        if (plain.isEmpty() || ONE_MACHINE.matcher(master).matches() || !"file".equals(defaultScheme.get())) {
            return Optional.empty();
        }
        return Optional.of(plain.get(0) + " is on this machine's disk, which the executors of " + master
                + " may not see. Write hdfs:///... or s3a://..., or file:///... for a folder that every node mounts.");
    }

    /** Maps each word, given the option before it, whether a space or an equals sign parts the two. */
    private static List<String> mapValues(List<String> args, BinaryOperator<String> map) {
        List<String> mapped = new ArrayList<>();
        String before = "";
        for (String word : args) {
            int equals = word.startsWith("--") ? word.indexOf('=') : -1;
            String option = equals < 0 ? before : word.substring(0, equals);
            mapped.add(word.substring(0, equals + 1) + map.apply(option, word.substring(equals + 1)));
            before = word;
        }
        return mapped;
    }

    /** Standard error, which remembers the error: YARN shows the submitter what the driver threw, but not its log. */
    private static final class Messages extends PrintWriter {
        private volatile String lastError = "See the driver's standard error.";

        Messages() {
            super(System.err, true, StandardCharsets.UTF_8);
        }

        @Override
        public void println(String line) {
            if (line.startsWith("error: ")) {
                lastError = line;
            }
            super.println(line);
        }
    }
}
