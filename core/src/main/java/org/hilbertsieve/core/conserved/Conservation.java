package org.hilbertsieve.core.conserved;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;

/** The conserved sums of short Z strings of a model, and its conserved parities. Immutable. */
public final class Conservation {
    public static final int DEFAULT_RANGE = 3;
    public static final int MAX_RANGE = 10;

    private static final int MAX_STRINGS = 200_000;
    private static final long STEPS = 200_000_000;
    private static final long CHEAP_STEPS = 1_000_000;
    private static final int MAX_CHEAP_QUANTITIES = 32;

    private final int range;
    private final List<Quantity> quantities;
    private final Set<Quantity> implied;
    private final List<String> statements;
    private final boolean complete;

    private Conservation(
            int range, List<Quantity> quantities, Set<Quantity> implied, List<String> statements, boolean complete) {
        this.range = range;
        this.quantities = List.copyOf(quantities);
        this.implied = Set.copyOf(implied);
        this.statements = List.copyOf(statements);
        this.complete = complete;
    }

    /**
     * A basis of all conserved sums of strings within {@code range} neighbours, shortest first, and then of all parities.
     * For sites with more levels the range is always 1.
     *
     * @throws UserException if the range is too large for the model
     */
    public static Conservation find(Model model, int range) {
        if (range < 1 || range > MAX_RANGE) {
            throw new UserException("--range is " + range + ", but must be 1 to " + MAX_RANGE + ". Try " + DEFAULT_RANGE
                    + ", which finds sums over up to three neighbours.");
        }
        if (strings(model, range) > MAX_STRINGS) {
            throw new UserException("--range " + range + " gives " + strings(model, range) + " Z strings on "
                    + model.qubits() + " qubits, but the limit is " + MAX_STRINGS + ". Lower --range or the size.");
        }
        return search(model, range, STEPS, false)
                .orElseThrow(() -> new UserException("Finding the conserved quantities at --range " + range
                        + " takes more than " + STEPS + " steps, the limit. Lower --range or the size."));
    }

    /**
     * The few laws that one would name, found in a fraction of a second or not at all. It leaves out what follows from
     * the others, adds up a local law over its places, and stops at 32 quantities, so the result is no basis.
     */
    public static Optional<Conservation> ifCheap(Model model) {
        boolean affordable = strings(model, DEFAULT_RANGE) <= CHEAP_STEPS / 100;
        return (affordable ? search(model, DEFAULT_RANGE, CHEAP_STEPS, true) : Optional.<Conservation>empty())
                .or(() -> search(model, 1, CHEAP_STEPS, true));
    }

    private static long strings(Model model, int range) {
        return !model.levels().areQubits()
                ? (long) model.sites() * model.levels().count()
                : (long) model.qubits() << (Math.min(range, model.qubits()) - 1);
    }

    private static Optional<Conservation> search(Model model, int range, long steps, boolean few) {
        Work work = new Work(steps);
        if (!model.levels().areQubits()) {
            return SiteSums.find(model, work).map(sums -> {
                List<Quantity> kept = sums.quantities().stream()
                        .limit(few ? MAX_CHEAP_QUANTITIES : Long.MAX_VALUE)
                        .toList();
                return new Conservation(
                        1, kept, Set.of(), kept.stream().map(Quantity::formula).toList(), sums.complete());
            });
        }
        ZStrings strings = new ZStrings(model, range);
        Conditions conditions = new Conditions(strings, work);
        NullSpace sums = new NullSpace(strings.size(), false, work);
        NullSpace parities = new NullSpace(model.qubits(), true, work);
        for (Gate gate : model.gates()) {
            conditions.onSums(gate, sums);
            conditions.onParities(gate, parities);
            if (work.exhausted()) {
                return Optional.empty();
            }
        }
        long polish = Math.max(CHEAP_STEPS, steps / 10);
        Laws laws = new Laws(strings, new Work(polish));
        ReadableBasis.of(sums.basis(), strings, new Work(polish)).forEach(sum -> laws.add(sum, 0));
        ReadableBasis.of(parities.basis(), strings, new Work(polish)).forEach(parity -> laws.add(parity, 2));
        List<Quantity> quantities =
                few ? laws.folded().stream().limit(MAX_CHEAP_QUANTITIES).toList() : laws.basis();
        return Optional.of(new Conservation(range, quantities, laws.implied(), laws.statements(), sums.complete()));
    }

    public int range() {
        return range;
    }

    public List<Quantity> quantities() {
        return quantities;
    }

    /** Whether one of the {@link #quantities} is known to be a function of earlier ones, as a sum's parity is. */
    public boolean follows(Quantity quantity) {
        return implied.contains(quantity);
    }

    /** The formulas of the quantities that do not follow, with a law that holds at many places on one line. */
    public List<String> statements() {
        return statements;
    }

    /** False if a sum may be missing because its coefficients pass 2^40. */
    public boolean complete() {
        return complete;
    }
}
