package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Keeps the manual true. With {@code -Ddocs.update=true} it rewrites outputs and the command reference instead. */
class DocsTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^\\$ (.*?)(?<!\\\\)\n(.*?)(?=^\\$ |\\z)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");

    @TempDir
    Path scratch;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Project.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Project.ROOT.resolve("README.md"), Project.ROOT.resolve("bench/README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesPrintWhatThePageShows(Path page) throws IOException {
        String actual = BLOCK.matcher(Files.readString(page)).replaceAll(block -> {
            String ran = EXAMPLE.matcher(block.group(1)).replaceAll(example -> literal(run(example)));
            return literal("```console\n" + ran + "```");
        });
        check(page, actual);
    }

    @Test
    void theCommandReferenceIsTheHelpText() throws IOException {
        StringBuilder page = new StringBuilder(
                "# Commands\n\nThis is the text of `--help`. [Operations](operations.md) has the launcher's own options.\n");
        for (CommandLine command : Main.commandLine().getSubcommands().values()) {
            page.append("\n## ").append(command.getCommandName()).append("\n\n```text\n");
            page.append(command.getUsageMessage(CommandLine.Help.Ansi.OFF)).append("```\n");
        }
        check(Project.ROOT.resolve("docs/commands.md"), page.toString());
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase()
                        .replaceAll("^#+ |[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    /** Runs a line as if from the project's root, with paths under {@code out} in a scratch folder. */
    private String run(MatchResult example) {
        List<String> words = WORD.matcher(example.group(1).replace("\\\n", " "))
                .results()
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                .toList();
        assertThat(words.get(0)).isEqualTo("./submit.sh");
        String[] args = words.stream()
                .skip(1)
                .map(word -> word.startsWith("conf/") ? Project.ROOT + "/" + word : word)
                .map(word -> word.startsWith("out") ? scratch + "/" + word : word)
                .toArray(String[]::new);
        TestSpark.session();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), args))
                .as("%s%n%s", example.group(1), err)
                .isZero();
        return "$ " + example.group(1) + "\n"
                + out.toString().replace(scratch + "/", "").replace(Project.ROOT + "/", "");
    }

    private static void check(Path page, String actual) throws IOException {
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(page, actual);
        }
        assertThat(page).hasContent(actual);
    }

    private static String literal(String text) {
        return Matcher.quoteReplacement(text);
    }
}
