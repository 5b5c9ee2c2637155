package org.hilbertsieve.core.sieve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/**
 * Some rows as a {@link Judge} sees them, and its verdicts. A source fills the same batch again and again. Unless it says
 * otherwise, row i has shot i, weighs 1 and is in the one group, whose key is empty.
 */
public final class ShotBatch {
    private static final double EXACT_INTEGERS = 0x1p53;
    private static final Verdict[] VERDICTS = Verdict.values();

    private final long[] wholeWeights;

    /** For a row whose weight is no whole number: the weight, or why it has none. Else null. */
    private final @Nullable Object[] otherWeights;

    private final int[] groups;
    private final List<List<@Nullable Object>> groupKeys = new ArrayList<>();
    private final @Nullable String[] initials;
    private final byte[] verdicts;
    private final @Nullable String[] reasons;
    private PackedShots shots;
    private int @Nullable [] shotOfRow;
    private int size;
    private boolean weighted;
    private int firstInvalid;

    public ShotBatch(int capacity) {
        wholeWeights = new long[capacity];
        otherWeights = new Object[capacity];
        groups = new int[capacity];
        initials = new String[capacity];
        verdicts = new byte[capacity];
        reasons = new String[capacity];
        shots = new PackedShots(1, Levels.QUBITS);
    }

    /** @param shotOfRow for each row, the number of its shot, as in a dictionary; null if row i has shot i */
    public void begin(int rows, PackedShots rowShots, int @Nullable [] shotOfRow) {
        this.size = rows;
        this.shots = rowShots;
        this.shotOfRow = shotOfRow;
        this.weighted = false;
        this.firstInvalid = -1;
    }

    /** A batch gives a weight to every row or to none. */
    public void setWholeWeight(int row, long weight) {
        weighted = true;
        wholeWeights[row] = weight;
        otherWeights[row] = null;
    }

    /** A weight that is null or not finite makes the row invalid, and counts as 0. */
    public void setWeight(int row, @Nullable Number weight) {
        double real = weight == null ? Double.NaN : weight.doubleValue();
        if (weight instanceof Long || (real == Math.rint(real) && Math.abs(real) <= EXACT_INTEGERS)) {
            setWholeWeight(row, weight instanceof Long whole ? whole : (long) real);
        } else {
            setWholeWeight(row, 0);
            otherWeights[row] = Double.isFinite(real)
                    ? BigDecimal.valueOf(real)
                    : "the weight is " + weight + ", but must be a finite number";
        }
    }

    /** Gives a new group its number, for this batch and all that follow. A key holds Long, Double, Boolean, String or null. */
    public int addGroup(List<@Nullable Object> key) {
        groupKeys.add(key);
        return groupKeys.size() - 1;
    }

    public void setGroup(int row, int group) {
        groups[row] = group;
    }

    /** The keys of all groups so far, by their numbers. */
    public List<List<@Nullable Object>> groupKeys() {
        return Collections.unmodifiableList(groupKeys);
    }

    /** The row's own initial state, as text. */
    public void setInitial(int row, @Nullable String initial) {
        initials[row] = initial;
    }

    public int size() {
        return size;
    }

    public Verdict verdict(int row) {
        return VERDICTS[verdicts[row]];
    }

    /** Writes the numbers of the rows that have a verdict, and returns how many they are. */
    public int rowsWith(Verdict verdict, int[] rows) {
        int wanted = verdict.ordinal();
        int count = 0;
        for (int row = 0; row < size; row++) {
            rows[count] = row;
            count += verdicts[row] == wanted ? 1 : 0;
        }
        return count;
    }

    /** The first invalid row, or -1. */
    public int firstInvalid() {
        return firstInvalid;
    }

    /** Why a row is invalid. */
    public String reason(int row) {
        return Objects.requireNonNull(reasons[row]);
    }

    public PackedShots shots() {
        return shots;
    }

    public int shotOf(int row) {
        return shotOfRow == null ? row : shotOfRow[row];
    }

    public int groupOf(int row) {
        return groups[row];
    }

    public List<@Nullable Object> groupKey(int group) {
        return groupKeys.isEmpty() ? List.of() : groupKeys.get(group);
    }

    public @Nullable String weightFault(int row) {
        return weighted && otherWeights[row] instanceof String fault ? fault : null;
    }

    public double weight(int row) {
        return !weighted
                ? 1
                : otherWeights[row] instanceof BigDecimal real ? real.doubleValue() : (double) wholeWeights[row];
    }

    void addWeight(int row, Weight sum) {
        if (!weighted) {
            sum.add(1);
        } else if (otherWeights[row] instanceof BigDecimal fraction) {
            sum.add(fraction);
        } else {
            sum.add(wholeWeights[row]);
        }
    }

    @Nullable
    String initial(int row) {
        return initials[row];
    }

    void setVerdict(int row, Verdict verdict) {
        verdicts[row] = (byte) verdict.ordinal();
    }

    void invalidate(int row, String reason) {
        setVerdict(row, Verdict.INVALID);
        reasons[row] = reason;
        firstInvalid = firstInvalid < 0 ? row : firstInvalid;
    }
}
