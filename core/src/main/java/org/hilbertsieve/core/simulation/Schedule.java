package org.hilbertsieve.core.simulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.state.State;

/** A model's amplitudes as kernels and placements, ready to be compiled for any union of subspaces. Immutable. */
final class Schedule implements Serializable {
    private static final double MAX_LEAK = 0.01;
    private static final long serialVersionUID = 1L;

    private final Placement[] placements;
    private final List<List<Entry>> cycle = new ArrayList<>();
    private final boolean real;
    private final int wordCount;

    private record Entry(int placement, List<Kernel> kernels) implements Serializable {}

    private record Shape(List<Integer> sites, List<List<List<Integer>>> classes) {}

    Schedule(Model model) {
        Map<Matrix, Decomposition> decompositions = new IdentityHashMap<>();
        Map<Shape, Integer> shapes = new HashMap<>();
        List<Placement> distinct = new ArrayList<>();
        for (List<Operation> operations : model.dynamics().cycle()) {
            List<Entry> step = new ArrayList<>();
            for (Operation operation : operations) {
                Decomposition parts =
                        decompositions.computeIfAbsent(operation.matrix(), matrix -> decompose(model, operation));
                if (!parts.kernels().isEmpty()) {
                    Shape shape =
                            new Shape(IntStream.of(operation.sites()).boxed().toList(), parts.classes());
                    if (shapes.putIfAbsent(shape, distinct.size()) == null) {
                        distinct.add(new Placement(model.qubits(), operation.sites(), parts.classes()));
                    }
                    step.add(new Entry(shapes.getOrDefault(shape, -1), parts.kernels()));
                }
            }
            cycle.add(step);
        }
        wordCount = State.wordCount(model.qubits());
        placements = distinct.toArray(Placement[]::new);
        real = decompositions.values().stream()
                .flatMap(parts -> parts.kernels().stream())
                .allMatch(Kernel::isReal);
    }

    private static Decomposition decompose(Model model, Operation operation) {
        Decomposition parts = Decomposition.of(operation.matrix(), model.tolerance());
        double leak = parts.kernels().stream().mapToDouble(Kernel::leak).max().orElse(0);
        if (!(leak <= MAX_LEAK)) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "The gate on sites %s changes the total probability by %.3g once elements up to %s count as zero,"
                            + " but a simulation needs unitary gates. Lower --tolerance, or mend the gate.",
                    Arrays.toString(operation.sites()),
                    leak,
                    model.tolerance()));
        }
        return parts;
    }

    /** The doubles in an amplitude: 1 if every gate is real up to a phase, else 2. */
    int stride() {
        return real ? 1 : 2;
    }

    /** The kernels that one cycle applies. */
    long passes() {
        return cycle.stream()
                .flatMap(List::stream)
                .mapToLong(entry -> entry.kernels().size())
                .sum();
    }

    List<Placement> placements() {
        return List.of(placements);
    }

    /**
     * Lists the amplitudes that each gate mixes, for the states numbered {@code from} up to {@code to}.
     *
     * @param stateAt writes the words of the state with a number
     * @param offsetCount hears the running count of listed offsets, and may throw to stop the work
     */
    Program compile(
            ObjIntConsumer<long[]> stateAt, int from, int to, ToIntFunction<long[]> indexOf, LongConsumer offsetCount) {
        IntArrayList[][] lists = new IntArrayList[placements.length][];
        Arrays.setAll(lists, p -> new IntArrayList[placements[p].kernels()]);
        Arrays.stream(lists).forEach(ofPlacement -> Arrays.setAll(ofPlacement, kernel -> new IntArrayList()));
        long[] words = new long[wordCount];
        long listed = 0;
        for (int index = from; index < to; index++) {
            stateAt.accept(words, index);
            for (int p = 0; p < placements.length; p++) {
                Placement placement = placements[p];
                int pattern = placement.read(words);
                int[] patterns = placement.classLedBy(pattern);
                if (patterns.length > 0) {
                    IntArrayList list = lists[p][placement.kernelOf(pattern)];
                    list.add(index * stride());
                    for (int member = 1; member < patterns.length; member++) {
                        placement.write(words, patterns[member]);
                        int other = indexOf.applyAsInt(words);
                        if (other < from || other >= to) {
                            throw new IllegalStateException("a gate's amplitudes lead out of the subspace");
                        }
                        list.add(other * stride());
                    }
                    placement.write(words, pattern);
                    listed += patterns.length;
                }
            }
            offsetCount.accept(listed);
        }
        return link(lists);
    }

    private Program link(IntArrayList[][] lists) {
        int[][][] offsets = new int[lists.length][][];
        for (int p = 0; p < lists.length; p++) {
            offsets[p] = Arrays.stream(lists[p]).map(IntArrayList::toIntArray).toArray(int[][]::new);
            lists[p] = new IntArrayList[0];
        }
        Program.Pass[][] steps = new Program.Pass[cycle.size()][];
        for (int step = 0; step < steps.length; step++) {
            List<Program.Pass> passes = new ArrayList<>();
            for (Entry entry : cycle.get(step)) {
                for (int kernel = 0; kernel < entry.kernels().size(); kernel++) {
                    if (offsets[entry.placement()][kernel].length > 0) {
                        passes.add(new Program.Pass(entry.kernels().get(kernel), offsets[entry.placement()][kernel]));
                    }
                }
            }
            steps[step] = passes.toArray(Program.Pass[]::new);
        }
        return new Program(steps, real);
    }
}
