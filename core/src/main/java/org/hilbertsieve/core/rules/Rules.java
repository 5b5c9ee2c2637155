package org.hilbertsieve.core.rules;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * A model's moves with the shortcuts that they lack. Descent by them never leaves a subspace, and if they are complete it
 * ends at the representative. Immutable, and made to be broadcast.
 */
public final class Rules implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int qubits;
    private final Levels levels;
    private final RuleSet rules;
    private final @Nullable Blockade blockade;
    private final @Nullable String shortfall;

    private Rules(Model model, RuleSet rules, @Nullable Blockade blockade, @Nullable String shortfall) {
        this.qubits = model.qubits();
        this.levels = model.levels();
        this.rules = rules;
        this.blockade = blockade;
        this.shortfall = shortfall;
    }

    /** As many of the rules as the budget finds. */
    public static Rules of(Model model, RuleBudget budget, Progress progress) {
        progress.report("Completing the moves");
        Meter meter = new Meter(budget, progress);
        Completion completion = null;
        try {
            SiteMoves moves = SiteMoves.of(model, meter);
            completion = Completion.of(moves);
            completion.finish(meter);
            return new Rules(model, completion.rules(), Blockade.of(moves).orElse(null), null);
        } catch (RuleBudgetException e) {
            RuleSet found = completion == null ? new MaskRules(model.levels().count(), List.of()) : completion.rules();
            return new Rules(model, found, null, e.reason());
        }
    }

    public boolean isComplete() {
        return shortfall == null;
    }

    /** @throws RuleBudgetException unless the rules are complete */
    public Rules requireComplete() {
        if (shortfall != null) {
            throw new RuleBudgetException(shortfall);
        }
        return this;
    }

    public int size() {
        return rules.size();
    }

    /** A new descent. Those of one {@code Rules} share its tables. */
    public Descent descent() {
        return new Descent();
    }

    /** What the shots from some initial states have in common. It serves only the rules that made it. Immutable. */
    public static final class Target implements Serializable {
        private static final long serialVersionUID = 1L;

        private final long[][] marks;

        private Target(long[][] marks) {
            this.marks = marks;
        }
    }

    /** Applies the rules, on one thread. */
    public final class Descent {
        private final Consumer<byte[]> reducer = rules.reducer(qubits / levels.bits());
        private final byte[] digits = new byte[qubits / levels.bits()];
        private final long[] end = new long[State.wordCount(qubits)];

        private Descent() {}

        public State descend(State state) {
            if (state.qubits() != qubits) {
                throw new IllegalArgumentException("a state of " + state.qubits() + " qubits in a model of " + qubits);
            }
            long[] words = state.words();
            descend(words);
            return State.of(qubits, words);
        }

        /** Replaces a state's {@linkplain State#words words} by those of the state at which no rule applies. */
        public void descend(long[] words) {
            if (words.length != end.length) {
                throw new IllegalArgumentException("these words are no state of " + qubits + " qubits");
            }
            if (levels.areQubits()) {
                descendBits(words);
                return;
            }
            for (int site = 0; site < digits.length; site++) {
                digits[site] = (byte) levels.digit(words, qubits, site);
            }
            reducer.accept(digits);
            for (int site = 0; site < digits.length; site++) {
                levels.setDigit(words, qubits, site, digits[site]);
            }
        }

        private void descendBits(long[] words) {
            for (int qubit = 0; qubit < qubits; qubit++) {
                digits[qubit] = (byte) State.bit(words, qubits, qubit);
            }
            reducer.accept(digits);
            int qubit = 0;
            for (int word = words.length - 1; word >= 0; word--) {
                long bits = 0;
                for (; qubit < qubits - word * Long.SIZE; qubit++) {
                    bits = bits << 1 | digits[qubit];
                }
                words[word] = bits;
            }
        }

        public Target target(List<State> initials) {
            return new Target(initials.stream()
                    .map(this::descend)
                    .distinct()
                    .map(least -> blockade == null ? least.words() : blockade.fullEdges(least.words()))
                    .toArray(long[][]::new));
        }

        /**
         * Whether a state, whose words stay as they are, descends to where one of the target's did. That proves it to be
         * in their subspaces, and only complete rules prove the opposite.
         */
        public boolean reaches(long[] words, Target target) {
            if (blockade == null) {
                System.arraycopy(words, 0, end, 0, end.length);
                descend(end);
            }
            for (long[] mark : target.marks) {
                if (blockade == null ? Arrays.equals(end, mark) : blockade.hasFullEdges(words, mark)) {
                    return true;
                }
            }
            return false;
        }
    }
}
