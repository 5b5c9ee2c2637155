package org.hilbertsieve.jobs.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.hilbertsieve.jobs.testing.TestSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultWriterTest {
    private final JobContext context = JobContext.of(TestSpark.session());

    @TempDir
    Path root;

    @Test
    void replacesOnlyItsOwnResultAndOnlyWhenAsked() throws IOException {
        Path out = root.resolve("run 12:30 [a]");
        Output output = Output.to(out.toString());
        write(output, "select 1 as x");
        assertThatThrownBy(() -> write(output, "select 2 as x")).hasMessageContaining("Add --overwrite");
        write(output.overwrite(true), "select 3 as x");
        for (String name : List.of("notes.txt", "rows/notes.txt")) {
            Path notes = Files.writeString(out.resolve(name), "mine");
            assertThatThrownBy(() -> write(output.overwrite(true), "select 4 as x"))
                    .isInstanceOf(UserException.class)
                    .hasMessageContaining("it holds '" + name + "'");
            Files.delete(notes);
        }
        assertThat(root.toFile().list()).containsExactly("run 12:30 [a]");
        assertThat(DuckDb.rows(Files.move(out, root.resolve("out")).resolve("rows"), "x"))
                .containsExactly("3");
    }

    @Test
    void aFailedRunLeavesTheEarlierResultAndNothingElse() {
        Output output = Output.to(root.resolve("out").toString()).overwrite(true);
        write(output, "select 1 as x");
        assertThatThrownBy(() -> write(output, "select assert_true(id < 5) is null as x from range(10)"))
                .hasMessageContaining("is not true");
        assertThat(DuckDb.rows(root.resolve("out/rows"), "x")).containsExactly("1");
        assertThat(root.toFile().list()).containsExactly("out");
    }

    @Test
    void writesThroughASymbolicLinkAndStillKnowsItsInput() throws IOException {
        Path real = Files.createDirectory(root.resolve("real"));
        Path link = Files.createSymbolicLink(root.resolve("link"), real);
        write(Output.to(link.toString()), "select 1 as x");
        assertThat(link).isSymbolicLink();
        assertThat(real.resolve("_SUCCESS")).exists();
        try (ResultWriter writer =
                ResultWriter.open(context, Output.to(real.toString()).overwrite(true))) {
            List<org.apache.hadoop.fs.Path> inputs =
                    List.of(new org.apache.hadoop.fs.Path(link.resolve("rows").toUri()));
            assertThatThrownBy(() -> writer.protect(inputs)).hasMessageContaining("holds the input");
        }
    }

    /** A kill between the two renames of a commit leaves a link in this state too. */
    @Test
    void followsALinkToAFolderThatIsMissing() throws IOException {
        Path link = Files.createSymbolicLink(root.resolve("link"), Path.of("scratch/real"));
        write(Output.to(link.toString()), "select 1 as x");
        assertThat(link).isSymbolicLink();
        assertThat(DuckDb.rows(root.resolve("scratch/real/rows"), "x")).containsExactly("1");
    }

    @Test
    void refusesWhatCannotBeAResultFolder() throws IOException {
        Path file = Files.createFile(root.resolve("file"));
        assertThatThrownBy(() -> write(Output.to(file.toString()), "select 1")).hasMessageContaining("is a file");
        assertThatThrownBy(() -> write(Output.to(file + "/out"), "select 1")).hasMessageContaining("cannot be written");
        assertThatThrownBy(() -> write(Output.to("nowhere://out"), "select 1")).hasMessageContaining("connector");
    }

    @Test
    void csvHoldsNoFormulaAndLosesNothing() {
        Path out = root.resolve("out");
        write(
                Output.to(out.toString()).format(Output.Format.CSV),
                "select '=1+1' as `@a`, '-1.5' as b, -2 as c, ' x,\"y\" ' as `d.e`, array(1, 0) as f, '0011' as g,"
                        + " ' +cmd' as h");
        String csv = "read_csv('" + out + "/rows/*.csv', all_varchar = true, header = false)";
        assertThat(DuckDb.query("select * from " + csv))
                .containsExactly("'@a|b|c|d.e|f|g|h", "'=1+1|-1.5|-2| x,\"y\" |[1,0]|0011|' +cmd");
    }

    private void write(Output output, String sql) {
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            writer.table("rows", context.spark().sql(sql));
            writer.commit(new Summary("census", 1));
        }
    }
}
