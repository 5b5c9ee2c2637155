package org.hilbertsieve.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.SparkConf;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionsTest {
    private static final String DEFAULTS =
            Project.ROOT.resolve("conf/spark-defaults.conf").toString();

    @Test
    void embeddedSparkStaysOnLoopbackAndReadsTheDefaultsFile() {
        SparkConf conf = Sessions.withDefaults(new SparkConf(false), "census", DEFAULTS);
        assertThat(conf.get("spark.master")).isEqualTo("local[*]");
        assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
        assertThat(conf.get("spark.driver.maxResultSize")).isEqualTo("0");
        assertThat(conf.get("spark.app.name")).isEqualTo("hilbert-sieve census");
    }

    @Test
    void theUsersSettingsWin() {
        SparkConf theirs = new SparkConf(false)
                .setMaster("local[3]")
                .setAppName("nightly")
                .set("spark.driver.maxResultSize", "1g")
                .set("spark.sql.shuffle.partitions", "77")
                .set("spark.sql.session.timeZone", "Asia/Tokyo");
        assertThat(Sessions.withDefaults(theirs.clone(), "census", DEFAULTS).getAll())
                .contains(theirs.getAll());
    }

    @Test
    void aSubmittedJobGetsNoSettingOfTheEmbeddedSpark() {
        SparkConf submitted = new SparkConf(false).setMaster("yarn").set("spark.submit.deployMode", "client");
        SparkConf conf = Sessions.withDefaults(submitted, "census", DEFAULTS);
        assertThat(conf.getAll())
                .extracting(setting -> setting._1())
                .contains("spark.sql.parquet.outputTimestampType")
                .doesNotContain(
                        "spark.driver.host",
                        "spark.ui.enabled",
                        "spark.network.timeout",
                        "spark.hadoop.fs.file.impl",
                        "spark.sql.shuffle.partitions");
    }

    @Test
    void embeddedSparkRefusesACluster() {
        assertThatThrownBy(() -> Sessions.withDefaults(new SparkConf(false).setMaster("yarn"), "census", null))
                .isInstanceOf(UserException.class)
                .hasMessageContainingAll("spark.master is yarn", "add -- --master URL");
    }

    @Test
    void theLocalFileSystemSetsModesAsChmodDoes(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        Path shared = Files.setAttribute(Files.createDirectory(folder.resolve("shared")), "unix:mode", 02777);
        try (ForklessFileSystem disk = new ForklessFileSystem()) {
            disk.initialize(URI.create("file:///"), new Configuration());
            disk.setPermission(new org.apache.hadoop.fs.Path(file.toUri()), new FsPermission("640"));
            disk.setPermission(new org.apache.hadoop.fs.Path(shared.toUri()), new FsPermission("750"));
        }
        assertThat((int) Files.getAttribute(file, "unix:mode") & 07777).isEqualTo(0640);
        assertThat((int) Files.getAttribute(shared, "unix:mode") & 07777).isEqualTo(02750);
    }
}
