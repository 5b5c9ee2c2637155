package org.hilbertsieve.jobs.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbertsieve.core.testing.Project;
import org.junit.jupiter.api.Test;

/** What can be checked of the manual without running its examples. */
class PagesTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");
    private static final Pattern TYPE = Pattern.compile("`([A-Z][a-z]\\w*)`");

    @Test
    void linksLeadSomewhere() throws IOException {
        List<Page> pages = new ArrayList<>(Page.manual());
        pages.add(new Page("bench/README.md"));
        List<String> broken = new ArrayList<>();
        for (Page page : pages) {
            for (MatchResult link : LINK.matcher(page.text()).results().toList()) {
                Path target =
                        link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        String readme = new Page("README.md").text();
        assertThat(Page.manual())
                .filteredOn(page -> !readme.contains("](" + page + ")"))
                .containsExactly(new Page("README.md"));
    }

    @Test
    void theWrittenPagesHaveAtMost16000Words() throws IOException {
        List<String> generated = List.of("docs/commands.md", "docs/python-api.md");
        assertThat(Page.manual().stream()
                        .filter(page -> !generated.contains(page.name()))
                        .mapToInt(page -> page.text().strip().split("\\s+").length)
                        .sum())
                .isLessThanOrEqualTo(16_000);
    }

    @Test
    void contributorsAreSentToClassesThatExist() throws IOException {
        List<String> files = new ArrayList<>();
        for (String module : List.of("core", "jobs")) {
            try (Stream<Path> all = Files.walk(Project.ROOT.resolve(module).resolve("src"))) {
                all.forEach(file -> files.add(file.getFileName().toString()));
            }
        }
        assertThat(TYPE.matcher(new Page("CONTRIBUTING.md").text()).results().map(type -> type.group(1)))
                .isNotEmpty()
                .filteredOn(type -> !files.contains(type + ".java"))
                .isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase()
                        .replaceAll("^#+ |[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
