package org.hilbertsieve.jobs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readings;
import org.hilbertsieve.core.reach.FilterStrength;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.jobs.runner.Runner;
import org.jspecify.annotations.Nullable;

/** The figures of a run, with the model and options that produced them. Values are text, numbers, lists and maps. */
public final class Summary {
    public static final int FORMAT_VERSION = 1;

    private final Map<String, @Nullable Object> figures = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> options = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Map<String, Object> model;
    private List<String> warningsOfModel = List.of();

    private Supplier<Map<String, ?>> plots = Map::of;

    /** The summary of a command that has no model. */
    public Summary(String command, int qubits) {
        figures.put("format_version", FORMAT_VERSION);
        figures.put("product", Product.NAME);
        figures.put("version", Product.VERSION);
        figures.put("command", command);
        figures.put("qubits", qubits);
    }

    public Summary(String command, Model source) {
        this(command, source.sites());
        model(source);
    }

    /** Describes a model, in place of any earlier one and its warnings. */
    public Summary model(Model source) {
        Map<String, Object> described = new LinkedHashMap<>(source.description());
        Object leakBound = described.remove(Model.LEAK_BOUND);
        described.put("gates", source.gates().size());
        described.put("tolerance", source.tolerance());
        model = described;
        OptionalDouble smallest = source.smallestKept();
        figures.put("largest_dropped", source.largestDropped());
        figures.put("smallest_kept", smallest.isPresent() ? smallest.getAsDouble() : null);
        if (leakBound != null) {
            figures.put(Model.LEAK_BOUND, leakBound);
        }
        warnings.removeAll(warningsOfModel);
        warningsOfModel = source.warnings();
        warnings.addAll(0, warningsOfModel);
        return this;
    }

    /** Takes in what the search for the laws of one pass adds to the model's figures and warnings. */
    public Summary reach(Reach reach) {
        reach.leakBound().ifPresent(bound -> put(Model.LEAK_BOUND, bound));
        reach.warnings().forEach(this::warn);
        if (reach.addsToModel()) {
            reach.model().readings().flatMap(Readings::weakness).ifPresent(this::retract);
        }
        return this;
    }

    /** Says how much the subspace can filter. */
    public Summary strength(@Nullable FilterStrength strength) {
        return put("rejected_share", strength == null ? null : strength.rejectedShare())
                .put("caught_flip_share", strength == null ? null : strength.flipShare());
    }

    /** Says where the tasks ran. */
    public Summary runner(Runner where) {
        return put("runner", where.toString());
    }

    public Summary put(String key, @Nullable Object value) {
        figures.put(key, value);
        return this;
    }

    /** A count of states or subspaces. It is written as a decimal string, since it can pass 2^53. */
    public Summary count(String key, BigInteger value) {
        return put(key, value.toString());
    }

    /** Records a setting under {@code options}, by the name of its flag with underscores. Enums are spelt out. */
    public Summary option(String key, @Nullable Object value) {
        options.put(key, value instanceof Enum<?> ? value.toString() : value);
        return this;
    }

    public Summary warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
        return this;
    }

    /** Gives the report figures that are too many for {@code summary.json}. Their layout is the page's own. */
    public Summary plots(Supplier<Map<String, ?>> figures) {
        plots = figures;
        return this;
    }

    public Map<String, ?> plots() {
        return plots.get();
    }

    /** Takes back a warning that no longer holds. */
    public void retract(String warning) {
        warnings.remove(warning);
    }

    public @Nullable Object get(String key) {
        return toMap().get(key);
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(figures);
        all.put("model", model);
        all.put("options", options);
        all.put("warnings", warnings);
        return all;
    }

    public String toJson() {
        try {
            return JsonMapper.builder()
                    .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                    .build()
                    .writerWithDefaultPrettyPrinter()
                    .writeValueAsString(toMap());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
