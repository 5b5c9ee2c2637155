package org.hilbertsieve.core.observables;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the observables need of one group's valid rows. Those of tasks, and of incremental runs, add up. */
public final class GroupSums implements Serializable {
    /** Stands for the initial states that all rows of a run share. */
    public static final String COMMON = "";

    private static final long serialVersionUID = 1L;

    private final Sums kept;
    private final Sums rejected;
    private boolean counted;
    private @Nullable String initial;

    /** Of no rows yet. */
    public GroupSums(@Nullable String initial) {
        this(new Sums(), new Sums(), true, initial);
    }

    public GroupSums(Sums kept, Sums rejected, boolean counted, @Nullable String initial) {
        this.kept = kept;
        this.rejected = rejected;
        this.counted = counted;
        this.initial = initial;
    }

    public Sums kept() {
        return kept;
    }

    public Sums rejected() {
        return rejected;
    }

    /** Whether every weight is a count: whole, and not negative. */
    public boolean counted() {
        return counted;
    }

    /** The initial state that all the rows name, or {@link #COMMON}; null if they name several. */
    public @Nullable String initial() {
        return initial;
    }

    public void add(GroupSums other) {
        kept.add(other.kept);
        rejected.add(other.rejected);
        counted &= other.counted;
        noteInitial(other.initial);
    }

    public void noteInitial(@Nullable String named) {
        if (!Objects.equals(initial, named)) {
            initial = null;
        }
    }

    public Estimates raw(Observables observables) {
        Sums all = new Sums();
        all.add(kept);
        all.add(rejected);
        return Estimates.of(observables, all, counted);
    }

    public Estimates selected(Observables observables) {
        return Estimates.of(observables, kept, counted);
    }

    /**
     * For each character of a shot, the odds of its levels among the kept shots, after one more shot with each level.
     * Where the weights are no counts, they are scaled to add up to the number of rows.
     */
    public double[] odds(Observables observables) {
        double total = kept.get(Observables.WEIGHT);
        double shots = counted ? total : kept.get(Observables.ROWS);
        if (!observables.countsOnes()) {
            return IntStream.range(observables.named(), observables.formulas().size())
                    .mapToDouble(level ->
                            shots * Math.min(1, Math.max(0, kept.get(observables.placeOfFormula(level)) / total)) + 1)
                    .map(weight -> Double.isFinite(weight) ? weight : 1)
                    .toArray();
        }
        double[] odds = new double[2 * observables.bits()];
        for (int bit = 0; bit < observables.bits(); bit++) {
            double share = kept.get(observables.placeOfOne(bit)) / total;
            double ones = shots * Math.min(1, Math.max(0, share));
            double ratio = (ones + 1) / (shots - ones + 1);
            odds[2 * bit] = 1;
            odds[2 * bit + 1] = Double.isFinite(ratio) ? ratio : 1;
        }
        return odds;
    }

    void noteOtherWeights() {
        counted = false;
    }
}
