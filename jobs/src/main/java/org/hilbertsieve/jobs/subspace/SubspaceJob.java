package org.hilbertsieve.jobs.subspace;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.InitialStates;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.reach.Reach;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.rules.Rules;
import org.hilbertsieve.core.search.BreadthFirst;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.Job;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.jspecify.annotations.Nullable;

/** Counts, lists or samples the subspace of some initial states. */
public final class SubspaceJob implements Job<SubspaceResult> {
    public static final long DEFAULT_MAX_ROWS = 100_000_000;

    private static final int DRAWS_IN_SUMMARY = 20;
    private static final long QUICK_DRAWS = 1 << 20;

    /** How the subspace is found. Every engine gives the same answers, samples included, but rules know no size and no members. */
    public enum Engine {
        AUTO,
        BFS,
        DIAGRAM,
        RULES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Model model;
    private List<String> initial = List.of();
    private List<String> tested = List.of();
    private Engine engine = Engine.AUTO;
    private @Nullable Long sample;
    private long seed;
    private boolean exportMatrix;
    private NodeBudget nodes = NodeBudget.DEFAULT;
    private @Nullable RuleBudget ruleBudget;
    private long maxStates = BreadthFirst.DEFAULT_MAX_STATES;
    private long maxRows = DEFAULT_MAX_ROWS;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;
    private Runner runner = Runner.AUTO;
    private @Nullable Output output;

    public SubspaceJob(Model model) {
        this.model = model;
    }

    /** Several states give the union of their subspaces. With none, a circuit's own initial state is taken. */
    public SubspaceJob initial(String... bitstrings) {
        initial = List.of(bitstrings);
        return this;
    }

    /** States to test for membership. */
    public SubspaceJob contains(String... bitstrings) {
        tested = List.of(bitstrings);
        return this;
    }

    public SubspaceJob engine(Engine choice) {
        engine = choice;
        return this;
    }

    /** Writes this many uniform draws, with replacement, instead of all states. */
    public SubspaceJob sample(@Nullable Long draws) {
        sample = draws == null ? null : within("--sample", draws, 0);
        return this;
    }

    /** Whether to write {@code matrix.npz}: the model's Hamiltonian on the subspace, in the order of {@code states/}. */
    public SubspaceJob exportMatrix(boolean wanted) {
        exportMatrix = wanted;
        return this;
    }

    public SubspaceJob seed(long value) {
        seed = value;
        return this;
    }

    public SubspaceJob maxNodes(@Nullable Long budget) {
        nodes = budget == null ? NodeBudget.DEFAULT : NodeBudget.of(budget);
        return this;
    }

    /** The budget of the completed moves, or null for the default. */
    public SubspaceJob maxRules(@Nullable Long rules) {
        ruleBudget = rules == null ? null : RuleBudget.of(rules);
        return this;
    }

    public SubspaceJob maxStates(long budget) {
        maxStates = within("--max-states", budget, 1);
        return this;
    }

    /** The largest subspace that is listed in full. */
    public SubspaceJob maxRows(long limit) {
        maxRows = within("--max-rows", limit, 1);
        return this;
    }

    public SubspaceJob bitOrder(BitOrder order) {
        bitOrder = order;
        return this;
    }

    public SubspaceJob runner(Runner where) {
        runner = where;
        return this;
    }

    public SubspaceJob output(@Nullable Output destination) {
        output = destination;
        return this;
    }

    @Override
    public SubspaceResult run(JobContext context) {
        Model read = model.forRun(!initial.isEmpty());
        Summary summary = new Summary("subspace", read).runner(Runner.THREADS);
        List<State> initials = InitialStates.resolve(read, initial, bitOrder, summary::warn);
        Map<String, State> candidates = new LinkedHashMap<>();
        tested.forEach(bits -> candidates.put(bits, model.state("--contains", bits, bitOrder)));
        describeOptions(summary, initials);
        MatrixExport export = exportMatrix ? export() : null;
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            Reach reach = context.memo()
                    .get(
                            Reach.class,
                            List.of(read, initials, bitOrder, nodes),
                            summary::warn,
                            warnings -> Reach.of(read, initials, bitOrder, nodes, context.progress()));
            summary.reach(reach);
            SubspaceResult result;
            if (engine == Engine.RULES) {
                result = byRules(summary, reach, candidates, context.progress());
            } else {
                Members members = context.memo()
                        .get(
                                Members.class,
                                List.of(reach, maxStates, engine),
                                summary::warn,
                                warnings -> new EngineChoice(reach, nodes, maxStates, context.progress(), warnings)
                                        .run(engine));
                result = result(summary, members, candidates);
                if (export != null) {
                    export.checkSize(members);
                    checkRows(members);
                    EnumeratedMembers basis = EnumeratedMembers.listed(members);
                    export.write(context, writer, basis, summary);
                    summary.runner(writeStates(context, writer, members.listsAscending() ? members : basis));
                } else if (writer.enabled()) {
                    checkRows(members);
                    summary.runner(writeStates(context, writer, members));
                }
            }
            writer.commit(summary);
            return result;
        }
    }

    private MatrixExport export() {
        if (output == null) {
            throw new UserException("--export-matrix writes a file, and needs --output DIR. Add it.");
        }
        if (sample != null || engine == Engine.RULES) {
            throw new UserException("--export-matrix needs every member, which "
                    + (sample != null ? "--sample" : "--engine rules") + " does not list. Leave one of them out.");
        }
        return new MatrixExport(model, Runtime.getRuntime().maxMemory() / 5 * 3);
    }

    private void describeOptions(Summary summary, List<State> initials) {
        summary.option(
                        "initial",
                        initials.stream().map(model.notation(bitOrder)::format).toList())
                .option("engine", engine)
                .option("sample", sample)
                .option("seed", sample == null ? null : seed)
                .option("max_nodes", nodes.nodes())
                .option("max_rules", ruleBudget == null ? null : ruleBudget.rules())
                .option("max_states", maxStates)
                .option("max_rows", maxRows)
                .option("export_matrix", exportMatrix)
                .option("bit_order", bitOrder);
    }

    private SubspaceResult result(Summary summary, Members members, Map<String, State> candidates) {
        Map<String, Boolean> contains = new LinkedHashMap<>();
        candidates.forEach((bits, state) -> contains.put(bits, members.contains(state)));
        long draws = sample == null ? 0 : sample;
        List<State> firstDraws = LongStream.range(0, Math.min(draws, DRAWS_IN_SUMMARY))
                .mapToObj(number -> Listing.draw(members, seed, number))
                .toList();
        if (output == null && draws > DRAWS_IN_SUMMARY) {
            summary.warn("Only the first " + DRAWS_IN_SUMMARY + " of " + draws
                    + " draws are shown. Add --output DIR to write them all.");
        }
        SubspaceResult result = new SubspaceResult(
                summary,
                members.engine(),
                members.size(),
                members.representative(),
                Collections.unmodifiableMap(contains),
                firstDraws);
        return described(
                result,
                members instanceof DiagramMembers found ? found.diagram().nodes() : null);
    }

    private SubspaceResult byRules(Summary summary, Reach reach, Map<String, State> candidates, Progress progress) {
        if (sample != null) {
            throw new UserException("--sample needs the members, but --engine rules knows only the representative and"
                    + " whether a state is inside. Leave one of them out.");
        }
        if (!reach.laws().isEmpty()) {
            throw new UserException("--engine rules knows only moves, but one pass of this circuit has laws besides."
                    + " Use another engine, or add --passes many to go by the moves alone.");
        }
        if (output != null) {
            summary.warn(
                    "The rules engine lists no members, so the result has a summary and a report, but no states/.");
        }
        Rules rules = Rules.of(reach.moves().model(), ruleBudget == null ? RuleBudget.DEFAULT : ruleBudget, progress)
                .requireComplete();
        Rules.Descent descent = rules.descent();
        Rules.Target target = descent.target(reach.moves().starts());
        Map<String, Boolean> contains = new LinkedHashMap<>();
        candidates.forEach((bits, state) -> contains.put(bits, descent.reaches(state.words(), target)));
        State least = Collections.min(
                reach.moves().starts().stream().map(descent::descend).toList());
        summary.put("rules", rules.size());
        return described(
                new SubspaceResult(
                        summary, Engine.RULES, null, least, Collections.unmodifiableMap(contains), List.of()),
                null);
    }

    private SubspaceResult described(SubspaceResult result, @Nullable Integer diagramNodes) {
        result.summary()
                .put("size", Objects.toString(result.size(), null))
                .count("states", model.states())
                .put("representative", model.notation(bitOrder).format(result.representative()))
                .put("contains", result.contains())
                .put("engine", result.engine().toString())
                .put("nodes", diagramNodes)
                .put(
                        "first_draws",
                        result.firstDraws().stream()
                                .map(model.notation(bitOrder)::format)
                                .toList());
        return result;
    }

    private void checkRows(Members members) {
        if (sample == null && members.size().compareTo(BigInteger.valueOf(maxRows)) > 0) {
            throw new UserException("The subspace has " + members.size() + " states, but a listing may have "
                    + maxRows + " rows. Add --sample N for N uniform draws, leave --output out to only count them,"
                    + " or raise --max-rows.");
        }
    }

    private Runner writeStates(JobContext context, ResultWriter writer, Members members) {
        if (sample == null) {
            return Listing.writeAll(context, runner, writer, members, model.notation(bitOrder));
        }
        TaskRunner tasks = Runners.choose(context, runner, sample <= QUICK_DRAWS);
        return Listing.writeSample(tasks, writer, members, sample, seed, model.notation(bitOrder));
    }

    private static long within(String option, long value, long least) {
        if (value < least || value > Listing.MAX_ROWS) {
            throw new UserException(option + " is " + value + ", but must be " + least + " to " + Listing.MAX_ROWS
                    + ". Give a number in that range.");
        }
        return value;
    }
}
