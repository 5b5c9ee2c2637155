package org.hilbertsieve.jobs.subspace;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.BreadthFirst;
import org.hilbertsieve.core.search.Enumeration;
import org.hilbertsieve.core.search.StateBudgetException;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;

/** The members that breadth-first searches found, or that a matrix needs, as one ascending array of their words. */
final class EnumeratedMembers implements Members {
    private static final long serialVersionUID = 1L;

    /** A merge holds the union twice, beside a search that may take half the heap. */
    private static final int HEAP_SHARE = 5;

    private static final long MAX_WORDS = 1 << 30;

    private final int qubits;
    private final int width;
    private final long[] words;

    /** The union is past the budget or the heap. */
    static final class TooManyStates extends UserException {
        private static final long serialVersionUID = 1L;

        TooManyStates(String message) {
            super(message);
        }
    }

    private EnumeratedMembers(int qubits, long[] words) {
        this.qubits = qubits;
        this.width = State.wordCount(qubits);
        this.words = words;
    }

    static EnumeratedMembers search(Model model, List<State> initials, long maxStates, Progress progress) {
        EnumeratedMembers union = new EnumeratedMembers(model.qubits(), new long[0]);
        for (State initial : initials) {
            if (!union.contains(initial)) {
                try {
                    union = union.plus(BreadthFirst.enumerate(model, initial, maxStates, progress), maxStates);
                } catch (StateBudgetException e) {
                    throw e.budget() == maxStates
                            ? pastBudget(maxStates)
                            : new TooManyStates(String.valueOf(e.getMessage()));
                }
            }
        }
        return union;
    }

    /** The caller has checked that they fit the heap. */
    static EnumeratedMembers listed(Members members) {
        if (members instanceof EnumeratedMembers already) {
            return already;
        }
        int count = members.size().intValueExact();
        int qubits = members.representative().qubits();
        int width = State.wordCount(qubits);
        long[] words = new long[count * width];
        Iterator<State> states = members.list(0, count);
        for (int index = 0; index < count; index++) {
            System.arraycopy(states.next().words(), 0, words, index * width, width);
        }
        EnumeratedMembers listed = new EnumeratedMembers(qubits, words);
        if (!members.listsAscending()) {
            it.unimi.dsi.fastutil.Arrays.quickSort(0, count, listed::compare, (one, other) -> {
                for (int word = 0; word < width; word++) {
                    LongArrays.swap(words, one * width + word, other * width + word);
                }
            });
        }
        return listed;
    }

    /** Not a copy. */
    long[] words() {
        return words;
    }

    private int compare(int one, int other) {
        return Words.compare(words, one * width, words, other * width, width);
    }

    EnumeratedMembers only(Predicate<State> kept) {
        long[] rest = IntStream.range(0, count())
                .mapToObj(this::state)
                .filter(kept)
                .flatMapToLong(state -> LongStream.of(state.words()))
                .toArray();
        return new EnumeratedMembers(qubits, rest);
    }

    @Override
    public SubspaceJob.Engine engine() {
        return SubspaceJob.Engine.BFS;
    }

    @Override
    public BigInteger size() {
        return BigInteger.valueOf(count());
    }

    @Override
    public State representative() {
        return state(0);
    }

    @Override
    public boolean contains(State state) {
        int index = countBelow(state);
        return index < count() && state(index).equals(state);
    }

    @Override
    public State get(BigInteger index) {
        return state(index.intValueExact());
    }

    @Override
    public Iterator<State> list(long first, long count) {
        return LongStream.range(first, first + count)
                .mapToObj(index -> state((int) index))
                .iterator();
    }

    @Override
    public boolean listsAscending() {
        return true;
    }

    private static TooManyStates pastBudget(long maxStates) {
        return new TooManyStates(String.format(
                Locale.ROOT,
                "The subspace has more than %,d states, which is the budget of a breadth-first search. Raise"
                        + " --max-states, or use --engine diagram, which counts and samples far larger subspaces.",
                maxStates));
    }

    /** Merges in a subspace that is disjoint from these. */
    private EnumeratedMembers plus(Enumeration more, long maxStates) {
        long total = (long) count() + more.size();
        if (total > maxStates) {
            throw pastBudget(maxStates);
        }
        if (total * width > Math.min(MAX_WORDS, Runtime.getRuntime().maxMemory() / HEAP_SHARE / Long.BYTES)) {
            throw new TooManyStates("The subspace has at least " + total + " states, too many for a breadth-first"
                    + " search in this heap. Give the driver more memory, or use --engine diagram.");
        }
        long[] merged = new long[(int) total * width];
        int copied = 0;
        for (int index = 0; index < more.size(); index++) {
            State state = more.get(index);
            for (; copied < count() && state(copied).compareTo(state) < 0; copied++) {
                System.arraycopy(words, copied * width, merged, (copied + index) * width, width);
            }
            System.arraycopy(state.words(), 0, merged, (copied + index) * width, width);
        }
        System.arraycopy(words, copied * width, merged, (copied + more.size()) * width, (count() - copied) * width);
        return new EnumeratedMembers(qubits, merged);
    }

    private int count() {
        return words.length / width;
    }

    private State state(int index) {
        return State.of(qubits, Arrays.copyOfRange(words, index * width, (index + 1) * width));
    }

    private int countBelow(State state) {
        int low = 0;
        int high = count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (state(middle).compareTo(state) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
