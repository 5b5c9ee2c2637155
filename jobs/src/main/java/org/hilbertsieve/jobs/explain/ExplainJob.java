package org.hilbertsieve.jobs.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilbertsieve.core.conserved.Conservation;
import org.hilbertsieve.core.conserved.Fragmentation;
import org.hilbertsieve.core.conserved.Quantity;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.Law;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.reach.LawText;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.Job;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.jspecify.annotations.Nullable;

/** Finds a model's conserved quantities, and whether they account for its subspaces. It never starts Spark. */
public final class ExplainJob implements Job<ExplainResult> {
    /** How many patterns the summary spells out, over all edit maps. */
    private static final int MAX_PATTERNS = 100_000;

    private final Model model;
    private int range = Conservation.DEFAULT_RANGE;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;
    private @Nullable Output output;

    public ExplainJob(Model model) {
        this.model = model;
    }

    /** The most neighbours over which a Z string may stretch. */
    public ExplainJob range(int neighbours) {
        range = neighbours;
        return this;
    }

    public ExplainJob bitOrder(BitOrder order) {
        bitOrder = order;
        return this;
    }

    public ExplainJob output(@Nullable Output destination) {
        output = destination;
        return this;
    }

    @Override
    public ExplainResult run(JobContext context) {
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            context.progress().report("Finding conserved quantities");
            Conservation conservation = Conservation.find(model, range);
            context.progress().report("Comparing them with the subspaces");
            Optional<Fragmentation> fragmentation = Fragmentation.of(model, conservation, context.progress());
            List<PlacedMap> editMaps = PlacedMap.of(model, bitOrder);
            Summary summary =
                    new Summary("explain", model).option("range", range).option("bit_order", bitOrder);
            summary.put("edit_maps", describe(editMaps, summary))
                    .put("conserved", describe(conservation))
                    .put("laws", conservation.statements())
                    .put(
                            "explained",
                            fragmentation.map(Fragmentation::explained).orElse(null))
                    .put(
                            "witnesses",
                            fragmentation.map(Fragmentation::witnesses).orElse(List.of()).stream()
                                    .map(model.notation(bitOrder)::format)
                                    .toList());
            describeOnePass(context, summary);
            if (!conservation.complete()) {
                summary.warn("A sum whose coefficients pass 2^40 was given up, so a conserved quantity may be missing."
                        + " Such coefficients grow along the chain: try fewer qubits.");
            }
            writer.commit(summary);
            return new ExplainResult(editMaps, conservation, fragmentation, summary);
        }
    }

    /** The laws of a circuit that ran once, from its own initial state. */
    private void describeOnePass(JobContext context, Summary summary) {
        Reach reach = Reach.of(
                model, model.preparedState().stream().toList(), bitOrder, NodeBudget.DEFAULT, context.progress());
        if (reach.leakBound().isEmpty()) {
            return;
        }
        List<Map<String, Object>> laws = new ArrayList<>();
        for (Law law : reach.laws().stream().flatMap(List::stream).toList()) {
            LawText.onBits(law, model.readout()).ifPresent(onBits -> {
                Map<String, Object> entry = new LinkedHashMap<>();
                entry.put("statement", LawText.of(onBits));
                entry.put(
                        "terms",
                        onBits.terms().stream()
                                .map(term -> describe(new Quantity.Term(term.qubits(), term.coefficient())))
                                .toList());
                entry.put("value", onBits.value());
                laws.add(entry);
            });
        }
        summary.reach(reach).put("one_pass_laws", laws);
    }

    private static List<Map<String, Object>> describe(List<PlacedMap> editMaps, Summary summary) {
        List<Map<String, Object>> entries = new ArrayList<>();
        int patterns = 0;
        for (PlacedMap map : editMaps) {
            List<List<String>> classes = new ArrayList<>();
            while (classes.size() < map.classCount() && patterns < MAX_PATTERNS) {
                List<String> members = map.patterns(classes.size());
                classes.add(members);
                patterns += members.size();
            }
            if (classes.size() < map.classCount()) {
                summary.warn("The edit maps have more than " + MAX_PATTERNS + " patterns, so the summary leaves out"
                        + " the later classes. The conserved quantities rest on all of them.");
            }
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("class_count", map.classCount());
            entry.put("classes", classes);
            entry.put("sites", map.sites());
            entries.add(entry);
        }
        return entries;
    }

    private static List<Map<String, Object>> describe(Conservation conservation) {
        List<Map<String, Object>> entries = new ArrayList<>();
        for (Quantity quantity : conservation.quantities()) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("formula", quantity.formula());
            entry.put("modulus", quantity.modulus());
            entry.put("follows", conservation.follows(quantity));
            entry.put(
                    "terms",
                    Stream.concat(
                                    quantity.terms().stream().map(ExplainJob::describe),
                                    quantity.siteTerms().stream().map(ExplainJob::describe))
                            .toList());
            entries.add(entry);
        }
        return entries;
    }

    private static Map<String, Object> describe(Quantity.Term term) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("z", term.z());
        entry.put("coefficient", term.coefficient());
        return entry;
    }

    private static Map<String, Object> describe(Quantity.SiteTerm term) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("site", term.site());
        entry.put("operator", term.level() == Quantity.SiteTerm.DIGIT ? "N" : "P" + term.level());
        entry.put("coefficient", term.coefficient());
        return entry;
    }
}
