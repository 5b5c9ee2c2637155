package org.hilbertsieve.core.simulation;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.BreadthFirst;
import org.hilbertsieve.core.search.Enumeration;
import org.hilbertsieve.core.search.StateBudgetException;
import org.hilbertsieve.core.state.State;

/** A model without noise, with one amplitude for each state of the initial state's subspace. Immutable. */
public final class IdealRun implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Enumeration subspace;
    private final int initial;
    private final int stride;
    private final Program program;

    /**
     * Lists the subspace and compiles the gates for it.
     *
     * @throws UserException if the model has no amplitudes, or the subspace does not fit the limit
     */
    public IdealRun(Model model, State start, MemoryLimit limit, Progress progress) {
        Schedule schedule = new Schedule(model);
        // A state needs its words, twice while they are sorted, a slot in a hash table, an amplitude and a probability.
        long bytesEach = 2L * Long.BYTES * State.wordCount(model.qubits()) + 40;
        Enumeration states = enumerate(model, start, limit, limit.bytes() / bytesEach, progress);
        int size = states.size();
        subspace = states;
        initial = states.indexOf(start.words());
        stride = schedule.stride();
        progress.report("Compiling the gates for " + size + " states");
        program = schedule.compile((words, index) -> states.get(index, words), 0, size, states::indexOf, offsets -> {
            if (size * bytesEach + offsets * Integer.BYTES > limit.bytes()) {
                throw new UserException("The gates' tables for the " + size + " states of the subspace do not fit "
                        + limit + ". Use fewer qubits, or raise --max-memory and the heap with it.");
            }
        });
    }

    private static Enumeration enumerate(
            Model model, State start, MemoryLimit limit, long maxStates, Progress progress) {
        BigInteger most = BigInteger.valueOf(maxStates);
        if (model.states().compareTo(most) > 0) {
            cheapSize(model, start).filter(size -> size.compareTo(most) > 0).ifPresent(size -> {
                String rounded = new BigDecimal(size).round(new MathContext(10)).toString();
                throw tooLarge(rounded, limit + " holds amplitudes for " + maxStates);
            });
        }
        try {
            return BreadthFirst.enumerate(model, start, maxStates, progress);
        } catch (StateBudgetException e) {
            throw tooLarge("more than " + e.budget(), (e.budget() < maxStates ? "the heap" : limit) + " holds no more");
        }
    }

    /** A diagram often counts in a moment what a search would take a minute to give up on. */
    private static Optional<BigInteger> cheapSize(Model model, State start) {
        try {
            return Optional.of(Diagrams.subspace(model, List.of(start), NodeBudget.CHEAP, Progress.SILENT)
                    .size());
        } catch (NodeBudgetException e) {
            return Optional.empty();
        }
    }

    private static UserException tooLarge(String size, String room) {
        return new UserException("The initial state's subspace has " + size + " states, but " + room
                + ". Use fewer qubits or another initial state, or raise --max-memory and the heap with it.");
    }

    /** The states, in the order of every array that a wave returns. */
    public Enumeration subspace() {
        return subspace;
    }

    /** A wave function at step 0, for one thread. */
    public Wave start() {
        return new Wave();
    }

    /** The amplitudes of the run as it goes. */
    public final class Wave {
        private final double[] amplitudes = new double[subspace.size() * stride];
        private int step;

        private Wave() {
            amplitudes[initial * stride] = 1;
        }

        /** Runs the steps up to this one. */
        public void advanceTo(int target) {
            if (target < step) {
                throw new IllegalArgumentException("step " + target + " is before step " + step);
            }
            while (step < target) {
                program.run(++step, amplitudes);
            }
        }

        /** The sum of the squared amplitudes. It drifts from 1 if the gates are rounded, or the tolerance is large. */
        public double norm() {
            return Arrays.stream(amplitudes).map(part -> part * part).sum();
        }

        /** The probability of each state, scaled to sum to 1. */
        public double[] probabilities() {
            double norm = norm();
            double[] probabilities = new double[subspace.size()];
            for (int at = 0; at < amplitudes.length; at++) {
                probabilities[at >> (stride - 1)] += amplitudes[at] * amplitudes[at] / norm;
            }
            return probabilities;
        }

        /** How often each state comes up among this step's shots. */
        public int[] draw(Sampling sampling) {
            double[] probabilities = probabilities();
            AscendingDraws draws = new AscendingDraws(sampling.shots(), sampling.random(step));
            int[] counts = new int[probabilities.length];
            double cumulative = 0;
            int likeliest = 0;
            for (int index = 0; index < counts.length; index++) {
                cumulative += probabilities[index];
                counts[index] = (int) draws.takeBelow(cumulative);
                likeliest = probabilities[index] > probabilities[likeliest] ? index : likeliest;
            }
            counts[likeliest] += (int) draws.left();
            return counts;
        }
    }
}
