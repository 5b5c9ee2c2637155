package org.hilbertsieve.jobs.calibrate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.InitialStates;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.BallLimitException;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.Failures;
import org.hilbertsieve.jobs.Job;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Runners;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.jspecify.annotations.Nullable;

/** Runs chi at several depths, from every state or from a uniform sample, and compares it with the exact subspaces. */
public final class CalibrateJob implements Job<CalibrateResult> {
    private static final List<Integer> DEFAULT_MUS = List.of(1, 2, 3, 5, 7, 9);
    private static final int NARROW_SAMPLES = 10_000;
    private static final int WIDE_SAMPLES = 1_000;
    // These limits count 64-bit words, of which a state past 64 qubits takes several.
    private static final int TASK_WORDS = 1 << 19;
    private static final int AFFORDABLE_WORDS = 1 << 20;
    private static final int MAX_WORDS = 1 << 24;
    /** Bytes: each state and its representative are held twice, and may fill half the heap. */
    private static final int HEAP_PER_WORD = 8 * Long.BYTES;

    private static final int TASKS_PER_CORE = 4;

    private final Model given;
    private Model model;
    private final int width;
    private List<Integer> mus = List.of();
    private List<String> initials = List.of();
    private @Nullable Integer samples;
    private boolean allStates;
    private boolean exhaustive;
    private long seed;
    private double maxFailureRate;
    private NodeBudget budget = NodeBudget.DEFAULT;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;
    private Runner runner = Runner.AUTO;
    private @Nullable Output output;

    public CalibrateJob(Model model) {
        this.given = model;
        this.model = model;
        this.width = State.wordCount(model.qubits());
    }

    /** The depths to try. If there are none: 1, 2, 3, 5, 7 and 9, until one is good enough. */
    public CalibrateJob mu(List<Integer> depths) {
        mus = depths.stream().distinct().sorted().toList();
        return this;
    }

    /** Limits the job to these states' subspaces. The default is the state that a circuit prepares, or all states. */
    public CalibrateJob initial(List<String> bitstrings) {
        initials = List.copyOf(bitstrings);
        return this;
    }

    /** Whether to cover the whole Hilbert space even where a circuit prepares a state. */
    public CalibrateJob allStates(boolean whole) {
        allStates = whole;
        return this;
    }

    /** Draws this many states, however few there are. With null, it draws only if there are too many to search. */
    public CalibrateJob samples(@Nullable Integer count) {
        samples = count;
        return this;
    }

    /** Whether to search from every state even where the job would draw a sample. */
    public CalibrateJob exhaustive(boolean always) {
        exhaustive = always;
        return this;
    }

    public CalibrateJob seed(long value) {
        seed = value;
        return this;
    }

    /** The share of {@link Searches#harm} that is good enough. The default, 0, asks that none be found. */
    public CalibrateJob maxFailureRate(double share) {
        maxFailureRate = share;
        return this;
    }

    public CalibrateJob nodeBudget(NodeBudget nodes) {
        budget = nodes;
        return this;
    }

    public CalibrateJob bitOrder(BitOrder order) {
        bitOrder = order;
        return this;
    }

    public CalibrateJob runner(Runner where) {
        runner = where;
        return this;
    }

    public CalibrateJob output(@Nullable Output destination) {
        output = destination;
        return this;
    }

    @Override
    public CalibrateResult run(JobContext context) {
        model = given.requireQubits("calibrate").forRun(!initials.isEmpty());
        checkOptions();
        List<Chi> depths = (mus.isEmpty() ? DEFAULT_MUS : mus)
                .stream().map(mu -> Chi.of(model, mu)).toList();
        Summary summary = new Summary("calibrate", model);
        List<State> states =
                allStates || (initials.isEmpty() && model.preparedState().isEmpty())
                        ? List.of()
                        : InitialStates.resolve(model, initials, bitOrder, summary::warn);
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            Population population = new Population(model, states, budget, context.progress());
            boolean all = searchesAll(population.size());
            Starts starts = all ? population.all() : population.sample(sampleCount(), seed);
            TaskRunner tasks = Runners.choose(context, runner, starts.size() * width <= AFFORDABLE_WORDS);
            summary.runner(tasks.kind());
            List<Searches> searches = searchEach(tasks, depths, starts, states, all, summary);
            OptionalInt recommended = searches.stream()
                    .filter(this::goodEnough)
                    .mapToInt(Searches::mu)
                    .findFirst();
            CalibrateResult result =
                    new CalibrateResult(summary, population.size(), starts.size(), all, searches, recommended);
            describe(result, states);
            if (writer.enabled()) {
                SearchFigures.write(writer, searches, starts.size(), bitOrder);
            }
            writer.commit(summary);
            return result;
        }
    }

    private void checkOptions() {
        if (allStates && !initials.isEmpty()) {
            throw new UserException("--all-states and --initial ask for opposite things. Give only one of them.");
        }
        if (samples != null && exhaustive) {
            throw new UserException("--samples and --exhaustive ask for opposite things. Give only one of them.");
        }
        if (sampleCount() < 1 || sampleCount() > maxStarts()) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "--samples is %d, but must be 1 to %,d at this width and heap. Choose a number in that range.",
                    sampleCount(),
                    maxStarts()));
        }
        if (!(maxFailureRate >= 0 && maxFailureRate < 1)) {
            throw new UserException("--max-failure-rate is " + maxFailureRate
                    + ", but must be at least 0 and less than 1. Write 0.01 for 1%.");
        }
    }

    private int sampleCount() {
        return samples != null ? samples : width == 1 ? NARROW_SAMPLES : WIDE_SAMPLES;
    }

    private long maxStarts() {
        return Math.min(MAX_WORDS, Runtime.getRuntime().maxMemory() / HEAP_PER_WORD) / width;
    }

    private boolean searchesAll(BigInteger size) {
        if (exhaustive && size.compareTo(BigInteger.valueOf(maxStarts())) > 0) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "--exhaustive would search from %,d states, but the limit is %,d at this width and heap. Leave it"
                            + " out to draw a sample.",
                    size,
                    maxStarts()));
        }
        return exhaustive || (samples == null && size.compareTo(BigInteger.valueOf(AFFORDABLE_WORDS / width)) <= 0);
    }

    /** A depth that chi refuses ends the list with a warning, unless it is the first. */
    private List<Searches> searchEach(
            TaskRunner tasks, List<Chi> depths, Starts starts, List<State> states, boolean all, Summary summary) {
        List<Searches> found = new ArrayList<>();
        for (Chi chi : depths) {
            SearchOutcomes outcomes;
            try {
                outcomes = search(tasks, chi, starts, states);
            } catch (Exception e) {
                // Spark throws its checked exception undeclared.
                UserException cause = Failures.mendable(e).orElse(null);
                if (found.isEmpty() || !(cause instanceof BallLimitException)) {
                    throw e;
                }
                summary.warn("Depths from " + chi.mu() + " on were not measured. " + cause.getMessage());
                break;
            }
            Searches searches = new Searches(
                    chi.mu(),
                    Rate.of(outcomes.failed, starts.size(), all),
                    states.isEmpty() ? Optional.empty() : Optional.of(Rate.of(outcomes.rejected, starts.size(), all)),
                    outcomes.incomplete.stream().sorted().toList(),
                    outcomes.maxDepth);
            found.add(searches);
            if (mus.isEmpty() && goodEnough(searches)) {
                break;
            }
        }
        return List.copyOf(found);
    }

    private SearchOutcomes search(TaskRunner tasks, Chi chi, Starts starts, List<State> states) {
        Chi.Searcher searcher = chi.searcher();
        List<long[]> accepted = states.stream()
                .map(searcher::descend)
                .distinct()
                .map(State::words)
                .toList();
        SearchOutcomes outcomes = new SearchOutcomes();
        tasks.run(
                String.format(Locale.ROOT, "Searching from %,d states at mu %d", starts.size(), chi.mu()),
                (Starts slice, TaskSite site) -> slice.search(chi, accepted),
                starts.split(Math.max(TASKS_PER_CORE * tasks.parallelism(), starts.size() * width / TASK_WORDS)),
                outcomes::add);
        return outcomes;
    }

    private boolean goodEnough(Searches searches) {
        Rate harm = searches.harm();
        return harm.count() == 0 || harm.high() <= maxFailureRate;
    }

    private void describe(CalibrateResult result, List<State> states) {
        OptionalInt recommended = result.recommendedMu();
        Summary summary = result.summary()
                .count("states", result.states())
                .count("searched", BigInteger.valueOf(result.searched()))
                .put("exhaustive", result.exhaustive())
                .put("confidence", result.exhaustive() ? null : Rate.CONFIDENCE)
                .put(
                        "searches",
                        result.searches().stream()
                                .map(searches -> SearchFigures.summary(searches, result.searched(), bitOrder))
                                .toList())
                .put("recommended_mu", recommended.isPresent() ? recommended.getAsInt() : null)
                .put("recommended_method", recommended.isPresent() ? "chi" : "exact")
                .option("mu", mus.isEmpty() ? DEFAULT_MUS : mus)
                .option("initial", states.stream().map(bitOrder::format).toList())
                .option("all_states", allStates)
                .option("samples", samples)
                .option("exhaustive", exhaustive)
                .option("seed", seed)
                .option("max_failure_rate", maxFailureRate)
                .option("max_nodes", budget.nodes())
                .option("bit_order", bitOrder);
        if (result.states().equals(BigInteger.ONE)) {
            summary.warn("No gate moves the initial state " + bitOrder.format(states.get(0)) + ", so any depth will do"
                    + " for it. For other states, give --initial, or --all-states.");
        }
        if (!model.readout().measuresAll()) {
            summary.warn("The circuit measures " + model.readout().measuredQubits().length + " of its " + model.qubits()
                    + " qubits, and chi needs them all, so postselect uses --method exact whatever the depth.");
        }
        if (result.searches().stream()
                .anyMatch(row -> row.incomplete().size() > SearchFigures.LISTED_REPRESENTATIVES)) {
            summary.warn("The summary lists only the first " + SearchFigures.LISTED_REPRESENTATIVES
                    + " incomplete subspaces of a depth. With --output, incomplete/ has them all.");
        }
        result.searches().stream()
                .filter(this::goodEnough)
                .findFirst()
                .filter(chosen -> maxFailureRate > 0 && chosen.harm().high() > maxFailureRate)
                .ifPresent(chosen -> summary.warn("No failure was found at mu " + chosen.mu() + ", but "
                        + result.searched() + " draws are too few to show a rate under " + maxFailureRate
                        + ". Raise --samples."));
    }
}
