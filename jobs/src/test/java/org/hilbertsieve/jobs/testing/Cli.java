package org.hilbertsieve.jobs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.hilbertsieve.jobs.cli.Main;

/** A finished run of a command in this JVM. A line is split at spaces, and each {@code {}} takes the next value. */
public record Cli(int exit, String out, String err) {
    public static Cli run(String line, Object... values) {
        TestSpark.session();
        Iterator<Object> next = Arrays.asList(values).iterator();
        String[] args = Arrays.stream(line.strip().split(" +"))
                .map(word -> word.equals("{}") ? next.next().toString() : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Cli(exit, out.toString(), err.toString());
    }

    /** The summary of a run that must succeed. */
    public static JsonNode summary(String line, Object... values) {
        Cli run = run(line + " --json", values);
        assertThat(run.exit).as(run.err).isZero();
        try {
            return new ObjectMapper().readTree(run.out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The message of a run that must exit with 2, print no summary and show no stack trace. */
    public static String refusal(String line, Object... values) {
        Cli run = run(line, values);
        assertThat(run.exit).as(run.out + run.err).isEqualTo(2);
        assertThat(run.out).isEmpty();
        assertThat(run.err).doesNotContain("\tat ");
        return run.err;
    }
}
