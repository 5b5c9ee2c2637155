package org.hilbertsieve.jobs.fidelity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.model.InitialStates;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.simulation.Fidelity;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.Job;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.Output;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.Runner;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;

/** Compares each input's distributions with the ideal ones, and writes {@code fidelity/}. */
public final class FidelityJob implements Job<FidelityResult> {
    private final String ideal;
    private List<String> inputs = List.of();
    private ShotOptions shotOptions = new ShotOptions();
    private @Nullable String probabilityColumn;
    private List<String> groupBy = List.of();
    private String floor = Fidelity.DEFAULT_FLOOR;
    private @Nullable Model given;
    private List<String> initials = List.of();
    private NodeBudget maxNodes = NodeBudget.DEFAULT;
    private BitOrder bitOrder = BitOrder.Q0_FIRST;
    private Runner runner = Runner.AUTO;
    private @Nullable Output output;

    /** @param ideal a result of a simulation, or any file, folder or glob of probabilities or counts */
    public FidelityJob(String ideal) {
        this.ideal = ideal;
    }

    /** Each is scored on its own: a file, folder or glob of shots, or a result of a simulation or a post-selection. */
    public FidelityJob inputs(List<String> paths) {
        inputs = paths.stream().distinct().toList();
        return this;
    }

    /** How to read the inputs that are no results of this product. Its bit order yields to {@link #bitOrder}. */
    public FidelityJob shotOptions(ShotOptions options) {
        shotOptions = options.copy();
        return this;
    }

    /** The weights of the ideal table. By default {@code probability}, or else as for shots. */
    public FidelityJob probabilityColumn(@Nullable String name) {
        probabilityColumn = name;
        return this;
    }

    /** By default {@code step} and a vendor file's own columns, as far as every input has them. */
    public FidelityJob groupBy(List<String> columns) {
        groupBy = List.copyOf(columns);
        return this;
    }

    /** What stands in for ideal probabilities under 1e-20, such as {@code 1e-30} or {@code 2^-2048}. */
    public FidelityJob floor(String probability) {
        floor = probability;
        return this;
    }

    /** Adds the scores of uniform noise in the subspace of these states, or of the one that a circuit prepares. */
    public FidelityJob baseline(Model source, List<String> initialStates) {
        given = source;
        initials = List.copyOf(initialStates);
        return this;
    }

    public FidelityJob maxNodes(NodeBudget budget) {
        maxNodes = budget;
        return this;
    }

    public FidelityJob bitOrder(BitOrder order) {
        bitOrder = order;
        return this;
    }

    public FidelityJob runner(Runner where) {
        runner = where;
        return this;
    }

    public FidelityJob output(@Nullable Output destination) {
        output = destination;
        return this;
    }

    @Override
    public FidelityResult run(JobContext context) {
        if (inputs.isEmpty()) {
            throw new UserException("No input was given. Name a file, folder or glob with --input.");
        }
        double logFloor = Fidelity.parseFloor(floor);
        Model model = given == null ? null : given.requireQubits("fidelity").forRun(!initials.isEmpty());
        List<String> warnings = new ArrayList<>();
        List<State> states =
                model == null ? List.of() : InitialStates.resolve(model, initials, bitOrder, warnings::add);
        ShotOptions idealOptions = new ShotOptions().bitOrder(bitOrder).countColumn(probabilityColumn);
        TableSource idealSource = TableSource.of(context, TableSource.IDEAL, ideal, idealOptions, warnings::add);
        ShotOptions inputOptions = shotOptions.forRun(bitOrder, model);
        List<TableSource> sources = inputs.stream()
                .map(input -> TableSource.of(context, TableSource.INPUT, input, inputOptions, warnings::add))
                .toList();
        List<TableSource> all =
                Stream.concat(Stream.of(idealSource), sources.stream()).toList();
        try (ResultWriter writer = ResultWriter.open(context, output)) {
            writer.protect(all.stream()
                    .flatMap(source -> source.files().files().stream())
                    .map(FileStatus::getPath)
                    .toList());
            Baseline baseline = model == null ? null : new Baseline(model, states, maxNodes, context.progress());
            try (OpenTables tables = new OpenTables(
                    context,
                    runner,
                    all,
                    groupBy,
                    model == null ? null : model.readout().bits())) {
                int width = tables.width();
                if (width == 0) {
                    throw noIdeal();
                }
                Summary summary = model == null ? new Summary("fidelity", width) : new Summary("fidelity", model);
                summary.runner(tables.runner());
                warnings.forEach(summary::warn);
                tables.ideal()
                        .shots()
                        .notes()
                        .warnings(groupBy)
                        .forEach(text -> summary.warn("--ideal: " + TableSource.forIdeal(text)));
                FidelityTable table = score(
                        context, summary, new Fidelity(width, logFloor), tables.ideal(), tables.inputs(), baseline);
                describe(summary, table, baseline);
                table.write(writer);
                writer.commit(summary);
                return new FidelityResult(summary, inputs, table.columns(), table.groups());
            }
        }
    }

    private FidelityTable score(
            JobContext context,
            Summary summary,
            Fidelity measure,
            Distributions.Table idealTable,
            List<Distributions.Table> tables,
            @Nullable Baseline baseline) {
        context.progress().report("Reading the ideal distributions");
        Grouping grouping = Grouping.of(
                groupBy, tables.stream().map(Distributions.Table::shots).toList(), idealTable, summary::warn);
        try (Distributions ideals =
                idealTable.sum("--ideal " + ideal, grouping.idealKeys(idealTable.shots()), measure.width())) {
            if (ideals.totals().values().stream().allMatch(Distributions.Totals.EMPTY::equals)) {
                throw noIdeal();
            }
            boolean probabilities = probabilityColumn == null
                    ? Grouping.find(idealTable.shots(), TableSource.PROBABILITY).isPresent()
                    : probabilityColumn.toLowerCase(Locale.ROOT).contains("prob");
            Scorer scorer = new Scorer(summary, measure, grouping, ideals, probabilities);
            if (baseline != null) {
                scorer.addBaseline(context, baseline);
            }
            for (int i = 0; i < tables.size(); i++) {
                context.progress().report("Scoring " + inputs.get(i));
                tables.get(i).shots().notes().warnings(groupBy).forEach(summary::warn);
                scorer.add(inputs.get(i), tables.get(i));
            }
            return scorer.table();
        }
    }

    private UserException noIdeal() {
        return new UserException("--ideal " + ideal + " has no row with a weight, but must hold a distribution."
                + " Check the path and --probability-column.");
    }

    private void describe(Summary summary, FidelityTable table, @Nullable Baseline baseline) {
        summary.put("inputs", inputs).put("group_columns", table.columns()).put("groups", table.entries());
        if (baseline != null) {
            summary.count("subspace_size", baseline.subspaceSize())
                    .option("initial", initials)
                    .option("max_nodes", maxNodes.nodes());
        }
        summary.option("input", inputs)
                .option("ideal", ideal)
                .option("probability_column", probabilityColumn)
                .option("group_by", groupBy)
                .option("floor", floor)
                .option("bit_order", bitOrder);
        shotOptions.describe().forEach(summary::option);
    }
}
