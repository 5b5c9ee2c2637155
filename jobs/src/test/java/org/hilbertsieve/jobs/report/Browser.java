package org.hilbertsieve.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A page as headless Chromium left it, with no name resolving.
 *
 * @param body the markup of its main element
 * @param console what it logged
 */
record Browser(String body, List<String> console) {
    /** Skips the calling test without Chromium, except in CI, which installs it. */
    static Path find() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> {
                    assertThat(System.getenv("CI"))
                            .as("CI must install Chromium")
                            .isNull();
                    System.err.println("Skipping a test of report.html: there is no chromium on PATH.");
                    return abort("there is no chromium on PATH");
                });
    }

    static Browser open(Path page, Path scratch) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(scratch, "browser");
        List<String> command = new ArrayList<>(List.of(
                find().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        Process browser = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(browser.waitFor(2, TimeUnit.MINUTES))
                    .as("Chromium ended")
                    .isTrue();
        } finally {
            browser.destroyForcibly();
        }
        String dom = Files.readString(folder.resolve("dom"));
        return new Browser(
                dom.substring(dom.indexOf("<main>"), dom.indexOf("</main>")),
                Files.readAllLines(folder.resolve("log")).stream()
                        .filter(line -> line.contains(":CONSOLE"))
                        .toList());
    }
}
