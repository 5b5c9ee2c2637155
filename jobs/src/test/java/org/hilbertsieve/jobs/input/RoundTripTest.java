package org.hilbertsieve.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.assertj.core.api.SoftAssertions;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.runner.Parcel;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.reflect.ClassTag;

class RoundTripTest {
    private static final long WHOLE = Long.MAX_VALUE;

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 63, 64, 65, 130})
    void everyLayoutGivesItsShotsBack(int width) {
        List<String> shots = Layouts.randomShots(new Random(width), width, 25);
        SoftAssertions softly = new SoftAssertions();
        for (Layouts.Layout layout : Layouts.all()) {
            byte[] file = layout.writer().apply(shots);
            ShotOptions options = layout.options().apply(new ShotOptions());
            if (width == 1 && layout.name().equals("csv by qubit")) {
                options.bitColumns(List.of("q0"));
            }
            List<String> expected = rows(shots, bits -> bits);
            softly.assertThat(read(file, options, width, WHOLE))
                    .as(layout.name())
                    .isEqualTo(expected);
            softly.assertThat(read(file, options, width, 13))
                    .as(layout.name() + " in ranges")
                    .isEqualTo(expected);
            if (!layout.name().equals("stim b8")) {
                softly.assertThat(read(Layouts.gzip(file), options, width, 13))
                        .as(layout.name() + " in gzip")
                        .isEqualTo(expected);
            }
            softly.assertThat(read(file, options.bitOrder(BitOrder.Q0_LAST), width, WHOLE))
                    .as(layout.name() + " under q0-last")
                    .isEqualTo(layout.fixed() ? rows(shots, Layouts::mirror) : expected);
        }
        softly.assertAll();
    }

    @Test
    void everyLayoutPicksTheSameBits() {
        List<String> shots = Layouts.randomShots(new Random(1), 11, 25);
        List<String> expected =
                rows(shots, bits -> "" + bits.charAt(9) + bits.charAt(2) + bits.charAt(1) + bits.charAt(0));
        SoftAssertions softly = new SoftAssertions();
        for (Layouts.Layout layout : Layouts.all()) {
            ShotOptions options =
                    layout.options().apply(new ShotOptions().bits("9,2-0").sourceBits(11));
            softly.assertThat(read(layout.writer().apply(shots), options, 4, WHOLE))
                    .as(layout.name())
                    .isEqualTo(expected);
        }
        softly.assertAll();
    }

    @Test
    void anUnknownWidthIsFoundOrAskedFor() {
        List<String> shots = Layouts.randomShots(new Random(2), 11, 25);
        List<String> asked = new ArrayList<>();
        for (Layouts.Layout layout : Layouts.all()) {
            byte[] file = layout.writer().apply(shots);
            ShotOptions options = layout.options().apply(new ShotOptions());
            if (Parsed.refusal(file, options, 0).contains("Give --source-bits")) {
                asked.add(layout.name());
            } else {
                assertThat(read(file, options, 0, WHOLE)).as(layout.name()).isEqualTo(rows(shots, bits -> bits));
                assertThat(Parsed.of(file, options, 0, WHOLE).survey().notes().width())
                        .as(layout.name())
                        .isEqualTo(11);
            }
        }
        assertThat(asked)
                .containsExactly(
                        "csv of integers",
                        "csv of hex",
                        "jsonl of integers",
                        "qiskit hex",
                        "qiskit 0b",
                        "ionq",
                        "ionq shots",
                        "stim b8",
                        "npy bitarray");
    }

    @Test
    void everyParserTravelsUnderKryo() {
        SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
        ClassTag<Object> any = ClassTag.Any();
        List<String> shots = Layouts.randomShots(new Random(4), 9, 3);
        for (Layouts.Layout layout : Layouts.all()) {
            byte[] file = layout.writer().apply(shots);
            BitDecoder decoder = new BitDecoder(layout.options().apply(new ShotOptions()), 9);
            Detector.Detected found = Detector.detect(
                            "f", file.length, offset -> new ByteArrayInputStream(file), decoder)
                    .get(0);
            List<List<FileRange>> tasks = FileRange.plan(
                    List.of(new FileRange(URI.create("f"), found.content(), found.parser(), Map.of(), 0, WHOLE)),
                    1 << 20,
                    Set.of());
            Parcel<ShotSplit> split = new Parcel<>(new ShotSplit(tasks.get(0), List.of()));
            FileRange copy = ((ShotSplit) ((Parcel<?>) kryo.deserialize(kryo.serialize(split, any), any)).open())
                    .parsed()
                    .get(0);
            ColumnSurvey survey = new ColumnSurvey();
            copy.parser().describe(survey);
            assertThat(copy.content()).isEqualTo(found.content());
            assertThat(((ColumnSurvey) ((Parcel<?>) kryo.deserialize(kryo.serialize(new Parcel<>(survey), any), any))
                                    .open())
                            .names())
                    .isEqualTo(survey.names());
        }
    }

    @Test
    @Tag("slow")
    void damagedFilesGiveRowsOrARefusal() {
        Random random = new Random(3);
        byte[] marks = "{}[](),:;\"'#\n\t -019.ex\\".getBytes(UTF_8);
        int refused = 0;
        int read = 0;
        for (Layouts.Layout layout : Layouts.all()) {
            byte[] clean = layout.writer().apply(Layouts.randomShots(random, 9, 4));
            for (int trial = 0; trial < 250; trial++) {
                byte[] file = clean;
                for (int edits = 1 + random.nextInt(3); edits > 0 && file.length > 0; edits--) {
                    int at = random.nextInt(file.length);
                    ByteArrayOutputStream edited = new ByteArrayOutputStream();
                    edited.write(file, 0, at);
                    if (random.nextBoolean()) {
                        edited.write(
                                random.nextInt(4) == 0 ? random.nextInt(256) : marks[random.nextInt(marks.length)]);
                    }
                    int resume = random.nextInt(6) == 0 ? random.nextInt(file.length + 1) : at + random.nextInt(2);
                    edited.write(file, resume, file.length - resume);
                    file = edited.toByteArray();
                }
                int width = trial % 5 == 0 ? 0 : 9;
                try {
                    Parsed parsed = Parsed.of(
                            file, layout.options().apply(new ShotOptions()), width, trial % 2 == 0 ? WHOLE : 40);
                    parsed.survey().names().forEach(parsed::column);
                    assertThat(parsed.shots())
                            .allMatch(shot -> shot.fault() != null
                                    || (shot.weight() != null
                                            && shot.bits().matches(width == 0 ? "[01]+" : "[01]{9}")));
                    read++;
                } catch (UserException e) {
                    refused++;
                } catch (RuntimeException e) {
                    throw new AssertionError(layout.name() + ": " + new String(file, StandardCharsets.ISO_8859_1), e);
                }
            }
        }
        assertThat(read).isGreaterThan(1000);
        assertThat(refused).isGreaterThan(1000);
    }

    private static List<String> read(byte[] file, ShotOptions options, int width, long rangeBytes) {
        try {
            return Parsed.of(file, options, width, rangeBytes).rows();
        } catch (UserException e) {
            return List.of(e.getMessage());
        }
    }

    private static List<String> rows(List<String> shots, UnaryOperator<String> spelling) {
        return shots.stream().map(bits -> spelling.apply(bits) + " 1").toList();
    }
}
