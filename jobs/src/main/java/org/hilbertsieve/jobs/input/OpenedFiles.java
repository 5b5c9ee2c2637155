package org.hilbertsieve.jobs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.network.util.JavaUtils;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Parallel;
import org.hilbertsieve.jobs.parquet.RangeIndex;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ColumnSurvey;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.ShotParser;
import org.jspecify.annotations.Nullable;

/**
 * Input files whose formats and columns are known.
 *
 * @param parsed every file but those in Parquet, each as one range
 * @param survey the columns of {@code parsed}
 * @param index the column that stands for the {@link RangeIndex} of every Parquet file, if there is to be one
 * @param unsplittable the names of the parsed files whose rows span lines
 */
public record OpenedFiles(
        BitDecoder decoder,
        Partitions partitions,
        List<ParquetSource> parquet,
        @Nullable String index,
        List<FileRange> parsed,
        ColumnSurvey survey,
        Set<String> unsplittable,
        List<String> warnings) {
    /** Up to here the driver surveys the files itself, so bad input is refused before Spark has started. */
    private static final long DRIVER_BYTES = 4 << 20;

    private static final long LEAST_SPLIT_BYTES = 2 << 20;
    private static final long MOST_SPLIT_BYTES = 128 << 20;
    private static final int SPLITS_PER_CORE = 2;

    /** Tells each file's format by its content. A null width is found from the data. */
    public static OpenedFiles of(
            JobContext context, TaskRunner runner, ShotFiles files, ShotOptions options, @Nullable Integer width) {
        if (files.entries().isEmpty()) {
            throw new UserException("There is no file to read. Name one with --input.");
        }
        context.progress().report("Looking at the input");
        BitDecoder decoder = new BitDecoder(options.copy(), width == null ? 0 : width);
        Configuration hadoop = context.hadoop();
        List<List<Detector.Detected>> detected = Parallel.map(
                files.entries(),
                file -> Detector.detect(
                        file.name(), file.status().getLen(), Storage.bytes(file.path(), hadoop), decoder));
        List<ShotFiles.Entry> parquet = new ArrayList<>();
        List<FileRange> parsed = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (int i = 0; i < detected.size(); i++) {
            ShotFiles.Entry file = files.entries().get(i);
            for (Detector.Detected part : detected.get(i)) {
                ShotParser parser = part.parser();
                if (parser != null) {
                    parsed.add(new FileRange(
                            file.path().toUri(), part.content(), parser, file.partition(), 0, Long.MAX_VALUE));
                } else if (part.parquet()) {
                    parquet.add(file);
                } else {
                    empty.add(part.content().name());
                }
            }
        }
        if (!empty.isEmpty() && parsed.isEmpty()) {
            throw new UserException(empty.get(0) + " holds no shots: it is empty, cut off, or only a title."
                    + " Write it again, or leave it out of --input.");
        }
        List<ParquetSource> sources = Parallel.map(parquet, file -> ParquetSource.read(file, hadoop));
        Partitions partitions = new Partitions(files, options, width);
        ColumnSurvey survey = survey(context, runner, parsed, Set.of());
        Set<String> unsplittable = Set.copyOf(survey.unsplittable());
        if (!unsplittable.isEmpty()) {
            survey = survey(context, runner, parsed, unsplittable);
        }
        for (FileRange file : parsed) {
            for (String name : file.partition().keySet()) {
                survey.column(name, partitions.type(name));
            }
        }
        if (!files.earlierTypes().isEmpty()) {
            survey.keepFields(files.earlierTypes().keySet());
        }
        files.earlierTypes().forEach(survey::widen);
        List<String> warnings =
                empty.stream().map(name -> name + " holds no shots.").toList();
        return new OpenedFiles(
                decoder,
                partitions,
                sources,
                index(sources, files.earlierTypes().keySet()),
                parsed,
                survey,
                unsplittable,
                warnings);
    }

    /** Why only Spark's reader can open these files, if that is so. */
    public Optional<String> obstacle() {
        return parquet.stream()
                .filter(source -> !source.hasKnownCodecs())
                .map(source -> source.file().name() + " is compressed by one of Hadoop's codecs")
                .findFirst();
    }

    /** The bytes of input for one task. */
    public static long splitBytes(JobContext context, TaskRunner runner, long bytes) {
        long most = context.sparkSetting("spark.sql.files.maxPartitionBytes")
                .map(size -> JavaUtils.byteStringAsBytes(size))
                .orElse(MOST_SPLIT_BYTES);
        return Math.min(most, Math.max(LEAST_SPLIT_BYTES, bytes / SPLITS_PER_CORE / runner.parallelism() + 1));
    }

    public static long bytes(List<FileRange> files) {
        return files.stream().mapToLong(file -> file.content().length()).sum();
    }

    /** A result that is being added to keeps the columns that it has. */
    private static @Nullable String index(List<ParquetSource> files, Set<String> earlier) {
        if (files.stream()
                        .map(file -> file.index().map(RangeIndex::column))
                        .distinct()
                        .count()
                != 1) {
            return null;
        }
        boolean telling = files.stream().flatMap(file -> file.index().stream()).anyMatch(RangeIndex::isTelling);
        return files.get(0)
                .index()
                .map(RangeIndex::column)
                .filter(column -> earlier.isEmpty() ? telling : earlier.contains(column))
                .filter(column ->
                        files.stream().noneMatch(file -> file.partition().containsKey(column)))
                .orElse(null);
    }

    private static ColumnSurvey survey(
            JobContext context, TaskRunner runner, List<FileRange> files, Set<String> unsplittable) {
        ColumnSurvey survey = new ColumnSurvey();
        files.forEach(file -> file.parser().describe(survey));
        List<FileRange> unknown =
                files.stream().filter(file -> !file.parser().isDescribed()).toList();
        if (bytes(unknown) <= DRIVER_BYTES) {
            unknown.forEach(file -> survey.add(file.survey(context.hadoop())));
            return survey;
        }
        runner.run(
                "Finding the input's columns",
                (ShotSplit split, TaskSite site) -> {
                    ColumnSurvey part = new ColumnSurvey();
                    split.parsed().forEach(range -> part.add(range.survey(site.hadoop())));
                    return part;
                },
                ShotSplit.ofParsed(unknown, splitBytes(context, runner, bytes(unknown)), unsplittable),
                survey::add);
        return survey;
    }
}
