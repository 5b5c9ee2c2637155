package org.hilbertsieve.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.core.conserved.Conservation;
import org.hilbertsieve.core.conserved.Fragmentation;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.explain.ExplainJob;
import org.hilbertsieve.jobs.explain.ExplainResult;
import org.hilbertsieve.jobs.explain.PlacedMap;
import org.hilbertsieve.jobs.options.ModelFlags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "explain", description = "Prints the edit maps and the conserved quantities that they imply.")
final class ExplainCommand extends JobCommand<ExplainResult> {
    private static final int SHOWN_MAPS = 8;
    private static final int SHOWN_CLASSES = 8;
    private static final int SHOWN_PATTERNS = 8;
    private static final int SHOWN_SITES = 3;
    private static final int SHOWN_LAWS = 24;

    @Mixin
    private ModelFlags model;

    @Option(
            names = "--range",
            paramLabel = "R",
            order = 1,
            description = "The most neighbours over which a Z string may stretch, from 1 to 10. Default: 3.")
    private int range = Conservation.DEFAULT_RANGE;

    @Option(
            names = "--initial",
            paramLabel = "BITS",
            order = 2,
            description = "Only its length counts: it sizes a model that nothing else does.")
    private String initial = "";

    @Override
    ExplainResult run(JobContext context) {
        return new ExplainJob(model.load(context, initial.isEmpty() ? List.of() : List.of(initial)))
                .range(range)
                .bitOrder(model.bitOrder())
                .output(output())
                .run(context);
    }

    @Override
    void print(ExplainResult result, PrintWriter out) {
        List<PlacedMap> maps = result.editMaps();
        for (PlacedMap map : maps.subList(0, Math.min(maps.size(), SHOWN_MAPS))) {
            List<List<Integer>> sites = map.sites();
            out.println("Edit map on " + joined(sites.size(), SHOWN_SITES, ", ", j -> sites.get(j)) + ":");
            out.println("  "
                    + joined(map.classCount(), SHOWN_CLASSES, "\n  ", index -> {
                        List<String> patterns = map.patterns(index);
                        return joined(patterns.size(), SHOWN_PATTERNS, " <-> ", patterns::get);
                    }));
        }
        if (maps.size() > SHOWN_MAPS) {
            out.println("... " + (maps.size() - SHOWN_MAPS) + " more edit maps; --json lists them.");
        }
        Conservation conservation = result.conservation();
        List<String> laws = conservation.statements();
        if (result.summary().get("model") instanceof Map<?, ?> about && about.containsKey("levels")) {
            out.println(
                    laws.isEmpty()
                            ? "No sum of terms on single sites is conserved."
                            : "Conserved, where N is a site's digit, and P2 is 1 if that is 2:\n  "
                                    + joined(laws.size(), SHOWN_LAWS, "\n  ", laws::get));
        } else if (laws.isEmpty()) {
            out.println("No parity is conserved, and no sum of Z strings up to range " + range + ".");
        } else {
            out.println("Conserved, up to range " + range + ":");
            out.println("  " + joined(laws.size(), SHOWN_LAWS, "\n  ", laws::get));
        }
        long implied =
                conservation.quantities().stream().filter(conservation::follows).count();
        if (implied > 0) {
            out.println("  (and " + implied + " more that " + (implied == 1 ? "follows" : "follow") + " from these)");
        }
        List<?> once = result.summary().get("one_pass_laws") instanceof List<?> found ? found : null;
        out.println(result.fragmentation()
                .map(found -> verdict(found, result.summary(), laws.isEmpty(), once == null || once.isEmpty()))
                .orElse("Explained: too costly to know at this size. Try 20 qubits or fewer."));
        if (once != null && once.isEmpty()) {
            out.println("No law of one pass was found for the measured bits.");
        } else if (once != null) {
            out.println("Laws of one pass, for the bits of a shot:");
            out.println("  "
                    + joined(
                            once.size(),
                            SHOWN_LAWS,
                            "\n  ",
                            j -> String.valueOf(((Map<?, ?>) once.get(j)).get("statement"))));
        }
    }

    private static String verdict(Fragmentation found, Summary summary, boolean lawless, boolean onlyMoves) {
        if (found.explained()) {
            return lawless
                    ? "Explained: yes. All states form one subspace, so "
                            + (onlyMoves ? "nothing can be filtered." : "moves filter nothing.")
                    : "Explained: yes. These quantities alone tell the subspaces apart.";
        }
        return "Explained: no, the space is fragmented. These states agree on every quantity, but lie in different"
                + " subspaces:\n  "
                + joined(2, 2, "\n  ", ((List<?>) Objects.requireNonNull(summary.get("witnesses")))::get);
    }

    private static String joined(int count, int shown, String separator, IntFunction<Object> item) {
        return IntStream.range(0, Math.min(count, shown))
                        .mapToObj(index -> item.apply(index).toString())
                        .collect(Collectors.joining(separator))
                + (count > shown ? separator + "... " + (count - shown) + " more" : "");
    }
}
