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

/** The entry point for spark-submit. It deals with what differs when the driver or the executors are elsewhere. */
public final class Submitted {
    /** Leads the arguments, followed by a model file's name as typed and its bytes, gzipped and in Base64. */
    private static final String SHIPPED_FILE = "--shipped-file";

    private static final Set<String> MODEL_OPTIONS = Set.of("--model", "--circuit", "--hamiltonian");
    private static final Set<String> DATA_OPTIONS = Set.of("--input", "--output", "--ideal");
    private static final Pattern ONE_MACHINE = Pattern.compile("local.*|spark://(localhost|127[.\\d]+|\\[::1]):\\d+");
    private static final Pattern HAS_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/");

    private Submitted() {}

    public static void main(String[] typed) throws IOException {
        List<String> args = unpack(List.of(typed));
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.setOut(System.err);
        Optional<String> refusal = unsharedPath(
                args,
                System.getProperty("spark.master", "local"),
                () -> FileSystem.getDefaultUri(new Sessions("", false).hadoop()).getScheme());
        refusal.ifPresent(message -> err.println("error: " + message));
        int exit = refusal.isPresent() ? Main.MENDABLE : Main.run(out, err, args.toArray(String[]::new));
        // YARN takes any System.exit for a crash, even with 0, and runs the application again.
        if (!inClusterMode()) {
            System.exit(exit);
        } else if (exit != 0) {
            throw new IllegalStateException("The command ended with " + exit + "; its message is on standard error.");
        }
    }

    static boolean inClusterMode() {
        return "cluster".equals(System.getProperty("spark.submit.deployMode"));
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
            if (DATA_OPTIONS.contains(option) && !HAS_SCHEME.matcher(value).lookingAt()) {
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
}
