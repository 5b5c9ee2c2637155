package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.docs.Page;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The manual shows what the commands print. With {@code -Ddocs.update=true} this rewrites it instead. */
class DocsTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

    @TempDir
    Path scratch;

    static Stream<Page> pages() throws IOException {
        return Page.manual().stream().filter(page -> page.text().contains("```console") && !page.isShellGuide());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesPrintWhatThePageShows(Page page) throws IOException {
        page.assertBlocks(block -> block.language().equals("console") ? block.withOutputs(this::run) : block.code());
    }

    @Test
    void theCommandReferenceIsTheHelpText() throws IOException {
        StringBuilder text = new StringBuilder(
                "# Commands\n\nThis is the text of `--help`. [Operations](operations.md) has the launcher's own options.\n");
        for (CommandLine command : Main.commandLine().getSubcommands().values()) {
            text.append("\n## ").append(command.getCommandName()).append("\n\n```text\n");
            text.append(command.getUsageMessage(CommandLine.Help.Ansi.OFF)).append("```\n");
        }
        new Page("docs/commands.md").assertText(text.toString());
    }

    /** Runs a line as if from the project's root, with paths under {@code out} in a scratch folder. */
    private String run(String line) {
        List<String> words = WORD.matcher(line.replace("\\\n", " "))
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
                .as("%s%n%s", line, err)
                .isZero();
        return out.toString().replace(scratch + "/", "").replace(Project.ROOT + "/", "");
    }
}
