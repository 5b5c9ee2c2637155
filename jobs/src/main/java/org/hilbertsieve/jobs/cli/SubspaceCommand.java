package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.search.BreadthFirst;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.options.ModelFlags;
import org.hilbertsieve.jobs.subspace.SubspaceJob;
import org.hilbertsieve.jobs.subspace.SubspaceResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "subspace", description = "Counts, lists or samples one subspace, or tests states for membership.")
final class SubspaceCommand extends JobCommand<SubspaceResult> {
    @Option(
            names = "--initial",
            paramLabel = "BITS",
            order = 1,
            description = "A state of the subspace. Repeat it for a union. Default: the state that a circuit prepares.")
    private List<String> initial = new ArrayList<>();

    @Option(names = "--contains", paramLabel = "BITS", order = 2, description = "A state to test. Repeatable.")
    private List<String> contains = new ArrayList<>();

    @Option(
            names = "--sample",
            paramLabel = "N",
            order = 3,
            description = "Draw N members uniformly, with replacement, instead of listing all.")
    private @Nullable Long sample;

    @Option(names = "--seed", paramLabel = "S", order = 4, description = "The seed of --sample. Default: 0.")
    private @Nullable Long seed;

    @Option(
            names = "--engine",
            paramLabel = "auto|bfs|diagram|rules",
            order = 5,
            description = "rules gives no size and no members. Default: auto, which tries bfs and diagram.")
    private SubspaceJob.Engine engine = SubspaceJob.Engine.AUTO;

    @Option(
            names = "--max-nodes",
            paramLabel = "N",
            order = 6,
            description = "The budget of the diagram. Default: 8000000, or what the heap holds.")
    private @Nullable Long maxNodes;

    @Option(
            names = "--max-states",
            paramLabel = "N",
            order = 7,
            description = "The budget of bfs. Default: " + BreadthFirst.DEFAULT_MAX_STATES + ".")
    private long maxStates = BreadthFirst.DEFAULT_MAX_STATES;

    @Option(names = "--max-rules", paramLabel = "N", order = 7, description = "The budget of rules. Default: 50000.")
    private @Nullable Long maxRules;

    @Option(
            names = "--max-rows",
            paramLabel = "N",
            order = 8,
            description = "The largest subspace that --output lists. Default: " + SubspaceJob.DEFAULT_MAX_ROWS + ".")
    private long maxRows = SubspaceJob.DEFAULT_MAX_ROWS;

    @Option(
            names = "--export-matrix",
            order = 9,
            description = "With --hamiltonian and --output: write H on the subspace as matrix.npz, for SciPy.")
    private boolean exportMatrix;

    @Mixin
    private ModelFlags model = new ModelFlags();

    @Mixin
    private RunnerFlag runner = new RunnerFlag();

    @Override
    SubspaceResult run(JobContext context) {
        if (seed != null && sample == null) {
            throw new UserException("--seed " + seed + " only applies to a sample. Add --sample N, or leave it out.");
        }
        return new SubspaceJob(model.load(context, initial))
                .initial(initial.toArray(String[]::new))
                .contains(contains.toArray(String[]::new))
                .sample(sample)
                .seed(seed == null ? 0 : seed)
                .engine(engine)
                .maxNodes(maxNodes)
                .maxRules(maxRules)
                .maxStates(maxStates)
                .maxRows(maxRows)
                .exportMatrix(exportMatrix)
                .bitOrder(model.bitOrder())
                .runner(runner.value)
                .output(output())
                .run(context);
    }

    @Override
    void print(SubspaceResult result, PrintWriter out) {
        out.println("size            " + Objects.toString(result.size(), "not known"));
        out.println("representative  " + result.summary().get("representative"));
        out.println("engine          " + result.engine());
        result.contains()
                .forEach((bits, member) -> out.println((member ? "inside          " : "outside         ") + bits));
        ((List<?>) Objects.requireNonNull(result.summary().get("first_draws")))
                .forEach(draw -> out.println("draw            " + draw));
        if (result.summary().get("matrix") instanceof Map<?, ?> matrix) {
            out.println("matrix          " + matrix.get("nonzeros") + " elements of " + matrix.get("dtype"));
        }
    }
}
