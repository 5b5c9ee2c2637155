package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.Failures;
import org.hilbertsieve.jobs.Product;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the one place that turns errors into exit codes. */
@Command(
        name = "submit.sh",
        description = "Finds the symmetry-protected subspaces of a quantum simulation, and post-selects its shots.",
        synopsisSubcommandLabel = "COMMAND [options] [-- spark-submit options]",
        subcommands = {
            CensusCommand.class,
            PostselectCommand.class,
            SubspaceCommand.class,
            ExplainCommand.class,
            CalibrateCommand.class,
            SimulateCommand.class,
            FidelityCommand.class,
            PaperCommand.class
        },
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class)
public final class Main {
    static final int MENDABLE = 2;
    static final int FAULT = 1;

    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        // Standard output holds the summary alone, whatever a library prints.
        System.setOut(System.err);
        System.exit(run(out, err, args));
    }

    /** Runs a command in this JVM, on the active Spark session if there is one, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try (Termination termination = new Termination(err)) {
            return commandLine().setOut(out).setErr(err).execute(args);
        } catch (Error e) {
            return fail(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine() {
        return configured(new CommandLine(new Main()))
                .setUsageHelpWidth(110)
                .setParameterExceptionHandler((e, args) -> misuse(e))
                .setExecutionExceptionHandler((e, command, parsed) -> fail(e, command.getErr()));
    }

    /** Takes each choice in its printed spelling, in any letter case, and names the others when it is none of them. */
    static CommandLine configured(CommandLine line) {
        Stream.concat(Stream.of(line), line.getSubcommands().values().stream())
                .flatMap(command -> command.getCommandSpec().options().stream())
                .flatMap(option -> Stream.concat(Stream.of(option.type()), Stream.of(option.auxiliaryTypes())))
                .filter(Class::isEnum)
                .distinct()
                .forEach(type -> registerChoices(line, type));
        return line.setExpandAtFiles(false);
    }

    private static <T> void registerChoices(CommandLine line, Class<T> type) {
        List<T> choices = List.of(type.getEnumConstants());
        line.registerConverter(
                type,
                typed -> choices.stream()
                        .filter(choice -> choice.toString().equalsIgnoreCase(typed))
                        .findFirst()
                        .orElseThrow(() -> new TypeConversionException(UserException.quote(typed) + " is not one of "
                                + choices.stream().map(Object::toString).collect(Collectors.joining(", ")))));
    }

    private static int misuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        command.getErr()
                .println("error: " + describe(e) + " See '"
                        + command.getCommandSpec().qualifiedName() + " --help'.");
        return MENDABLE;
    }

    static String describe(ParameterException e) {
        CommandLine command = e.getCommandLine();
        String message = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            message += nearestName(command, unmatched.getUnmatched().get(0).replaceFirst("=.*", ""))
                    .map(name -> ". Did you mean " + name + "?")
                    .orElse("");
        } else if (e.getCause() instanceof UserException cause) {
            message = String.valueOf(cause.getMessage());
        }
        return message + (message.matches("(?s).*[.?]") ? "" : ".");
    }

    private static Optional<String> nearestName(CommandLine command, String typed) {
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        return Stream.concat(
                        command.getSubcommands().keySet().stream(),
                        command.getCommandSpec().options().stream().map(OptionSpec::longestName))
                .filter(name -> edits.apply(name, typed) <= Math.max(2, typed.length() / 3))
                .min(Comparator.comparing(name -> edits.apply(name, typed)));
    }

    static int fail(Throwable failure, PrintWriter err) {
        if (Termination.isUnderWay()) {
            return FAULT;
        }
        Optional<UserException> mendable = Failures.mendable(failure);
        if (mendable.isPresent()) {
            err.println("error: " + mendable.get().getMessage());
            return MENDABLE;
        }
        err.println(
                "error: the run failed through a fault of Hilbert Sieve or of the cluster. --verbose shows Spark's log.");
        failure.printStackTrace(err);
        return FAULT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Product.NAME + " " + Product.VERSION};
        }
    }
}
