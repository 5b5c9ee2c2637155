package org.hilbertsieve.core.conserved;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hilbertsieve.core.state.State;

/** Takes quantities in turn, and tells which follow from earlier ones. Where it cannot tell, it says that one is new. */
final class Consequences {
    private static final int MAX_ENUMERATED = 12;

    private final int qubits;
    private final Work work;

    /** The new quantities that are narrow enough to enumerate, by their first qubit. */
    private final Map<Integer, List<Law>> laws = new HashMap<>();

    /** The parities that are known to follow, in echelon form by their last qubit. */
    private final Map<Integer, BitSet> parities = new HashMap<>();

    private record Law(Quantity quantity, BitSet support) {}

    Consequences(int qubits, Work work) {
        this.qubits = qubits;
        this.work = work;
    }

    boolean isNew(Quantity quantity) {
        BitSet support = new BitSet();
        BitSet parity = new BitSet();
        // A string is 1 - 2·(the parity of its bits), so a sum also fixes the parity of its strings of odd weight.
        for (Quantity.Term term : quantity.terms()) {
            term.z().forEach(support::set);
            if (term.coefficient() % 2 != 0) {
                term.z().forEach(parity::flip);
            }
        }
        boolean newParity = addParity(parity);
        if (quantity.modulus() == 2 && !newParity) {
            return false;
        }
        if (support.cardinality() > MAX_ENUMERATED || work.exhausted()) {
            return true;
        }
        boolean small = qubits <= MAX_ENUMERATED;
        if (isFunctionOfLaws(quantity, (small ? IntStream.range(0, qubits) : support.stream()).toArray())) {
            return false;
        }
        laws.computeIfAbsent(support.nextSetBit(0), first -> new ArrayList<>()).add(new Law(quantity, support));
        return true;
    }

    private boolean addParity(BitSet parity) {
        while (!parity.isEmpty()) {
            BitSet earlier = parities.putIfAbsent(parity.length(), parity);
            if (earlier == null) {
                return true;
            }
            parity.xor(earlier);
        }
        return false;
    }

    /** Whether the laws that lie within these sites fix the quantity's value. */
    private boolean isFunctionOfLaws(Quantity quantity, int[] sites) {
        List<Quantity> within = new ArrayList<>();
        BitSet allowed = new BitSet();
        IntStream.of(sites).forEach(allowed::set);
        for (int site : sites) {
            for (Law law : laws.getOrDefault(site, List.of())) {
                if (law.support().stream().allMatch(allowed::get)) {
                    within.add(law.quantity());
                }
            }
        }
        if (within.isEmpty()) {
            return false;
        }
        Signatures signatures = new Signatures(within);
        Int2LongMap values = new Int2LongOpenHashMap();
        long[] words = new long[State.wordCount(qubits)];
        for (int step = 1; ; step++) {
            work.spend(1L + within.size());
            long value = quantity.valueOf(words);
            int signature = signatures.of(words);
            if (values.getOrDefault(signature, value) != value) {
                return false;
            }
            values.put(signature, value);
            if (step == 1 << sites.length) {
                return true;
            }
            State.flip(words, qubits, sites[Integer.numberOfTrailingZeros(step)]);
        }
    }
}
