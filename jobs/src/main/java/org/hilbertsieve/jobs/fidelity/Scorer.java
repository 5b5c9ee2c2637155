package org.hilbertsieve.jobs.fidelity;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.core.simulation.Scores;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.fidelity.Distributions.Totals;
import org.hilbertsieve.jobs.fidelity.FidelityResult.Group;
import org.hilbertsieve.jobs.table.ValueType;
import org.jspecify.annotations.Nullable;

/** Scores inputs one by one against an ideal table, lines up their groups, and warns of what is odd. */
final class Scorer {
    private static final double SLACK = 1e-6;
    private static final double ROUNDING = 0.01;

    private final Summary summary;
    private final Fidelity measure;
    private final Grouping grouping;
    private final Comparison comparison;
    private final Set<List<@Nullable String>> keys = new HashSet<>();
    private final Map<String, Scored> inputs = new LinkedHashMap<>();
    private @Nullable Map<List<@Nullable String>, Comparison.Uniform> baselines;

    private record Scored(Map<List<@Nullable String>, Totals> totals, Map<List<@Nullable String>, Scores> scores) {}

    /** @param probabilities whether the ideal's weights are named as probabilities, and so should not pass 1 */
    Scorer(Summary summary, Fidelity measure, Grouping grouping, Distributions ideal, boolean probabilities) {
        this.summary = summary;
        this.measure = measure;
        this.grouping = grouping;
        for (Totals totals : ideal.totals().values()) {
            checkIdeal(totals, probabilities);
        }
        this.comparison = ideal.asIdeal(measure, grouping);
        if (grouping.inIdeal().size() == grouping.columns().size()) {
            keys.addAll(ideal.totals().keySet());
        }
    }

    private void checkIdeal(Totals totals, boolean probabilities) {
        if (totals.negative() < -SLACK * totals.positive()) {
            throw new UserException("--ideal has negative weights, which sum to " + totals.negative()
                    + " in one group, but must be a distribution. Give probabilities or counts.");
        }

        if (totals.positive() < 1 - SLACK) {
            summary.warn("The ideal probabilities of a group sum to less than 1, and were scaled up. If the table"
                    + " leaves states out, shots of those states count as errors.");
        } else if (probabilities && totals.positive() > 1 + ROUNDING) {
            summary.warn("The ideal probabilities of a group sum to more than 1, and were scaled down. If the table"
                    + " holds several distributions, name the columns that tell them apart in --group-by.");
        }
    }

    void addBaseline(JobContext context, Baseline baseline) {
        baselines = comparison.baselines(context, baseline);
        double inside = baselines.values().stream()
                .mapToDouble(Comparison.Uniform::inside)
                .min()
                .orElse(1);
        if (inside < 1 - SLACK) {
            summary.warn(String.format(
                    Locale.ROOT,
                    "Up to %.3g%% of an ideal distribution lies outside the subspace, so the baseline is in doubt."
                            + " Check the model, --initial and --bit-order.",
                    100 * (1 - inside)));
        }
    }

    void add(String input, Distributions.Table table) {
        String name = TableSource.INPUT + " " + input;
        try (Distributions measured = table.sum(name, grouping.keys(table.shots()), measure.width())) {
            Map<List<@Nullable String>, Totals> totals = measured.totals();
            List<List<@Nullable String>> unmatched = totals.keySet().stream()
                    .filter(key -> !comparison.hasIdeal(key))
                    .toList();
            if (!unmatched.isEmpty()) {
                String message = "--ideal has no distribution for " + unmatched.size() + " of the " + totals.size()
                        + " groups of " + name + ", such as " + grouping.columns() + " = "
                        + UserException.quote(unmatched.get(0).toString()) + ".";
                if (unmatched.size() == totals.size()) {
                    throw new UserException(message + " Give both tables the same values in those columns.");
                }
                summary.warn(message + " Their scores are null.");
            }
            if (totals.values().stream().anyMatch(group -> group.negative() < 0)) {
                summary.warn(name + " has bitstrings whose weights sum to less than zero. The scores count them as"
                        + " zero and scale the rest to 1; negative_weight says how much was left out.");
            }
            keys.addAll(totals.keySet());
            Grouping.checkCount(keys.size());
            inputs.put(input, new Scored(totals, comparison.scores(measured)));
        }
    }

    FidelityTable table() {
        List<ValueType> types = grouping.types(keys);
        List<List<@Nullable String>> ordered = Grouping.sorted(keys, types);
        List<Group> groups = new ArrayList<>();
        inputs.forEach((input, scored) -> ordered.forEach(key -> groups.add(group(input, scored, key, types))));
        return new FidelityTable(grouping.columns(), types, groups, baselines != null);
    }

    private Group group(String input, Scored scored, List<@Nullable String> key, List<ValueType> types) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < key.size(); i++) {
            values.add(Grouping.value(key.get(i), types.get(i)));
        }
        Totals totals = scored.totals().getOrDefault(key, Totals.EMPTY);
        Scores scores = scored.scores().get(key);
        if (scores != null && scores.fidelity() == null) {
            summary.warn(
                    measure.logFloor() >= -measure.width() * Math.log(2)
                            ? "The paper's fidelity is null: it needs a --floor well below 2^-" + measure.width()
                                    + ", the probability of a state under uniform noise. Try --floor 2^-"
                                    + 4 * measure.width() + "."
                            : "The paper's fidelity is null where the ideal distribution is itself uniform noise.");
        }
        Comparison.Uniform uniform = baselines == null ? null : baselines.get(grouping.idealPart(key));
        return new Group(
                input,
                values,
                totals.positive() + totals.negative(),
                totals.negative(),
                scores,
                uniform == null ? null : uniform.scores());
    }
}
