package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ConsoleProgressTest {
    @Test
    void anInterruptionIsShownOnlyWhileItLasts() {
        try (ConsoleProgress progress = new ConsoleProgress(new PrintWriter(new StringWriter()), Optional::empty)) {
            progress.report("Labelling");
            assertThat(progress.showing("Starting Spark", progress::step).get()).isEqualTo("Starting Spark");
            assertThat(progress.step()).isEqualTo("Labelling");
        }
    }
}
