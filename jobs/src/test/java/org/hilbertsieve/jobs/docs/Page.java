package org.hilbertsieve.jobs.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbertsieve.core.testing.Project;

/** A page of the manual, by its path from the project's root. */
public record Page(String name) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");
    private static final Pattern COMMAND = Pattern.compile("(?ms)^\\$ (.*?)(?<!\\\\)\n(.*?)(?=^\\$ |\\z)");

    /** The code between two fences. */
    public record Block(String language, String code) {
        /** For a console block: its commands, each followed by what {@code run} says that it prints. */
        public String withOutputs(UnaryOperator<String> run) {
            return COMMAND.matcher(code)
                    .replaceAll(found ->
                            Matcher.quoteReplacement("$ " + found.group(1) + "\n" + run.apply(found.group(1))));
        }
    }

    /** The README, CONTRIBUTING.md and all of docs/. */
    public static List<Page> manual() throws IOException {
        try (Stream<Path> docs = Files.list(Project.ROOT.resolve("docs"))) {
            Stream<String> names =
                    docs.map(file -> "docs/" + file.getFileName()).filter(name -> name.endsWith(".md"));
            return Stream.concat(Stream.of("README.md", "CONTRIBUTING.md"), names.sorted())
                    .map(Page::new)
                    .toList();
        }
    }

    public Path file() {
        return Project.ROOT.resolve(name);
    }

    public String text() {
        try {
            return Files.readString(file());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether it is a guide that starts the launcher. Its examples need a real shell, and {@code GuidesIT} runs them. */
    public boolean isShellGuide() {
        return name.startsWith("docs/guide-") && text().contains("./submit.sh");
    }

    List<String> code(String language) {
        return BLOCK.matcher(text())
                .results()
                .filter(found -> found.group(1).equals(language))
                .map(found -> found.group(2))
                .toList();
    }

    /** Hands over each block in order, and expects the page to show what comes back. */
    public void assertBlocks(Function<Block, String> run) throws IOException {
        assertText(BLOCK.matcher(text()).replaceAll(found -> Matcher.quoteReplacement(fenced(found, run))));
    }

    /** With {@code -Ddocs.update=true} it rewrites the page instead. */
    public void assertText(String expected) throws IOException {
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(file(), expected);
        }
        assertThat(file()).hasContent(expected);
    }

    private static String fenced(MatchResult found, Function<Block, String> run) {
        return "```" + found.group(1) + "\n" + run.apply(new Block(found.group(1), found.group(2))) + "```";
    }

    @Override
    public String toString() {
        return name;
    }
}
