package org.hilbertsieve.jobs.fidelity;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Product;
import org.hilbertsieve.jobs.input.ShotFiles;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.shots.MissingColumnException;
import org.hilbertsieve.jobs.shots.Packing;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;

/**
 * The files behind one {@code --input} or {@code --ideal}, and how to read them. A result of this product stands for
 * its table of shots or of ideal probabilities, and is read as its own summary says.
 */
record TableSource(String option, String typed, ShotFiles files, ShotOptions options) {
    static final String INPUT = "--input";
    static final String IDEAL = "--ideal";
    static final String PROBABILITY = "probability";

    /** The formats whose cells post-selection copies as they stand. Of a vendor's it writes the decoded bits. */
    private static final Set<String> COPIED = Set.of("parquet", "arrow", "csv", "tsv", "jsonl", "table");

    /** Those of them to which {@code --packing} applies. */
    private static final Set<String> TYPED = Set.of("parquet", "table");

    private static final Set<String> COPIED_OR_DECODED = Set.of("json", "text");
    private static final List<String> REWRITING = List.of("bits", "invert", "spins", "integers");
    private static final List<String> CHOOSING = List.of("column", "count_column", "bit_columns");

    static TableSource of(
            JobContext context, String option, String typed, ShotOptions given, Consumer<String> warnings) {
        Path path = HadoopPaths.qualified(option, typed, context.hadoop());
        JsonNode summary = summaryIn(context, path);
        String table = path.getName();
        String location = typed;
        if (summary.isMissingNode()) {
            summary = summaryIn(context, path.getParent());
        } else {
            table = tableOf(option, typed, texts(summary.path("tables")));
            location = typed + "/" + table;
        }
        ShotOptions options = given;
        if (texts(summary.path("tables")).contains(table)) {
            options = recorded(summary, table, location);
            if (options.bitOrder() != given.bitOrder()) {
                warnings.accept(option + " " + typed + " was written with --bit-order " + options.bitOrder()
                        + ", and is read in that order.");
            }
            List<String> unused = unused(option, given, summary.path("options"));
            if (!unused.isEmpty()) {
                warnings.accept(option + " " + typed + " is read as its own summary says, not with "
                        + String.join(", ", unused) + " as given here. To choose, name its files: '" + location
                        + "/part-*'.");
            }
        }
        try {
            return new TableSource(option, typed, ShotFiles.list(context, List.of(location)), options);
        } catch (UserException e) {
            throw new UserException(String.valueOf(e.getMessage()).replaceFirst("^" + INPUT, option), e);
        }
    }

    /** An ideal table is weighed by its column {@code probability} if it has one, and else as shots are. */
    <T> T read(Function<ShotOptions, T> reader) {
        if (!option.equals(IDEAL)) {
            return reader.apply(options);
        }
        try {
            if (options.countColumn() == null) {
                try {
                    return reader.apply(options.copy().countColumn(PROBABILITY));
                } catch (MissingColumnException e) {
                    // The usual names of weights are tried next.
                }
            }
            return reader.apply(options);
        } catch (UserException e) {
            throw new UserException(forIdeal(String.valueOf(e.getMessage())), e);
        }
    }

    /** The readers' advice names the flag of the inputs' weights. */
    static String forIdeal(String advice) {
        return advice.replace("--count-column", "--probability-column");
    }

    /** The flags that choose or rewrite cells, and that differ from those of the run which wrote a result. */
    private static List<String> unused(String option, ShotOptions given, JsonNode recorded) {
        ObjectMapper json = new ObjectMapper();
        return given.describe().entrySet().stream()
                .filter(set -> CHOOSING.contains(set.getKey()) || REWRITING.contains(set.getKey()))
                .filter(set -> !recorded.path(set.getKey()).equals(json.valueToTree(set.getValue())))
                .map(set -> option.equals(IDEAL)
                        ? "--probability-column"
                        : "--" + set.getKey().replace('_', '-'))
                .toList();
    }

    private static String tableOf(String option, String typed, List<String> tables) {
        List<String> wanted = option.equals(IDEAL) ? List.of("ideal") : List.of("shots", "kept");
        return wanted.stream()
                .filter(tables::contains)
                .findFirst()
                .orElseThrow(() -> new UserException(option + " " + typed + " is a result with the tables " + tables
                        + ", but needs " + String.join(" or ", wanted) + ". Name a result of "
                        + (option.equals(IDEAL) ? "simulate" : "simulate or postselect") + ", or one table."));
    }

    private static ShotOptions recorded(JsonNode summary, String table, String location) {
        JsonNode set = summary.path("options");
        boolean mirrored = set.path("bit_order").asText().equals(BitOrder.Q0_LAST.toString());
        ShotOptions options = new ShotOptions().bitOrder(mirrored ? BitOrder.Q0_LAST : BitOrder.Q0_FIRST);
        if (table.equals("ideal")) {
            return options.countColumn(PROBABILITY);
        }
        options.countColumn(set.path("count_column").textValue());
        if (table.equals("repaired")) {
            return options.column("repaired_bitstring");
        }
        List<String> formats = List.of(summary.path("input_format").asText().split(", "));
        if (formats.stream().noneMatch(format -> COPIED.contains(format) || COPIED_OR_DECODED.contains(format))) {
            return options;
        }
        if (!COPIED.containsAll(formats) && REWRITING.stream().anyMatch(set::has)) {
            throw new UserException(location + " was selected with options that rewrite bits, and its summary does not"
                    + " say whether its rows still need them. Name its files, as in '" + location + "/part-*', and"
                    + " add the options that they need.");
        }
        return options.column(set.path("column").textValue())
                .bitColumns(texts(set.path("bit_columns")))
                .bits(set.has("bits") ? String.join(",", texts(set.path("bits"))) : null)
                .sourceBits(set.has("source_bits") ? set.path("source_bits").asInt() : null)
                .invert(set.path("invert").asBoolean())
                .spins(set.path("spins").asBoolean())
                .padLeft(set.path("pad_left").asBoolean())
                .integers(set.path("integers").asBoolean())
                .packing(
                        TYPED.containsAll(formats) ? packing(set.path("packing").asText()) : null);
    }

    private static @Nullable Packing packing(String name) {
        return Stream.of(Packing.values())
                .filter(packing -> packing.toString().equals(name))
                .findAny()
                .orElse(null);
    }

    private static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(item -> texts.add(item.asText()));
        return texts;
    }

    /** A folder's summary, if this product wrote it. What cannot be opened is for the listing to report. */
    private static JsonNode summaryIn(JobContext context, @Nullable Path folder) {
        if (folder == null) {
            return MissingNode.getInstance();
        }
        try {
            FileSystem fs = folder.getFileSystem(context.hadoop());
            try (InputStream in = fs.open(new Path(folder, ResultWriter.SUMMARY))) {
                JsonNode summary = new ObjectMapper().readTree(in);
                return Product.NAME.equals(summary.path("product").asText()) ? summary : MissingNode.getInstance();
            }
        } catch (IOException | IllegalArgumentException e) {
            return MissingNode.getInstance();
        }
    }
}
