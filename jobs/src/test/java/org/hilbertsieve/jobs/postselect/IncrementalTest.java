package org.hilbertsieve.jobs.postselect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.core.testing.Reference;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.testing.Cli;
import org.hilbertsieve.jobs.testing.DuckDb;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncrementalTest {
    private static final String LINE = "postselect --incremental --input {} --output {} --group-by step ";
    private static final String XXX = "--model xxx --initial 0011 ";

    @TempDir
    Path root;

    @Test
    void eachFileCountsOnceAndTheSummaryCoversAllRuns() throws IOException {
        Path first = arrive("a.parquet", 0);
        assertThat(run("").get("kept").asInt()).isEqualTo(6);
        arrive("b.parquet", 16);
        Files.move(first, first.resolveSibling("renamed.parquet"));
        JsonNode second = run("");
        assertThat(second.get("new_files").asInt()).isEqualTo(1);
        assertThat(second.get("groups"))
                .isEqualTo(Cli.summary("postselect --group-by step --input {} " + XXX, root.resolve("in"))
                        .get("groups"));
        Files.delete(first.resolveSibling("renamed.parquet"));
        arrive("c.parquet", 32);
        assertThat(run("").get("shots").asInt()).isEqualTo(48);
        assertThat(kept("count(*), count(distinct id)")).containsExactly("18|18");
    }

    @Test
    void nothingNewNeedsNoSparkEvenWhenTheInputWasClearedAway() throws IOException {
        Path file = arrive("a.parquet", 0);
        run("");
        JobContext noSpark = new JobContext(() -> null, Configuration::new, Progress.SILENT);
        PostselectJob job = new PostselectJob(Reference.model("xxx", "open", 4))
                .initial("0011")
                .groupBy("step")
                .input(root.resolve("in").toString())
                .output(Output.to(root.resolve("out").toString()))
                .incremental(true);
        assertThat(job.run(noSpark).kept().intValueExact()).isEqualTo(6);
        Files.delete(file);
        assertThat(job.run(noSpark).kept().intValueExact()).isEqualTo(6);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void unfinishedFilesWait() throws IOException {
        Path cut = arrive("cut.parquet", 0);
        byte[] whole = Files.readAllBytes(cut);
        Files.write(cut, Arrays.copyOf(whole, whole.length / 2));
        Path temporary = arrive("b.parquet.tmp", 16);
        Path open = arrive("c.parquet", 32);
        try (OutputStream writer = Files.newOutputStream(open, StandardOpenOption.APPEND)) {
            writer.flush();
            JsonNode summary = run("");
            assertThat(summary.get("waiting_files").asInt()).isEqualTo(3);
            assertThat(summary.get("warnings").toString())
                    .contains("no Parquet footer", "temporary", "open for writing");
        }
        Files.write(cut, whole);
        Files.move(temporary, temporary.resolveSibling("b.parquet"));
        assertThat(run("--settle 600").get("shots").asInt()).isEqualTo(32);
        assertThat(run("").get("shots").asInt()).isEqualTo(48);
        assertThat(kept("count(*), count(distinct id)")).containsExactly("18|18");
    }

    @Test
    void aChangeIsRefusedWithItsCause() throws IOException {
        Path file = arrive("a.parquet", 0);
        run("");
        assertThat(refusal("--model pxp --initial 0011 --mu 1")).contains("gates or measurements have changed");
        assertThat(refusal("--model xxx --initial 0001")).contains("--initial is [\"0001\"], but was [\"0011\"]");
        assertThat(refusal(XXX + "--method exact")).contains("--method is \"exact\", but was \"auto\"");
        assertThat(refusal(XXX + "--mu 3 --method auto")).contains("--mu is 3, but was 1");
        assertThat(refusal(XXX + "--invert")).contains("--invert is true, but was not set");
        Path other = DuckDb.write(root.resolve("in/b.parquet"), "select '0101' as bitstring, 1 as step");
        assertThat(refusal(XXX)).contains("The new files have the columns");
        Files.delete(other);
        DuckDb.write(file, "select 1::bigint as id, '0101' as bitstring, 1::bigint as step");
        assertThat(refusal(XXX)).contains("a.parquet changed after an earlier run read it");
        assertThat(kept("count(*)")).containsExactly("6");
        assertThat(run("--overwrite").get("shots").asInt()).isEqualTo(1);
        Files.delete(root.resolve("out").resolve(Ledger.FILE));
        assertThat(refusal(XXX)).contains("not made with --incremental");
    }

    @Test
    void aFileMayBeNamedForItsTimeOfDay() throws IOException {
        Path in = Files.createDirectory(root.resolve("in"));
        Files.writeString(in.resolve("run 12:30.csv"), "bitstring,step,count\n0101,1,6\n0111,1,2\n");
        assertThat(run("").get("kept").asInt()).isEqualTo(6);
        assertThat(Cli.run(LINE + XXX, root.resolve("in"), root.resolve("out")).out())
                .contains("0 new of 1 files", "Added nothing to")
                .doesNotContain("Wrote");
    }

    @Test
    void aFileCountsOnceUnderAnotherNameOfItsFileSystem() throws IOException {
        arrive("a.parquet", 0);
        run("");
        Path ledger = root.resolve("out").resolve(Ledger.FILE);
        Files.writeString(ledger, Files.readString(ledger).replace("\"file:/", "\"alias://store/"));
        assertThat(run("").get("new_files").asInt()).isZero();
        assertThat(Files.readString(ledger)).doesNotContain("alias:");
        assertThat(kept("count(*)")).containsExactly("6");
    }

    @Test
    void aResultInsideTheInputIsRefusedOrWarnedOf() throws IOException {
        Path in = arrive("a.parquet", 0).getParent();
        assertThat(Cli.refusal(LINE + XXX, in, in.resolve("out"))).contains("lies inside --input");
        String plain = "postselect --input {} --output {} " + XXX;
        assertThat(Cli.run(plain, in, in.resolve("_unseen")).err()).doesNotContain("lies inside");
        assertThat(Cli.summary(plain, in, in.resolve("out")).get("warnings").toString())
                .contains("lies inside --input");
    }

    @Test
    void textFilesKeepTheTypesOfEarlierOnes() throws IOException {
        Path in = Files.createDirectory(root.resolve("in"));
        String header = "bitstring,step,angle,note,seed\n";
        Files.writeString(in.resolve("a.csv"), header + "0011,1,0.5,first,7\n");
        run("");
        Files.writeString(in.resolve("b.csv"), header + "0101,1010,1,2.50,\n");
        assertThat(run("").get("groups").findValuesAsText("step")).containsExactly("1", "1010");
        assertThat(kept("step + 1, angle, note, seed is null"))
                .containsExactlyInAnyOrder("2|0.5|first|false", "1011|1.0|2.50|true");
        Files.writeString(in.resolve("c.csv"), header + "0101,1.5,1,x,8\n");
        assertThat(refusal(XXX)).contains("step=double", "step=bigint");
    }

    @Test
    void aLostFileOfRowsIsNamedButRepackedRowsPass() throws IOException {
        arrive("a.parquet", 0);
        run("");
        Path part = part("kept");
        Path away = Files.move(part, root.resolve("away.parquet"));
        arrive("b.parquet", 16);
        assertThat(refusal(XXX))
                .contains("kept/ has 0 rows, but its runs recorded 6", part.getFileName() + " is missing");
        DuckDb.write(root.resolve("out/kept/all.parquet"), "select * from '" + away + "'");
        assertThat(run("").get("kept").asInt()).isEqualTo(12);
        assertThat(kept("count(*), count(distinct id)")).containsExactly("12|12");
        Files.delete(part("kept"));
        Files.delete(root.resolve("out/kept/all.parquet"));
        assertThat(run("--overwrite").get("warnings").toString()).contains("disagreed with its summary");
    }

    /** Without its manifest, a result is as release 0.1 wrote it. */
    @ParameterizedTest
    @ValueSource(strings = {"parquet", "csv"})
    @Tag("slow")
    void aResultWithoutAManifestIsCheckedByCounting(String format) throws IOException {
        String options = "--write-rejected --repair --on-invalid quarantine --output-format " + format;
        String rows =
                "select s as bitstring, 1 as step, e'a \"b\nc' as note from (values ('0101'), ('0111'), ('2')) t(s)";
        DuckDb.write(root.resolve("in/a.parquet"), rows);
        run(options);
        Path summary = root.resolve("out/summary.json");
        String first = Files.readString(summary);
        DuckDb.write(root.resolve("in/b.parquet"), rows);
        run(options);
        deleteManifests();
        assertThat(run(options).get("warnings").toString()).doesNotContain("disagree");
        Files.writeString(summary, first);
        assertThat(run(options).get("warnings").toString()).contains("summary.json", "wrote it again");
        assertThat(summary).content().contains("\"runs\" : 2");
        deleteManifests();
        for (String table : List.of("kept", "rejected", "repaired", "invalid")) {
            Path copy = Files.copy(part(table), root.resolve("out/" + table + "/part-copy." + format));
            assertThat(refusal(XXX + options)).contains(table + "/ has 3 rows, but its runs recorded 2");
            Files.delete(copy);
        }
    }

    /** The fixture is a result as release 0.1 stored it. It must never be edited. */
    @Test
    void aResultOfFormatVersionOneIsAddedTo() throws IOException {
        Path fixture = Project.ROOT.resolve("jobs/src/test/resources/formats/incremental-v1");
        FileUtils.copyDirectory(fixture.toFile(), root.resolve("out").toFile());
        arrive("b.parquet", 16);
        JsonNode summary = run("");
        assertThat(summary.get("groups").findValuesAsText("shots")).containsExactly("16", "16");
        assertThat(summary.get("files").asInt()).isEqualTo(2);
        assertThat(summary.get("method").asText()).isEqualTo("chi");
        assertThat(summary.get("warnings").toString()).contains("began with --method chi", "add --overwrite once");
        assertThat(refusal(XXX + "--method auto")).contains("--method is \"auto\", but was \"chi\"");
        assertThat(summary.get("broken_laws").findValuesAsText("shots")).containsExactly("20");
        assertThat(kept("count(*), count(distinct id)")).containsExactly("12|12");
        Path ledger = root.resolve("out").resolve(Ledger.FILE);
        Files.writeString(ledger, Files.readString(ledger).replace("\"format_version\":1", "\"format_version\":99"));
        assertThat(refusal(XXX)).contains("format version 99");
        Files.writeString(ledger, "{\"format_version\":1");
        assertThat(refusal(XXX)).contains("is damaged");
    }

    /** A file of all 16 states, an hour old. */
    private Path arrive(String name, int firstId) throws IOException {
        Path file = DuckDb.write(
                root.resolve("in").resolve(name),
                "select i + " + firstId
                        + " as id, lpad(bin(i), 4, '0') as bitstring, i % 2 as step from range(16) t(i)");
        return Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(3600)));
    }

    /** The largest file of a table. */
    private Path part(String table) {
        return Arrays.stream(
                        root.resolve("out/" + table).toFile().listFiles((folder, name) -> name.startsWith("part-")))
                .max(Comparator.comparingLong(File::length))
                .orElseThrow()
                .toPath();
    }

    private void deleteManifests() {
        assertThat(root.resolve("out").toFile().listFiles((folder, name) -> name.startsWith("_manifest-")))
                .hasSize(1)
                .allMatch(File::delete);
    }

    private JsonNode run(String options) {
        return Cli.summary(LINE + XXX + options, root.resolve("in"), root.resolve("out"));
    }

    private String refusal(String options) {
        return Cli.refusal(LINE + options, root.resolve("in"), root.resolve("out"));
    }

    private List<String> kept(String columns) {
        return DuckDb.rows(root.resolve("out/kept"), columns);
    }
}
