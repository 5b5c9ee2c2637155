package org.hilbertsieve.jobs.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the Java blocks of each page, in order, as the body of one method that is given {@code spark}. */
class JavaExamplesTest {
    @TempDir
    Path scratch;

    static Stream<Page> pages() throws IOException {
        return Page.manual().stream().filter(page -> !page.code("java").isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesCompileAndRun(Page page) throws Exception {
        Path source = Files.writeString(scratch.resolve("Examples.java"), program(page));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, "-proc:none", source.toString());
        assertThat(exit).as("%s", messages).isZero();
        URL[] classes = {scratch.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
            loader.loadClass("Examples").getMethod("run", SparkSession.class).invoke(null, TestSpark.session());
        }
    }

    private String program(Page page) {
        List<String> lines = String.join("", page.code("java"))
                .replace("\"out/", "\"" + scratch + "/out/")
                .replace("\"conf/", "\"" + Project.ROOT + "/conf/")
                .lines()
                .toList();
        return """
                %s
                public class Examples {
                public static void run(org.apache.spark.sql.SparkSession spark) throws Exception {
                %s
                }
                }
                """.formatted(
                lines.stream().filter(line -> line.startsWith("import ")).collect(joining("\n")),
                lines.stream().filter(line -> !line.startsWith("import ")).collect(joining("\n")));
    }
}
