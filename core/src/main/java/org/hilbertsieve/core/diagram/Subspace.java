package org.hilbertsieve.core.diagram;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * An exact set of states that is not empty: a subspace, a union of them, or a projection. Immutable, safe to share
 * between threads, and small when serialized, since each JVM builds its own look-up tables when it needs them.
 */
public final class Subspace implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Up to this width, testing every single flip is quicker than a search of that radius. */
    private static final int MAX_QUBITS_FOR_FLIPS = 128;

    private final Layers layers;
    private final QubitOrder order;
    private final BigInteger size;
    private final State representative;

    // Threads may race on these two: a lost count only delays the table, and the table has only final fields.
    private transient int walks;
    private transient @Nullable StrideTable strides;

    private transient volatile @Nullable Ranking pathRanking;
    private transient volatile @Nullable Ranking memberRanking;

    Subspace(Layers layers, QubitOrder order) {
        this(layers, order, layers.sizes()[0], layers.leastStates(order)[0]);
    }

    Subspace(Layers layers, QubitOrder order, BigInteger size, State representative) {
        this.layers = layers;
        this.order = order;
        this.size = size;
        this.representative = representative;
    }

    /** A uniform number from 0 to {@code bound - 1}: the index of the member that {@link #sample} draws. */
    public static BigInteger uniformIndex(BigInteger bound, RandomGenerator random) {
        if (bound.signum() <= 0) {
            throw new IllegalArgumentException("nothing to draw below " + bound);
        }
        int bits = bound.subtract(BigInteger.ONE).bitLength();
        byte[] bytes = new byte[bits / Byte.SIZE + 1];
        BigInteger index;
        do {
            random.nextBytes(bytes);
            bytes[0] = (byte) (bytes[0] & ((1 << (bits % Byte.SIZE)) - 1));
            index = new BigInteger(1, bytes);
        } while (index.compareTo(bound) >= 0);
        return index;
    }

    public int qubits() {
        return order.qubits();
    }

    public BigInteger size() {
        return size;
    }

    /** The least member. */
    public State representative() {
        return representative;
    }

    /** The size of the diagram. */
    public int nodes() {
        return layers.end() - Layers.ROOT;
    }

    /** Tests the {@linkplain State words} of a state of this width, whose unused bits are 0. */
    public boolean contains(long[] words) {
        if (words.length != State.wordCount(qubits())) {
            throw new IllegalArgumentException(words.length + " words do not hold " + qubits() + " qubits");
        }
        StrideTable table = strides;
        return table != null ? table.contains(words) : walk(words);
    }

    public boolean contains(State state) {
        return contains(wordsOf(state));
    }

    /** The member that differs on the fewest sites; of several, the least. */
    public State nearest(State state) {
        long[] words = wordsOf(state);
        if (qubits() > MAX_QUBITS_FOR_FLIPS || !order.sites().areQubits()) {
            return NearestSearch.nearest(layers, order, words, 1, null);
        }
        return contains(words) || flipIntoLeastMember(words)
                ? State.of(qubits(), words)
                : NearestSearch.nearest(layers, order, words, 2, null);
    }

    /** The member that has {@code index} members below it. */
    public State get(BigInteger index) {
        checkRange(index, 1);
        return State.of(qubits(), memberRanking().member(index));
    }

    /** A uniform draw, which depends only on the set and on the generator. */
    public State sample(RandomGenerator random) {
        return get(uniformIndex(size, random));
    }

    /**
     * A stretch of a fixed listing of all members, far quicker than {@link #get} for each. The listing ascends if
     * {@link #listsAscending}.
     */
    public Iterator<State> list(BigInteger first, long count) {
        checkRange(first, count);
        return count == 0 ? Collections.emptyIterator() : pathRanking().paths(first, count);
    }

    public boolean listsAscending() {
        return order.isNatural();
    }

    /** {@link #project(int[], NodeBudget)} within the default budget. */
    public Subspace project(int[] qubits) {
        return project(qubits, NodeBudget.DEFAULT);
    }

    /**
     * The strings on some of the qubits that at least one member fits.
     *
     * @param qubits ascending, and at least one
     * @throws NodeBudgetException past the budget
     */
    public Subspace project(int[] qubits, NodeBudget budget) {
        boolean[] kept = new boolean[qubits()];
        int previous = -1;
        for (int qubit : qubits) {
            if (qubit <= previous || qubit >= kept.length) {
                throw new IllegalArgumentException(Arrays.toString(qubits) + " do not ascend within " + kept.length);
            }
            kept[order.level(qubit)] = true;
            previous = qubit;
        }
        if (qubits.length == 0) {
            throw new IllegalArgumentException("a projection needs a qubit");
        }
        if (qubits.length == kept.length) {
            return this;
        }
        int[] qubitsByLevel = IntStream.range(0, kept.length)
                .filter(level -> kept[level])
                .map(level -> Arrays.binarySearch(qubits, order.qubit(level)))
                .toArray();
        return new Subspace(Reshaping.project(layers, kept, budget), new QubitOrder(qubitsByLevel));
    }

    Layers layers() {
        return layers;
    }

    QubitOrder order() {
        return order;
    }

    /** Tries single flips in ascending order of their results: ones from the left, then zeros from the right. */
    private boolean flipIntoLeastMember(long[] words) {
        int qubits = qubits();
        for (int turn = 0; turn < 2 * qubits; turn++) {
            int qubit = turn < qubits ? turn : 2 * qubits - 1 - turn;
            if (State.bit(words, qubits, qubit) == (turn < qubits ? 1 : 0)) {
                State.flip(words, qubits, qubit);
                if (contains(words)) {
                    return true;
                }
                State.flip(words, qubits, qubit);
            }
        }
        return false;
    }

    /** One level a step. The table waits until it pays, because a job may hold thousands of seldom used subspaces. */
    private boolean walk(long[] words) {
        if (++walks % Long.SIZE == 0 && walks > StrideTable.walksToPayOff(layers)) {
            buildStrides();
        }
        int node = Layers.ROOT;
        for (int level = 0; level < order.qubits() && node != NodeStore.EMPTY; level++) {
            node = layers.child(node, order.bit(words, level));
        }
        return node != NodeStore.EMPTY;
    }

    private synchronized void buildStrides() {
        if (strides == null) {
            strides = new StrideTable(layers, order);
        }
    }

    private Ranking pathRanking() {
        Ranking ranking = pathRanking;
        if (ranking == null) {
            synchronized (this) {
                ranking = pathRanking;
                ranking = ranking == null ? new Ranking(layers, order) : ranking;
                pathRanking = ranking;
            }
        }
        return ranking;
    }

    private Ranking memberRanking() {
        Ranking ranking = memberRanking;
        if (ranking == null) {
            synchronized (this) {
                ranking = memberRanking;
                ranking = ranking == null ? quickestRanking() : ranking;
                memberRanking = ranking;
            }
        }
        return ranking;
    }

    private Ranking quickestRanking() {
        if (order.isNatural()) {
            return pathRanking();
        }
        try {
            return new Ranking(
                    Reshaping.inNaturalOrder(layers, order, NodeBudget.CHEAP),
                    new QubitOrder(IntStream.range(0, qubits()).toArray()));
        } catch (NodeBudgetException tooLargeInNaturalOrder) {
            return pathRanking();
        }
    }

    private void checkRange(BigInteger first, long count) {
        if (first.signum() < 0
                || count < 0
                || first.add(BigInteger.valueOf(count)).compareTo(size) > 0) {
            throw new IndexOutOfBoundsException(count + " members from number " + first + " of " + size);
        }
    }

    private long[] wordsOf(State state) {
        if (state.qubits() != qubits()) {
            throw new IllegalArgumentException("a state of " + state.qubits() + " qubits, not " + qubits());
        }
        return state.words();
    }
}
