package org.hilbertsieve.jobs.census;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.diagram.DiagramCensus;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.rules.RuleCensus;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.Job;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.jspecify.annotations.Nullable;

/** Partitions the whole Hilbert space of a model into subspaces. */
public final class CensusJob implements Job<CensusResult> {
    private static final BigInteger MAX_LISTED_BY_DEFAULT = BigInteger.valueOf(1_000_000);
    private static final int MAX_ROWS_LOG = 36;

    /** The method. The graph and diagram engines give the same tables; rules give only counts. */
    public enum Engine {
        AUTO,
        GRAPH,
        DIAGRAM,
        RULES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Where the graph engine joins what its tasks leave apart. */
    public enum Merge {
        AUTO,
        LOCAL,
        GRAPHFRAMES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether frozen states get rows in {@code subspaces/}. {@code AUTO} lists up to a million. */
    public enum Frozen {
        AUTO,
        LIST,
        COUNT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Model model;
    private Engine engine = Engine.AUTO;
    private Merge merge = Merge.AUTO;
    private Frozen frozen = Frozen.AUTO;
    private @Nullable Integer blockQubits;
    private @Nullable Long maxNodes;
    private @Nullable RuleBudget ruleBudget;
    private boolean labels;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;
    private Runner runner = Runner.AUTO;
    private @Nullable Output output;
    private Supplier<Capacity> capacity = Capacity::ofThisJvm;

    public CensusJob(Model model) {
        this.model = model;
    }

    public CensusJob engine(Engine method) {
        engine = method;
        return this;
    }

    /** Anything but {@code AUTO} implies the graph engine. */
    public CensusJob merge(Merge where) {
        merge = where;
        return this;
    }

    /** The qubits within a block, or null to have them chosen. A number implies the graph engine. */
    public CensusJob blockQubits(@Nullable Integer qubits) {
        blockQubits = qubits;
        return this;
    }

    /** The diagram engine's budget, or null for the default. */
    public CensusJob maxNodes(@Nullable Long nodes) {
        maxNodes = nodes;
        return this;
    }

    /** The budget of the completed moves, or null for the default. */
    public CensusJob maxRules(@Nullable Long rules) {
        ruleBudget = rules == null ? null : RuleBudget.of(rules);
        return this;
    }

    public CensusJob frozen(Frozen rows) {
        frozen = rows;
        return this;
    }

    /** Whether to write {@code labels/}, with a row for every state. */
    public CensusJob labels(boolean wanted) {
        labels = wanted;
        return this;
    }

    public CensusJob bitOrder(BitOrder order) {
        bitOrder = order;
        return this;
    }

    public CensusJob runner(Runner where) {
        runner = where;
        return this;
    }

    /** Null writes nothing, and keeps no checkpoints. */
    public CensusJob output(@Nullable Output destination) {
        output = destination;
        return this;
    }

    CensusJob capacity(Capacity assumed) {
        capacity = () -> assumed;
        return this;
    }

    @Override
    public CensusResult run(JobContext context) {
        Engine chosen = checkOptions();
        NodeBudget budget = maxNodes == null ? null : NodeBudget.of(maxNodes);
        Summary summary = new Summary("census", model)
                .option("engine", engine)
                .option("merge", merge)
                .option("block_qubits", blockQubits)
                .option("max_nodes", maxNodes)
                .option("max_rules", ruleBudget == null ? null : ruleBudget.rules())
                .option("frozen", frozen)
                .option("labels", labels)
                .option("bit_order", bitOrder);
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            CensusResult result;
            try (Leases leases = new Leases()) {
                Answer answer = find(
                        context, leases, chosen, budget, writer.checkpoints().orElse(null), summary);
                summary.runner(
                        answer instanceof FoundSubspaces found && found.ranOnSpark() ? Runner.SPARK : Runner.THREADS);
                result = summarize(answer, summary);
                if (writer.enabled() && answer instanceof FoundSubspaces found) {
                    write(context, writer, found, result);
                }
            }
            writer.commit(summary);
            return result;
        }
    }

    private Engine checkOptions() {
        String graphOption =
                merge != Merge.AUTO ? "--merge " + merge : blockQubits != null ? "--block-qubits " + blockQubits : null;
        String named = engine != Engine.AUTO || graphOption == null ? "--engine " + engine : graphOption;
        Engine chosen = engine == Engine.AUTO && graphOption != null ? Engine.GRAPH : engine;
        checkOwner(graphOption, Engine.GRAPH, chosen, named);
        checkOwner(maxNodes == null ? null : "--max-nodes " + maxNodes, Engine.DIAGRAM, chosen, named);
        checkOwner(ruleBudget == null ? null : "--max-rules " + ruleBudget.rules(), Engine.RULES, chosen, named);
        if (engine == Engine.RULES && (labels || frozen == Frozen.LIST)) {
            throw new UserException((labels ? "--labels" : "--frozen list") + " asks for a table, but --engine rules"
                    + " only counts. Leave one of them out; sieve_representative labels any states in SQL.");
        }
        if (labels && output != null && model.states().compareTo(BigInteger.ONE.shiftLeft(MAX_ROWS_LOG)) > 0) {
            throw new UserException("--labels would write " + model.levels().count() + "^" + model.sites()
                    + " rows, and a table has at most 2^" + MAX_ROWS_LOG
                    + ". Leave it out: the subspace command gives the representative of any one state.");
        }
        return chosen;
    }

    private static void checkOwner(@Nullable String option, Engine owner, Engine chosen, String choice) {
        if (option != null && chosen != Engine.AUTO && chosen != owner) {
            throw new UserException(option + " belongs to the " + owner + " engine, but " + choice
                    + " was given. Leave one of them out.");
        }
    }

    private Answer find(
            JobContext context,
            Leases leases,
            Engine chosen,
            @Nullable NodeBudget budget,
            @Nullable Path checkpoints,
            Summary summary) {
        EngineChoice engines = new EngineChoice(
                model,
                context.progress(),
                ruleBudget == null ? RuleBudget.DEFAULT : ruleBudget,
                () -> plan(context),
                plan -> new GraphEngine(context, leases, plan, checkpoints).run(merge, runner, capacity.get(), summary),
                DiagramSubspaces::new);
        return switch (chosen) {
            case AUTO -> engines.run(budget);
            case GRAPH -> engines.byGraph().apply(plan(context));
            case RULES -> new RuleCounts(RuleCensus.run(model, engines.rules(), context.progress()));
            case DIAGRAM ->
                engines.byDiagram()
                        .apply(DiagramCensus.run(
                                model, budget == null ? NodeBudget.DEFAULT : budget, context.progress()));
        };
    }

    /** Whoever asks for GraphFrames gets tiles that are cut evenly, so that even a small model has a remainder. */
    private CensusPlan plan(JobContext context) {
        context.progress().report("Contracting the graph");
        return CensusPlan.of(
                model, blockQubits, merge != Merge.GRAPHFRAMES && capacity.get().wholeSectors());
    }

    private CensusResult summarize(Answer answer, Summary summary) {
        CensusResult result = answer instanceof RuleCounts counted
                ? new CensusResult(model.states(), counted.census(), summary)
                : new CensusResult(((FoundSubspaces) answer).sizes(), summary);
        if (!result.states().equals(model.states())) {
            throw new IllegalStateException("the subspaces hold " + result.states() + " states of " + model.states());
        }
        summary.count("states", result.states())
                .count("subspaces", result.subspaces())
                .count("frozen", result.frozen())
                .put("largest", Objects.toString(result.largest(), null))
                .put("frozen_listed", answer instanceof FoundSubspaces && listsFrozen(result));
        if (answer instanceof RuleCounts counted) {
            counted.describe(summary);
            warnOfMissing(summary);
        } else {
            ((FoundSubspaces) answer).describe(summary);
            SizeSpectrum.describe(result.sizes(), summary);
        }
        if (result.subspaces().equals(BigInteger.ONE)) {
            summary.warn("All of Hilbert space is one subspace, so post-selection can reject nothing. If you expect a"
                    + " symmetry, check --basis and --tolerance; the explain command shows what each gate connects.");
        }
        if (labels && output == null) {
            summary.warn("--labels writes a table, and does nothing without --output DIR.");
        }
        return result;
    }

    private void warnOfMissing(Summary summary) {
        if (engine == Engine.AUTO) {
            summary.warn("Only the rules engine can take this census, and it only counts: the largest size, the"
                    + " spectrum of sizes and the tables are missing. The subspace command gives the size of any one.");
        } else if (output != null) {
            summary.warn("The rules engine only counts, so the result has a summary and a report, but no subspaces/.");
        }
    }

    private boolean listsFrozen(CensusResult result) {
        return frozen == Frozen.LIST
                || (frozen == Frozen.AUTO && result.frozen().compareTo(MAX_LISTED_BY_DEFAULT) <= 0);
    }

    private void write(JobContext context, ResultWriter writer, FoundSubspaces found, CensusResult result) {
        boolean withFrozen = listsFrozen(result);
        BigInteger moving = result.subspaces().subtract(result.frozen());
        BigInteger count = withFrozen ? result.subspaces() : moving;
        BigInteger most = BigInteger.ONE.shiftLeft(MAX_ROWS_LOG);
        if (count.compareTo(most) > 0) {
            writer.checkpoints().ifPresent(folder -> Checkpoints.discard(folder, context.hadoop()));
            throw new UserException("subspaces/ would have " + count + " rows, and a table has at most 2^"
                    + MAX_ROWS_LOG + ". "
                    + (moving.compareTo(most) > 0
                            ? "Leave out --output to get the figures alone."
                            : "Use --frozen count, which leaves " + moving + "."));
        }
        long largest = labels ? model.states().longValueExact() : count.longValue();
        TaskRunner tasks = Runners.choose(context, runner, !found.ranOnSpark() && largest <= Runners.SMALL_TABLE_ROWS);
        result.summary().runner(tasks.kind());
        CensusRows rows = new CensusRows(model.notation(bitOrder));
        found.writeSubspaces(writer, tasks, rows, withFrozen, count.longValue());
        if (labels) {
            found.writeLabels(writer, tasks, rows);
        }
    }
}
