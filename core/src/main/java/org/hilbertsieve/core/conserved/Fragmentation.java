package org.hilbertsieve.core.conserved;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.DiagramCensus;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.NodeBudgetException;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Gate;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Patterns;
import org.hilbertsieve.core.state.DisjointSets;
import org.hilbertsieve.core.state.State;

/**
 * Whether conserved quantities alone tell a model's subspaces apart.
 *
 * @param witnesses if they do not, two states of different subspaces on which all quantities agree; otherwise none
 */
public record Fragmentation(List<State> witnesses) {
    private static final int MAX_ENUMERATED_QUBITS = 20;
    private static final long MAX_ENUMERATION_STEPS = 1L << 28;
    private static final long MAX_VALUES = 1L << 23;
    private static final int WINDOW = 10;

    public Fragmentation {
        witnesses = List.copyOf(witnesses);
    }

    public boolean explained() {
        return witnesses.isEmpty();
    }

    /** A proven answer, or none if that would take more than a few seconds. */
    public static Optional<Fragmentation> of(Model model, Conservation conservation, Progress progress) {
        List<Quantity> laws = conservation.quantities().stream()
                .filter(quantity -> !conservation.follows(quantity))
                .toList();
        long sites = model.gates().stream().mapToLong(Gate::width).sum();
        if (model.qubits() <= MAX_ENUMERATED_QUBITS && sites << model.qubits() <= MAX_ENUMERATION_STEPS) {
            return compare(representatives(model), laws);
        }
        return nearUniformStates(model, laws).or(() -> byDiagram(model, laws, progress));
    }

    /** Looks for equal values among states of different subspaces. Gives no answer if there are too many to hold. */
    private static Optional<Fragmentation> compare(Stream<State> states, List<Quantity> laws) {
        Signatures signatures = new Signatures(laws);
        List<State> seen = new ArrayList<>();
        for (Iterator<State> next = states.iterator(); next.hasNext(); ) {
            State state = next.next();
            long[] words = state.words();
            int signature = signatures.of(words);
            if (signature < seen.size()) {
                return Optional.of(new Fragmentation(List.of(seen.get(signature), state)));
            }
            seen.add(state);
            if ((long) seen.size() * (laws.size() + words.length) > MAX_VALUES) {
                return Optional.empty();
            }
        }
        return Optional.of(new Fragmentation(List.of()));
    }

    private static Stream<State> representatives(Model model) {
        int qubits = model.qubits();
        DisjointSets sets = Patterns.subspaces(model.gates(), qubits);
        return IntStream.range(0, sets.size())
                .filter(state -> sets.least(state) == state)
                .mapToObj(state -> State.of(qubits, state))
                .filter(model.levels()::isState);
    }

    /** A frozen state shares its subspace with no other, and fragmented chains have many among nearly uniform states. */
    private static Optional<Fragmentation> nearUniformStates(Model model, List<Quantity> laws) {
        int qubits = model.qubits();
        int window = Math.min(WINDOW, qubits - 1);
        Stream<State> frozen = IntStream.range(0, 2 << window)
                .mapToObj(code -> {
                    String background = Integer.toString(code >> window);
                    String middle = Integer.toBinaryString(code | 2 << window).substring(2);
                    int left = (qubits - window) / 2;
                    return State.parse(background.repeat(left) + middle + background.repeat(qubits - window - left));
                })
                .filter(model.levels()::isState)
                .filter(state -> model.gates().stream().noneMatch(gate -> moves(gate, state)));
        return compare(frozen, laws).filter(found -> !found.explained());
    }

    private static boolean moves(Gate gate, State state) {
        return gate.editMap().classOf(Patterns.on(gate.sites(), site -> state.bit(site) == 1)) >= 0;
    }

    private static Optional<Fragmentation> byDiagram(Model model, List<Quantity> laws, Progress progress) {
        DiagramCensus census;
        try {
            census = DiagramCensus.run(model, NodeBudget.CHEAP, progress);
        } catch (NodeBudgetException e) {
            return Optional.empty();
        }
        BigInteger limit = BigInteger.valueOf(MAX_VALUES / model.qubits());
        Stream<State> states = census.subspaces().stream().map(DiagramCensus.Entry::representative);
        if (census.frozen().isPresent()) {
            Subspace frozen = census.frozen().get();
            states = Stream.concat(
                    states,
                    IntStream.range(0, frozen.size().min(limit).intValue())
                            .mapToObj(index -> frozen.get(BigInteger.valueOf(index))));
        }
        boolean all = census.frozenCount().compareTo(limit) <= 0;
        return compare(states, laws).filter(found -> all || !found.explained());
    }
}
