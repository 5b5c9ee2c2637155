package org.hilbertsieve.core.pauli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.Patterns;
import org.hilbertsieve.core.model.Tolerance;

/** A Pauli sum that a model repeats. Character j of a label, or the number j in it, belongs to site j. Not thread-safe. */
public final class LocalTerm {
    private final PauliSum sum;
    private final Labels labels;
    private final Basis basis;
    private final Tolerance tolerance;

    /** By the places in a run whose sites exist: the gates, on indices into those places. */
    private final Map<List<Integer>, List<Gate>> windows = new HashMap<>();

    /**
     * Reads a sum, to be measured in {@code basis}.
     *
     * @param errors makes the error for a message about an offset in the text
     */
    public LocalTerm(String text, BiFunction<Integer, String, UserException> errors, Basis basis, Tolerance tolerance) {
        SumReader reader = new SumReader();
        new TextLayout(reader, new Cursor(text, errors)).read();
        if (reader.labels.width() == 0) {
            throw errors.apply(0, "The sum holds no Pauli term. Write one such as 0.5 XX + 0.5 YY.");
        }
        Labels.Style style = reader.labels.style();
        if (style != null && style != Labels.Style.DENSE && style != Labels.Style.NUMBERED) {
            throw errors.apply(
                    0,
                    "A gate's sum cannot use " + style.example
                            + ". Write labels such as XX or X0 X1, or use --hamiltonian.");
        }
        this.sum = reader.sum;
        this.labels = reader.labels;
        this.basis = basis;
        this.tolerance = tolerance;
    }

    public int width() {
        return labels.width();
    }

    /** Whether the sum would be another one if its dense labels were read from the right. */
    public boolean dependsOnLabelOrder() {
        return labels.dense() && !sum.isMirrorSymmetric(width());
    }

    /** Adds the term on {@link #width} sites, or on a run from {@link Boundary#runs}. */
    public void place(ModelBuilder builder, int[] run) {
        List<Integer> present = IntStream.range(0, run.length)
                .filter(j -> run[j] != Boundary.MISSING)
                .boxed()
                .toList();
        for (Gate gate : windows.computeIfAbsent(present, places -> gates(places, builder::warn))) {
            builder.gate(
                    gate.editMap(),
                    Arrays.stream(gate.sites()).map(j -> run[present.get(j)]).toArray());
        }
    }

    private List<Gate> gates(List<Integer> present, Consumer<String> warnings) {
        PauliSum held = sum.renumbered(present::indexOf);
        // As for a matrix: a term that could only act by changing a missing site is not there at all.
        if (present.size() < width() && !moves(held) && changesMissingSite(present)) {
            return List.of();
        }
        List<Gate> gates = PauliGates.of(held.inBasis(basis), PauliGates.NONE_DECIDE, tolerance, warnings);
        return present.size() > FlipGroup.EXACT_QUBITS ? gates : List.of(merged(gates, present.size()));
    }

    private boolean moves(PauliSum terms) {
        return !trial(terms).isEmpty();
    }

    private boolean changesMissingSite(List<Integer> present) {
        for (Gate gate : trial(sum)) {
            int missing = Patterns.on(gate.sites(), site -> !present.contains(site));
            for (int[] pair : EditMaps.classes(gate.editMap())) {
                if (((pair[0] & missing) == 0) != ((pair[1] & missing) == 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<Gate> trial(PauliSum terms) {
        return PauliGates.of(
                terms, PauliGates.NONE_DECIDE, new Tolerance(tolerance.threshold()), new ArrayList<String>()::add);
    }

    /** One edit map for the whole term, as its matrix would give: chi reaches all of a class in one move. */
    private static Gate merged(List<Gate> gates, int width) {
        EditMap.Builder map = EditMap.builder(width);
        for (Gate gate : gates) {
            for (int pattern = 0; pattern < 1 << width; pattern++) {
                int local = 0;
                for (int j = 0; j < gate.width(); j++) {
                    local = local << 1 | (pattern >> (width - 1 - gate.site(j)) & 1);
                }
                int index = gate.editMap().classOf(local);
                int change = index < 0 ? 0 : local ^ gate.editMap().patterns(index)[0];
                int other = pattern;
                for (int j = 0; j < gate.width(); j++) {
                    other ^= (change >> (gate.width() - 1 - j) & 1) << (width - 1 - gate.site(j));
                }
                map.connect(pattern, other);
            }
        }
        return new Gate(map.build(), IntStream.range(0, width).toArray());
    }
}
