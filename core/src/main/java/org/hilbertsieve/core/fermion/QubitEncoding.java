package org.hilbertsieve.core.fermion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.FermionMapping;
import org.hilbertsieve.core.model.SpinOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;

/**
 * Puts modes on as many qubits. Callers number modes with spins interleaved; a mode's place is its number in the chosen
 * order of spins.
 *
 * <p>Every mapping stores parities of occupations. Let U(j) be the qubits that change with place j, and P(j) those that
 * add up to the parity of the places below j. Then a ladder operator is X^U(j) (Z^P(j) ± Z^P(j+1)) / 2, with + to create.
 */
public final class QubitEncoding {
    /** Bounds the time of {@link #expand}: Pauli products, each counted once for every 64 qubits. */
    static final long MAX_PRODUCTS = 1L << 25;

    /** A sum this small beside its summands is what rounding left of terms that cancel. */
    private static final double ROUNDING = 0x1p-50;

    private final SpinOrder order;
    private final int qubits;
    private final BitSet[] changed;
    private final BitSet[] below;

    /** Takes the operator coefficient · X^flips · Z^signs. The sets are valid only during the call. */
    @FunctionalInterface
    public interface Strings {
        void add(Complex coefficient, BitSet flips, BitSet signs);
    }

    public QubitEncoding(FermionMapping mapping, SpinOrder order, int qubits) {
        if (order == SpinOrder.BLOCKED && qubits % 2 != 0) {
            throw new UserException("--spin-order blocked needs two modes for each orbital, but there are " + qubits
                    + " modes. Pass --qubits " + (qubits + 1) + " if the last one is idle, or leave the option out.");
        }
        this.order = order;
        this.qubits = qubits;
        this.changed = new BitSet[qubits];
        this.below = new BitSet[qubits + 1];
        Arrays.setAll(changed, place -> new BitSet());
        below[0] = new BitSet();
        for (int qubit = 0; qubit < qubits; qubit++) {
            int first = firstPlaceHeld(mapping, qubit);
            for (int place = first; place <= qubit; place++) {
                changed[place].set(qubit);
            }
            below[qubit + 1] = (BitSet) below[first].clone();
            below[qubit + 1].set(qubit);
        }
    }

    /** A qubit holds the parity of the places from this one up to its own number. */
    private static int firstPlaceHeld(FermionMapping mapping, int qubit) {
        return switch (mapping) {
            case JORDAN_WIGNER -> qubit;
            case BRAVYI_KITAEV -> qubit & (qubit + 1);
            case PARITY -> 0;
        };
    }

    /** The state in which the lowest orbitals hold these numbers of electrons. */
    public State filled(int up, int down) {
        BitSet bits = new BitSet();
        IntStream.range(0, up).forEach(orbital -> bits.xor(changed[place(2 * orbital)]));
        IntStream.range(0, down).forEach(orbital -> bits.xor(changed[place(2 * orbital + 1)]));
        return State.of(qubits, Words.withOnes(qubits, bits.stream()));
    }

    /** The qubits that tell the occupation of each mode that changes when {@code flips} do. */
    public BitSet occupationQubits(int[] flips) {
        BitSet flipped = new BitSet();
        Arrays.stream(flips).forEach(flipped::set);
        BitSet telling = new BitSet();
        // A qubit is part of the occupation of its own place, and of the next place whose qubit covers it.
        BitSet places = new BitSet();
        for (int qubit : flips) {
            places.set(qubit);
            int next = changed[qubit].nextSetBit(qubit + 1);
            places.set(next < 0 ? qubit : next);
        }
        places.stream().forEach(place -> {
            BitSet occupation = xor(below[place], below[place + 1]);
            if (oddOverlap(occupation, flipped)) {
                telling.or(occupation);
            }
        });
        return telling;
    }

    /** Gives each Pauli string of the operator once. */
    public void expand(FermionOperator operator, Strings strings) {
        // Only terms that change the same modes share Pauli strings, so one such group at a time is in memory.
        Map<IntList, List<Map.Entry<IntList, Complex>>> groups = new LinkedHashMap<>();
        double products = 0;
        for (Map.Entry<IntList, Complex> term : operator.terms.entrySet()) {
            BitSet touched = new BitSet();
            BitSet moved = new BitSet();
            for (int ladder : term.getKey()) {
                touched.set(FermionOperator.mode(ladder));
                moved.flip(FermionOperator.mode(ladder));
            }
            double passes = Math.ceil(term.getKey().size() / 4.0);
            products += Math.scalb(passes * State.wordCount(qubits), touched.cardinality());
            if (products > MAX_PRODUCTS) {
                throw new UserException("The fermionic terms multiply out to more than " + MAX_PRODUCTS
                        + " Pauli products, the limit. Use fewer orbitals, or leave out the diagonal terms.");
            }
            groups.computeIfAbsent(IntArrayList.toList(moved.stream()), key -> new ArrayList<>())
                    .add(term);
        }
        groups.values().forEach(group -> expand(group, strings));
    }

    private void expand(List<Map.Entry<IntList, Complex>> group, Strings strings) {
        Map<BitSet, Total> totals = new LinkedHashMap<>();
        BitSet flips = new BitSet();
        for (Map.Entry<IntList, Complex> term : group) {
            flips.clear();
            Map<BitSet, Double> product = Map.of(new BitSet(), 1.0);
            for (int index = term.getKey().size() - 1; index >= 0; index--) {
                product = applied(term.getKey().getInt(index), flips, product);
            }
            product.forEach((signs, weight) ->
                    totals.computeIfAbsent(signs, key -> new Total()).add(term.getValue(), weight));
        }
        totals.forEach((signs, total) -> {
            if (!total.cancelled()) {
                strings.add(new Complex(total.real, total.imaginary), flips, signs);
            }
        });
    }

    /** Multiplies X^flips times a weighted sum of Z strings by a ladder operator from the left. Updates the flips. */
    private Map<BitSet, Double> applied(int ladder, BitSet flips, Map<BitSet, Double> product) {
        int place = place(FermionOperator.mode(ladder));
        Map<BitSet, Double> result = new LinkedHashMap<>();
        for (int half = 0; half < 2; half++) {
            BitSet parity = below[place + half];
            boolean negative = oddOverlap(parity, flips) != (half == 1 && !FermionOperator.creates(ladder));
            product.forEach(
                    (signs, weight) -> result.merge(xor(signs, parity), weight * (negative ? -0.5 : 0.5), Double::sum));
        }
        flips.xor(changed[place]);
        return result;
    }

    private int place(int mode) {
        return order == SpinOrder.INTERLEAVED ? mode : mode / 2 + mode % 2 * (qubits / 2);
    }

    private static BitSet xor(BitSet one, BitSet other) {
        BitSet result = (BitSet) one.clone();
        result.xor(other);
        return result;
    }

    private static boolean oddOverlap(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.and(other);
        return both.cardinality() % 2 != 0;
    }

    /** The coefficient of one Pauli string. */
    private static final class Total {
        double real;
        double imaginary;
        double noise;

        void add(Complex coefficient, double weight) {
            real += coefficient.getReal() * weight;
            imaginary += coefficient.getImaginary() * weight;
            noise += coefficient.abs() * Math.abs(weight) * ROUNDING;
        }

        boolean cancelled() {
            return Math.abs(real) + Math.abs(imaginary) < noise;
        }
    }
}
