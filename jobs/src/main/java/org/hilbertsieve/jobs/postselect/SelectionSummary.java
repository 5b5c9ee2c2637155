package org.hilbertsieve.jobs.postselect;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Readings;
import org.hilbertsieve.core.reach.FilterStrength;
import org.hilbertsieve.core.sieve.Counts;
import org.hilbertsieve.core.sieve.Filter;
import org.hilbertsieve.core.sieve.RepairRule;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.core.sieve.Weight;
import org.hilbertsieve.jobs.Summary;
import org.jspecify.annotations.Nullable;

/** Writes the outcome of a selection into a summary, with the warnings that it calls for. */
final class SelectionSummary {
    /** The mirrored reading must fit this many times the weight, and by a margin that chance does not explain. */
    private static final double MIRROR_FACTOR = 1.5;

    private static final double MIRROR_SHARE = 0.2;
    private static final double MIRROR_SIGMAS = 4;

    private static final Set<String> GROUP_FIGURES = Set.of("shots", "kept", "rejected", "invalid", "false_rejections");

    private SelectionSummary() {}

    static void checkGroupName(String name) {
        if (GROUP_FIGURES.contains(name)) {
            throw new UserException("--group-by " + UserException.quote(name) + " would hide the figure of that name"
                    + " which each group has in the summary. Rename the column.");
        }
    }

    static void report(Settings settings, SelectionOutcome outcome, Summary summary) {
        Tally tally = outcome.tally();
        Counts total = tally.total();
        boolean chi = settings.method() == Method.CHI || tally.searched;
        figures(total, !tally.unchecked).forEach(summary::put);
        ShotCost.of(total, settings.targetKept).forEach(summary::put);
        summary.put("rows", outcome.rows())
                .put("invalid_rows", tally.invalidRows)
                .put("method", (chi ? Method.CHI : Method.EXACT).toString())
                .put("mu", settings.reportedMu());
        BigInteger size = outcome.subspaceSize();
        if (size != null) {
            summary.count("subspace_size", size);
        }
        summary.put("input_format", outcome.inputFormat())
                .put("input_bit_order", outcome.inputBitOrder())
                .put("group_columns", outcome.groupBy())
                .put("groups", groups(settings, outcome))
                .put(
                        "broken_laws",
                        tally.broken.entrySet().stream()
                                .map(law -> law(law.getKey(), law.getValue()))
                                .toList());
        describeFilter(settings, outcome, summary);
        describeRepairs(settings, tally, summary);
        warnOfRows(outcome, summary);
        if (chi) {
            warnOfChi(settings, tally, total, summary);
        }
        warnOfMirror(settings, outcome, summary);
        FilterStrength strength = outcome.filter().strength();
        if (settings.model.states().equals(size)) {
            summary.warn("The subspace is the whole Hilbert space, so it can show no shot to be an error.");
        } else if (strength != null) {
            strength.warning().ifPresent(summary::warn);
        }
    }

    private static void describeFilter(Settings settings, SelectionOutcome outcome, Summary summary) {
        Filter filter = outcome.filter();
        summary.strength(filter.strength());
        if (filter.addsToMoves()) {
            settings.model.readings().flatMap(Readings::weakness).ifPresent(summary::retract);
        }
        if (filter.leakBound() == null) {
            return;
        }
        BigDecimal onlyOnce = outcome.tally().onePass.value();
        summary.put(Model.LEAK_BOUND, filter.leakBound())
                .put("one_pass_rejections", filter.countsOnePass() ? Weight.asNumber(onlyOnce) : null);
        if (filter.countsOnePass() ? onlyOnce.signum() != 0 : outcome.tally().rejectedRows > 0) {
            summary.warn((filter.countsOnePass() ? Weight.asNumber(onlyOnce) : "Some") + " of the rejected shots "
                    + (filter.countsOnePass() ? "are" : "may be") + " errors only if they come from exactly one pass"
                    + " of this circuit. If it stands for one step of many, add --passes many.");
        }
    }

    private static Map<String, Object> figures(Counts counts, boolean checked) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("shots", Weight.asNumber(counts.shots()));
        figures.put("kept", Weight.asNumber(counts.kept().value()));
        figures.put("rejected", Weight.asNumber(counts.rejected().value()));
        figures.put("invalid", Weight.asNumber(counts.invalid().value()));
        if (checked) {
            figures.put(
                    "false_rejections", Weight.asNumber(counts.falseRejections().value()));
        }
        figures.put("unproven_rejections", Weight.asNumber(counts.unproven().value()));
        return figures;
    }

    private static Map<String, Object> law(String formula, Weight broken) {
        Map<String, Object> law = new LinkedHashMap<>();
        law.put("formula", formula);
        law.put("shots", Weight.asNumber(broken.value()));
        return law;
    }

    private static List<Map<String, @Nullable Object>> groups(Settings settings, SelectionOutcome outcome) {
        if (outcome.groupBy().isEmpty()) {
            return List.of();
        }
        return outcome.sortedGroups().stream()
                .map(key -> {
                    Counts counts = outcome.tally().group(key);
                    Map<String, @Nullable Object> group = outcome.named(key);
                    group.putAll(figures(counts, !outcome.tally().unchecked));
                    ShotCost.of(counts, settings.targetKept).forEach(group::putIfAbsent);
                    return group;
                })
                .toList();
    }

    private static void describeRepairs(Settings settings, Tally tally, Summary summary) {
        if (settings.targetKept != null) {
            summary.option("target_kept", settings.targetKept);
        }
        if (!settings.repairs()) {
            return;
        }
        List<Map<String, Object>> histogram = new ArrayList<>();
        tally.distances.shots.forEach((distance, weight) ->
                histogram.add(new TreeMap<>(Map.of("distance", distance, "shots", Weight.asNumber(weight.value())))));
        summary.put("repair_distances", tally.distances.rows == tally.rejectedRows ? histogram : null);
        if (settings.repairRule() == RepairRule.LEAST && tally.distances.rows > 0) {
            summary.warn("Each repair is the least of the nearest members, which favours zeros on the first qubits, so"
                    + " averages over repairs are biased. --repair-rule uniform and weighted draw among them.");
        }
    }

    private static void warnOfRows(SelectionOutcome outcome, Summary summary) {
        Tally tally = outcome.tally();
        if (outcome.rows() == 0) {
            summary.warn("The input has no rows, so no shot was kept.");
        } else if (tally.keptRows == 0 || tally.total().kept().value().signum() == 0) {
            summary.warn("No shot was kept. Check the initial state, the model and --bit-order.");
        }
        if (tally.invalidRows > 0) {
            summary.warn(tally.invalidRows + (tally.invalidRows == 1 ? " row is" : " rows are")
                    + " invalid, and neither kept nor rejected. With --output, invalid/ gives each one's reason.");
        }
    }

    private static void warnOfChi(Settings settings, Tally tally, Counts total, Summary summary) {
        BigDecimal lost = total.falseRejections().value();
        if (settings.method() == Method.AUTO) {
            summary.warn("The exact subspace and the rules are past their budgets, so chi at --mu " + settings.mu()
                    + " was used, which can reject good shots. Nothing proves "
                    + Weight.asNumber(total.unproven().value())
                    + " of the rejected shots to be errors (unproven_rejections). Raise --max-nodes or --max-rules for an exact"
                    + " test, or run calibrate to estimate chi's failure rate.");
        } else if (tally.unchecked) {
            summary.warn("The number of good shots that chi rejected is unknown, because the exact subspace is not"
                    + " cheap to build. --method exact tries harder, and calibrate estimates chi's failure rate.");
        } else if (lost.signum() != 0) {
            summary.warn("Chi at --mu " + settings.mu() + " rejected " + Weight.asNumber(lost)
                    + " good shots, which lie in the subspace. Use --method exact to keep them.");
        }
    }

    private static void warnOfMirror(Settings settings, SelectionOutcome outcome, Summary summary) {
        Tally tally = outcome.tally();
        double gain = tally.sampledFittingMirrored - tally.sampledFitting;
        double noise = Math.sqrt(tally.sampledFittingMirrored + tally.sampledFitting);
        if (gain <= 0
                || tally.sampledFittingMirrored < MIRROR_FACTOR * tally.sampledFitting
                || (gain < MIRROR_SHARE * tally.sampled && gain < MIRROR_SIGMAS * noise)) {
            return;
        }
        String other = "--bit-order " + settings.bitOrder.mirrored();
        summary.warn(String.format(
                Locale.ROOT,
                "Read from the other end, %.1f%% of sampled shots would fit the subspace, against %.1f%% now. %s",
                100 * tally.sampledFittingMirrored / tally.sampled,
                100 * tally.sampledFitting / tally.sampled,
                outcome.orderIsFixed()
                        ? "This format fixes its own order, so check which qubit each bit measured, and whether"
                                + " --initial is spelt as " + other + " spells it."
                        : "If the shots are spelt that way, use " + other + ", and spell --initial that way too."));
    }
}
