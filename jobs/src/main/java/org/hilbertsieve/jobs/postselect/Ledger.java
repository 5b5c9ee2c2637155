package org.hilbertsieve.jobs.postselect;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.reach.FilterStrength;
import org.hilbertsieve.core.sieve.Counts;
import org.hilbertsieve.core.sieve.Filter;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.core.sieve.Weight;
import org.hilbertsieve.jobs.intake.ReadFile;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.jspecify.annotations.Nullable;

/**
 * What an incremental result remembers, and its stored form. Later releases must go on reading every format version.
 *
 * @param settings all that must not change between runs
 * @param columns the type of each column of {@code kept/}, in order
 * @param metadata that of every Parquet file in the result; null if Spark wrote the first ones
 * @param files the files that were read, by path
 */
record Ledger(
        JsonNode settings,
        Map<String, String> columns,
        @Nullable Map<String, String> metadata,
        Map<String, ReadFile> files,
        int runs,
        SelectionOutcome outcome) {
    static final String FILE = ResultWriter.LEDGER;

    private static final int FORMAT_VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Settings as they will be after a round trip through the file. */
    static JsonNode normalise(Map<String, @Nullable Object> settings) {
        try {
            return JSON.readTree(JSON.writeValueAsString(settings));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** The rows that each table has, if the result has that table. */
    Map<String, Long> rowsByTable() {
        Tally tally = outcome.tally();
        return Map.of(
                "kept", tally.keptRows,
                "rejected", tally.rejectedRows,
                "repaired", tally.rejectedRows,
                "invalid", tally.invalidRows);
    }

    /** Whether a summary is of the same commit as this ledger. */
    boolean isSummedUpBy(String summary) {
        try {
            JsonNode root = JSON.readTree(summary);
            return root.path("runs").asInt() == runs && root.path("rows").asLong() == outcome.rows();
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    String toJson() {
        ObjectNode root =
                JSON.createObjectNode().put("format_version", FORMAT_VERSION).put("runs", runs);
        root.set("settings", settings);
        columns.forEach(root.putObject("columns")::put);
        if (metadata != null) {
            metadata.forEach(root.putObject("metadata")::put);
        }
        ObjectNode read = root.putObject("files");
        files.forEach((path, entry) -> read.putObject(path)
                .put("bytes", entry.bytes())
                .put("modified", entry.modified())
                .put("digest", entry.digest()));
        BigInteger size = outcome.subspaceSize();
        root.put("subspace_size", size == null ? null : size.toString())
                .put("input_format", outcome.inputFormat())
                .put("input_bit_order", outcome.inputBitOrder())
                .put("order_is_fixed", outcome.orderIsFixed());
        outcome.groupBy().forEach(root.putArray("group_columns")::add);
        write(outcome.filter(), root.putObject("filter"));
        write(outcome.tally(), root.putObject("tally"));
        ObjectNode uniform = root.putObject("uniform");
        outcome.uniform().forEach((initial, values) -> StoredSums.write(values, uniform.putArray(initial)));
        return root + "\n";
    }

    static Ledger parse(String text, String output) {
        String advice = " Restore it, or add --overwrite once to start again.";
        try {
            JsonNode root = JSON.readTree(text);
            int version = root.required("format_version").asInt();
            if (version != FORMAT_VERSION) {
                throw new UserException(FILE + " in --output " + output + " has format version " + version
                        + ", and this release reads version " + FORMAT_VERSION + ". Use the release that wrote it.");
            }
            Map<String, ReadFile> files = new TreeMap<>();
            root.required("files").properties().forEach(file -> files.put(file.getKey(), entry(file.getValue())));
            List<String> groupBy = new ArrayList<>();
            root.required("group_columns").forEach(name -> groupBy.add(name.asText()));
            Map<String, double[]> uniform = new TreeMap<>();
            root.path("uniform")
                    .properties()
                    .forEach(entry -> uniform.put(entry.getKey(), StoredSums.numbers(entry.getValue())));
            JsonNode size = root.required("subspace_size");
            SelectionOutcome outcome = new SelectionOutcome(
                    tally(root.required("tally")),
                    groupBy,
                    size.isNull() ? null : new BigInteger(size.asText()),
                    filter(root.path("filter")),
                    uniform,
                    root.required("input_format").asText(),
                    root.required("input_bit_order").asText(),
                    root.required("order_is_fixed").asBoolean());
            return new Ledger(
                    root.required("settings"),
                    texts(root.required("columns")),
                    root.has("metadata") ? texts(root.get("metadata")) : null,
                    files,
                    root.required("runs").asInt(),
                    outcome);
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw new UserException(FILE + " in --output " + output + " is damaged." + advice, e);
        }
    }

    private static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new LinkedHashMap<>();
        object.properties()
                .forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText()));
        return texts;
    }

    private static ReadFile entry(JsonNode file) {
        return new ReadFile(
                file.required("bytes").asLong(),
                file.required("modified").asLong(),
                file.required("digest").asText());
    }

    private static void write(Filter filter, ObjectNode node) {
        node.put("leak_bound", filter.leakBound())
                .put("adds_to_moves", filter.addsToMoves())
                .put("counts_one_pass", filter.countsOnePass());
        FilterStrength strength = filter.strength();
        if (strength != null) {
            node.put("rejected_share", strength.rejectedShare()).put("flip_share", strength.flipShare());
        }
    }

    /** A missing node gives {@link Filter#UNKNOWN}. */
    private static Filter filter(JsonNode node) {
        return new Filter(
                node.has("rejected_share")
                        ? new FilterStrength(
                                node.path("rejected_share").asDouble(),
                                node.path("flip_share").asDouble())
                        : null,
                node.hasNonNull("leak_bound") ? node.path("leak_bound").asDouble() : null,
                node.path("adds_to_moves").asBoolean(),
                node.path("counts_one_pass").asBoolean(true));
    }

    /** Weights are decimal strings, which lose no digit. */
    private static void write(Tally tally, ObjectNode node) {
        node.put("kept_rows", tally.keptRows)
                .put("rejected_rows", tally.rejectedRows)
                .put("invalid_rows", tally.invalidRows)
                .put("unchecked", tally.unchecked)
                .put("searched", tally.searched)
                .put("one_pass", tally.onePass.value().toString())
                .put("sampled", tally.sampled)
                .put("sampled_fitting", tally.sampledFitting)
                .put("sampled_fitting_mirrored", tally.sampledFittingMirrored);
        ObjectNode broken = node.putObject("broken");
        tally.broken.forEach(
                (formula, weight) -> broken.put(formula, weight.value().toString()));
        node.put("repaired_rows", tally.distances.rows);
        ObjectNode distances = node.putObject("distances");
        tally.distances.shots.forEach((distance, weight) ->
                distances.put(distance.toString(), weight.value().toString()));
        ArrayNode groups = node.putArray("groups");
        tally.groups.forEach((key, counts) -> {
            ObjectNode group = groups.addObject()
                    .put("kept", counts.kept().value().toString())
                    .put("rejected", counts.rejected().value().toString())
                    .put("invalid", counts.invalid().value().toString())
                    .put("false_rejections", counts.falseRejections().value().toString())
                    .put("unproven", counts.unproven().value().toString());
            group.set("key", JSON.valueToTree(key));
            GroupSums sums = tally.observed.get(key);
            if (sums != null) {
                StoredSums.write(sums, group.putObject("sums"));
            }
        });
    }

    private static Tally tally(JsonNode node) {
        Tally tally = new Tally();
        tally.keptRows = node.required("kept_rows").asLong();
        tally.rejectedRows = node.required("rejected_rows").asLong();
        tally.invalidRows = node.required("invalid_rows").asLong();
        tally.unchecked = node.required("unchecked").asBoolean();
        tally.searched = node.path("searched").asBoolean();
        // An older ledger has no count of unproven rejections. The count of this name is an upper bound on it.
        String unproven = tally.unchecked ? "rejected" : "false_rejections";
        tally.onePass.add(new BigDecimal(node.path("one_pass").asText("0")));
        tally.sampled = node.required("sampled").asDouble();
        tally.sampledFitting = node.required("sampled_fitting").asDouble();
        tally.sampledFittingMirrored = node.required("sampled_fitting_mirrored").asDouble();
        node.required("broken").properties().forEach(law -> tally.broken.put(law.getKey(), weight(law.getValue())));
        tally.distances.rows = node.path("repaired_rows").asLong();
        node.path("distances")
                .properties()
                .forEach(entry -> tally.distances.shots.put(Integer.valueOf(entry.getKey()), weight(entry.getValue())));
        for (JsonNode group : node.required("groups")) {
            List<@Nullable Object> key = new ArrayList<>();
            group.required("key").forEach(value -> key.add(plain(value)));
            if (group.has("sums")) {
                tally.observed.put(key, StoredSums.read(group.get("sums")));
            }
            tally.group(key)
                    .add(new Counts(
                            weight(group.required("kept")),
                            weight(group.required("rejected")),
                            weight(group.required("invalid")),
                            weight(group.required("false_rejections")),
                            weight(group.required(group.has("unproven") ? "unproven" : unproven))));
        }
        return tally;
    }

    private static Weight weight(JsonNode text) {
        return new Weight(new BigDecimal(text.asText()));
    }

    private static @Nullable Object plain(JsonNode value) {
        if (value.isIntegralNumber()) {
            return value.longValue();
        }
        if (value.isNumber()) {
            return value.doubleValue();
        }
        return value.isBoolean() ? (Object) value.booleanValue() : value.textValue();
    }
}
