package org.hilbertsieve.core.observables;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;

/**
 * Adds one task's shots to the sums of their groups. Shots wait in one buffer and are then sorted by group and verdict,
 * so that they fill whole {@link Columns} in whatever order they come.
 */
public final class Observer {
    private static final int MAX_WAITING_ROWS = 1 << 14;
    private static final int MAX_WAITING_WORDS = 1 << 20;

    private final Observables observables;
    private final List<Evaluator> formulas;
    private final Evaluator.Scratch scratch = new Evaluator.Scratch();
    private final Columns columns;
    private final int width;
    private final List<GroupSums> groups = new ArrayList<>();

    /** The waiting rows. A row's bin is twice its group's number, plus 1 if it was kept. */
    private final long[] shots;

    private final double[] weights;
    private final int[] bins;
    private final int[] sorted;
    private final IntArrayList binsInUse = new IntArrayList();
    private int[] binSizes = {};
    private int waiting;

    /** @param order how shots are spelt */
    public Observer(Observables observables, BitOrder order) {
        this.observables = observables;
        this.formulas = observables.formulas().stream().map(Evaluator::new).toList();
        this.columns = new Columns(observables.bits(), observables.levels(), order);
        this.width = State.wordCount(observables.bits());
        int capacity = Math.max(Long.SIZE, Math.min(MAX_WAITING_ROWS, MAX_WAITING_WORDS / width));
        this.shots = new long[capacity * width];
        this.weights = new double[capacity];
        this.bins = new int[capacity];
        this.sorted = new int[capacity];
    }

    /** Returns the number by which {@link #add} knows the group. */
    public int addGroup(GroupSums sums) {
        groups.add(sums);
        if (binSizes.length < 2 * groups.size()) {
            binSizes = Arrays.copyOf(binSizes, 4 * groups.size());
        }
        return groups.size() - 1;
    }

    /** @param words hold shots one after another, of which this is number {@code index} */
    public void add(int group, boolean kept, long[] words, int index, double weight) {
        for (int word = 0; word < width; word++) {
            shots[waiting * width + word] = words[index * width + word];
        }
        int bin = 2 * group + (kept ? 1 : 0);
        if (binSizes[bin]++ == 0) {
            binsInUse.add(bin);
        }
        weights[waiting] = weight;
        bins[waiting] = bin;
        if (++waiting == bins.length) {
            flush();
        }
    }

    /** Brings the sums up to date. */
    public void flush() {
        int start = 0;
        for (int bin : binsInUse) {
            int size = binSizes[bin];
            binSizes[bin] = start;
            start += size;
        }
        for (int row = 0; row < waiting; row++) {
            sorted[binSizes[bins[row]]++] = row;
        }
        start = 0;
        for (int bin : binsInUse) {
            GroupSums group = groups.get(bin / 2);
            for (int end = binSizes[bin]; start < end; start += columns.rows()) {
                columns.fill(shots, weights, sorted, start, Math.min(Columns.ROWS, end - start));
                if (!columns.counted()) {
                    group.noteOtherWeights();
                }
                addColumns(bin % 2 == 1 ? group.kept() : group.rejected());
            }
            binSizes[bin] = 0;
        }
        binsInUse.clear();
        waiting = 0;
    }

    private void addColumns(Sums sums) {
        sums.reserve(observables.places());
        addWeights(sums);
        for (int formula = 0; formula < formulas.size(); formula++) {
            addMoments(
                    sums,
                    observables.placeOfFormula(formula),
                    formulas.get(formula).values(columns, scratch));
        }
        for (int bit = 0; observables.countsOnes() && bit < observables.bits(); bit++) {
            sums.add(observables.placeOfOne(bit), columns.weigh(columns.bit(bit), columns.present()), 0);
            if (observables.countsPairs()) {
                addPairs(sums, bit);
            }
        }
    }

    private void addWeights(Sums sums) {
        double total = columns.weigh(columns.present(), columns.present());
        sums.add(Observables.ROWS, columns.rows(), 0);
        sums.add(Observables.WEIGHT, total, 0);
        double magnitude = columns.counted() ? total : 0;
        for (int row = 0; !columns.counted() && row < columns.rows(); row++) {
            magnitude += Math.abs(columns.weight(row));
        }
        sums.add(Observables.MAGNITUDE, magnitude, 0);
    }

    private void addMoments(Sums sums, int place, double[] values) {
        for (int row = 0; row < columns.rows(); row++) {
            sums.addMoments(place, values[row], columns.weight(row));
        }
    }

    private void addPairs(Sums sums, int lower) {
        long[] column = columns.bit(lower);
        int place = observables.placeOfPair(lower, lower + 1);
        for (int higher = lower + 1; higher < observables.bits(); higher++) {
            sums.add(place++, columns.weigh(column, columns.bit(higher)), 0);
        }
    }
}
