package org.hilbertsieve.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.hilbertsieve.core.testing.Project;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Compression;
import org.hilbertsieve.jobs.shots.Content;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContainersTest {
    private static final ShotOptions PLAIN = new ShotOptions();
    private static final byte[] SHOTS = new Random(1)
            .ints(300, 0, 256)
            .mapToObj(state -> Bits.padLeft(Integer.toBinaryString(state), 8) + "\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8);

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd", "lz4-framed", "zip"})
    void aFileThatIsCutOffIsRefusedAndNotBlamedOnTheStore(String codec) throws Exception {
        byte[] file = packed(codec, SHOTS);
        assertThat(Parsed.of(file, PLAIN, 8, 50).rows())
                .isEqualTo(Parsed.of(SHOTS, PLAIN, 8, 50).rows());
        for (int length = 12; length < file.length; length += 17) {
            assertThat(Parsed.refusal(Arrays.copyOf(file, length), PLAIN, 8))
                    .as("%d bytes", length)
                    .contains("cannot be read", "Check that it is whole");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zip"})
    void aChangedByteChangesNoShot(String codec) throws Exception {
        byte[] file = packed(codec, SHOTS);
        String whole = Parsed.refusal(file, PLAIN, 8);
        for (int at = 12; at < file.length; at += 7) {
            byte[] changed = file.clone();
            changed[at] ^= 4;
            assertThat(Parsed.refusal(changed, PLAIN, 8))
                    .as("byte %d", at)
                    .matches(text -> text.equals(whole) || !text.startsWith("not refused"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bzip2", "xz", "zstd"})
    void aStoreThatFailsIsNotBlamedOnTheFile(String codec) throws Exception {
        byte[] file = packed(codec, SHOTS);
        IOException outage = new IOException("no route");
        Content.Bytes bytes =
                offset -> new SequenceInputStream(new ByteArrayInputStream(file, 0, 40), new InputStream() {
                    @Override
                    public int read() throws IOException {
                        throw outage;
                    }
                });
        assertThatThrownBy(() -> Content.of("f", file.length)
                        .compressed(Compression.of(file))
                        .head(bytes, 9))
                .isSameAs(outage);
    }

    @Test
    void theLimitOnADocumentCountsWhatIsDecompressed() throws Exception {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        frames.writeBytes(packed("zstd", "{\"011\":".getBytes(UTF_8)));
        byte[] spaces = packed("zstd", " ".repeat(1 << 20).getBytes(UTF_8));
        IntStream.range(0, 513).forEach(i -> frames.writeBytes(spaces));
        assertThat(Parsed.refusal(frames.toByteArray(), PLAIN, 3)).contains("more than 512 MiB");
        byte[] array = Layouts.npy("|u1", false, "4000000000, 3", new byte[1]);
        assertThat(Parsed.refusal(zip(Map.of("a.npy", array, "b.npy", array)), PLAIN, 3))
                .contains("more than 512 MiB", "--key");
    }

    @Test
    void parquetAndArchivesInsideAContainerAreNamed() throws Exception {
        assertThat(Parsed.refusal(packed("xz", "PAR1....".getBytes(UTF_8)), PLAIN, 3))
                .contains("Parquet inside xz");
        assertThat(Parsed.refusal(packed("zip", "PAR1....".getBytes(UTF_8)), PLAIN, 3))
                .contains("Parquet inside zip");
        assertThat(Parsed.refusal(packed("gz", packed("zip", SHOTS)), PLAIN, 3)).contains("an archive inside gzip");
    }

    @Test
    void anArrowFileIsSplitBetweenItsBatchesAndDamageIsRefused() throws IOException {
        byte[] file = Files.readAllBytes(Project.ROOT.resolve("conf/examples/formats/table.feather"));
        for (int range : new int[] {1, 100, 700, file.length}) {
            assertThat(Parsed.of(file, PLAIN, 3, range).rows()).containsExactly("100 3", "010 2", "001 1");
        }
        for (int at = 8; at < file.length; at++) {
            assertThat(Parsed.refusal(Arrays.copyOf(file, at), PLAIN, 3)).doesNotStartWith("not refused");
            byte[] changed = file.clone();
            changed[at] ^= (byte) 0x84;
            // Arrow has no checksums, so a value may change. Anything but a refusal would be thrown.
            assertThat(Parsed.refusal(changed, PLAIN, 3)).doesNotContain("Exception");
        }
    }

    private static byte[] packed(String codec, byte[] content) throws IOException, CompressorException {
        if (codec.equals("zip")) {
            return zip(Map.of("shots", content));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(codec, bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                out.putNextEntry(new ZipEntry(member.getKey()));
                out.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
