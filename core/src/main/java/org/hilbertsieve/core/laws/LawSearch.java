package org.hilbertsieve.core.laws;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.model.Law;
import org.hilbertsieve.core.state.State;

/**
 * Finds the laws of one pass of a circuit: sums and parities of Z strings whose values are certain at its end. It may
 * miss a law, but each that it returns is proved to within its {@link Law#leak}.
 */
public final class LawSearch {
    /** Rows compete by their size alone, or with short strings favoured. */
    private static final double BY_SIZE = 1;

    private static final double BY_LENGTH = 0.05;

    /** A table with few columns is cheap, so it can afford more rows. */
    private static final int FEW_CANDIDATES = 200;

    private final int qubits;
    private final List<Step> steps;
    private final List<List<Integer>> neighbours;
    private final BitSet measured = new BitSet();
    private final double tolerance;

    /**
     * @param laws some of which may follow from others
     * @param stopped whether a budget ended part of the search
     */
    public record Found(List<Law> laws, boolean stopped) {}

    /**
     * @param measured distinct qubits, in the order of their bits
     * @param tolerance the amplitude against a law that is put down to rounded angles
     */
    public LawSearch(int qubits, List<Step> gates, int[] measured, double tolerance) {
        this.qubits = qubits;
        this.steps = Fusion.of(qubits, gates);
        this.neighbours = Neighbours.of(qubits, gates, measured);
        IntStream.of(measured).forEach(this.measured::set);
        this.tolerance = tolerance;
    }

    /** The laws from a basis state, each with a leak of at most {@code allowedLeak}. */
    public Found from(State start, double allowedLeak) {
        BitSet all = new BitSet();
        all.set(0, qubits);
        SumSearch sums = new SumSearch(steps, start, tolerance, allowedLeak);
        BitSet open = (BitSet) (qubits <= Candidates.MAX ? all : measured).clone();
        boolean stopped = open.cardinality() > Candidates.MAX;
        if (!stopped) {
            searchSums(sums, open);
        }
        List<Law> laws = new ArrayList<>(sums.laws());
        try {
            laws.addAll(parities(Candidates.single(all, measured), start, allowedLeak));
        } catch (Effort.Spent e) {
            stopped = true;
        }
        return new Found(laws, stopped || sums.stopped());
    }

    private void searchSums(SumSearch sums, BitSet open) {
        sums.search(Candidates.single(open, measured), BY_SIZE, 1);
        if (mayFindMore(sums)) {
            sums.search(Candidates.single(open, measured), BY_LENGTH, 2);
        }
        // A qubit whose bit is certain only gives a string a known sign, so longer strings leave it out.
        sums.laws().stream().filter(Law::isParity).forEach(law -> open.clear(law.qubits()[0]));
        Candidates longer = Candidates.withNeighbours(open, measured, neighbours);
        if (longer.size() > open.cardinality() && !sums.stopped()) {
            // Where every bit has a law already, a further one adds little, and is worth less time.
            sums.search(longer, BY_LENGTH, coversAllBits(sums) ? 0.2 : 1);
            if (longer.size() <= FEW_CANDIDATES && mayFindMore(sums)) {
                sums.search(longer, BY_LENGTH, 4);
            }
        }
    }

    private boolean mayFindMore(SumSearch sums) {
        return !coversAllBits(sums) && sums.wasCut() && !sums.stopped();
    }

    private boolean coversAllBits(SumSearch sums) {
        BitSet covered = Candidates.qubitsOf(sums.laws());
        return measured.stream().allMatch(covered::get);
    }

    /** One walk finds the parities, and a second, of those alone, gives their values and proves them. */
    private List<Law> parities(Candidates singles, State start, double allowedLeak) {
        // Many gates that each break a parity by less than the tolerance can spoil the proof of all.
        for (double slack : new double[] {tolerance, Math.min(tolerance, 1e-9)}) {
            ParityGroup group = new ParityGroup(
                    qubits, IntStream.range(0, qubits).mapToObj(singles::get).toList(), slack);
            group.walkBack(steps, start);
            List<List<Integer>> products =
                    singles
                            .readable(
                                    group.survivors().stream()
                                            .map(LawSearch::ones)
                                            .toList(),
                                    true)
                            .stream()
                            .map(terms -> terms.stream()
                                    .map(term -> term.qubits().get(0))
                                    .sorted()
                                    .toList())
                            .toList();
            ParityGroup proof = new ParityGroup(qubits, products, 10 * slack);
            proof.walkBack(steps, start);
            double leak = proof.error() * proof.error() / 4;
            if (proof.survivors().size() == products.size() && leak * products.size() <= allowedLeak) {
                return IntStream.range(0, products.size())
                        .mapToObj(j -> new Law(List.of(new Law.Term(products.get(j), 1)), proof.value(j), leak))
                        .toList();
            }
        }
        return List.of();
    }

    private static Int2LongMap ones(BitSet columns) {
        Int2LongMap ones = new Int2LongOpenHashMap();
        columns.stream().forEach(column -> ones.put(column, 1));
        return ones;
    }
}
