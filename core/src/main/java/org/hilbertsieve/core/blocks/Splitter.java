package org.hilbertsieve.core.blocks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilbertsieve.core.blocks.BlockSearch.Result;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.model.Patterns;
import org.jspecify.annotations.Nullable;

/** Searches a circuit for blocks in several ways, and picks the strongest split that a run allows. The simplest wins a tie. */
public final class Splitter {
    /**
     * What a split may assume. Both liberties hold for one pass only.
     *
     * @param movableFlips the qubits on which a flip that is left at the end may move to the start
     * @param followSwaps whether qubits may be followed to the wires on which they end
     */
    public record Liberties(BitSet movableFlips, boolean followSwaps) {}

    private record Search(Result result, @Nullable Routing routing) {}

    /** Only the liberties that make a difference to a search's split. */
    private record Choice(int search, boolean movesFlips, boolean followsSwaps) {}

    private final int qubits;
    private final double tolerance;
    private final Split written;
    private final List<Search> searches = new ArrayList<>();
    private final Map<Choice, Split> splits = new HashMap<>();
    private final Map<Split, Strength> strengths = new IdentityHashMap<>();
    private final Map<Split, Split> refined = new IdentityHashMap<>();
    private final boolean swapsServeGates;
    private @Nullable Step broken;

    public Splitter(int qubits, List<Step> gates, double tolerance) {
        this.qubits = qubits;
        this.tolerance = tolerance;
        this.written = Split.of(qubits, gates);
        Optional<Routing> routing = Routing.find(qubits, gates);
        this.swapsServeGates =
                routing.isPresent() && routing.get().gates().stream().anyMatch(gate -> gate.width() > 1);
        for (Aim aim : Aim.values()) {
            // Blocks that keep the number keep its parity too, so a second search could add nothing.
            if (aim == Aim.NUMBER || broken != null) {
                searches.add(new Search(search(gates, aim), null));
                routing.ifPresent(found -> searches.add(new Search(search(found.gates(), aim), found)));
            }
        }
    }

    public Split best(Liberties liberties) {
        return refined.computeIfAbsent(strongest(liberties), split -> WholeCircuit.refine(split, tolerance));
    }

    /** Whether some liberties allow a stronger split than others do. */
    public boolean gains(Liberties more, Liberties fewer) {
        return strength(strongest(more)).beats(strength(strongest(fewer)));
    }

    /** Whether the circuit has swaps, and other gates on several qubits. */
    public boolean swapsServeGates() {
        return swapsServeGates;
    }

    /** The first block that the search could not make keep the number of ones. */
    public Optional<Step> broken() {
        return Optional.ofNullable(broken);
    }

    private Split strongest(Liberties liberties) {
        Split best = written;
        for (int index = 0; index < searches.size(); index++) {
            Search search = searches.get(index);
            BitSet flipped = flipped(search.result());
            Choice choice = new Choice(
                    index,
                    !flipped.isEmpty() && flipped.stream().allMatch(liberties.movableFlips()::get),
                    search.routing() != null && liberties.followSwaps());
            Split split = splits.computeIfAbsent(choice, this::split);
            best = strength(split).beats(strength(best)) ? split : best;
        }
        return best;
    }

    private Strength strength(Split split) {
        return strengths.computeIfAbsent(split, unknown -> Strength.of(qubits, split.gates(tolerance)));
    }

    private Result search(List<Step> gates, Aim aim) {
        Result result = BlockSearch.run(new Dependencies(qubits, gates), aim, tolerance);
        if (aim == Aim.NUMBER && broken == null) {
            broken = result.broken() != null
                    ? result.broken()
                    : result.leftovers().stream()
                            .filter(gate -> !gate.matrix().keepsBit(tolerance))
                            .findFirst()
                            .orElse(null);
        }
        return result;
    }

    private Split split(Choice choice) {
        Search search = searches.get(choice.search());
        Split split = finish(search.result(), choice.movesFlips());
        Routing routing = search.routing();
        if (routing == null) {
            return split;
        }
        if (choice.followsSwaps()) {
            return new Split(split.blocks(), split.flips(), routing.qubitOnWire());
        }
        List<Step> blocks = new ArrayList<>(split.blocks());
        blocks.addAll(routing.finalSwaps());
        return split.withBlocks(blocks);
    }

    private BitSet flipped(Result result) {
        BitSet flipped = new BitSet();
        result.leftovers()
                .forEach(gate -> flipped.set(gate.qubits()[0], gate.matrix().flipsBit(tolerance)));
        return flipped;
    }

    /** Places the one-qubit gates that are left over. */
    private Split finish(Result result, boolean movesFlips) {
        BitSet flipped = flipped(result);
        List<Step> flips = new ArrayList<>();
        List<Step> blocks = new ArrayList<>(result.blocks());
        for (Step leftover : result.leftovers()) {
            (flipped.get(leftover.qubits()[0]) ? flips : blocks).add(leftover);
        }
        if (movesFlips) {
            // X B = (X B X) X: the flips move to the start, where they prepare the state.
            blocks.replaceAll(block -> renamed(block, flipped));
            flips.forEach(flip -> blocks.add(new Step(Dense.X.then(flip.matrix()), flip.qubits(), flip.offset())));
            return new Split(blocks, flipped, Split.of(qubits, blocks).qubitOnWire());
        }
        // Two flips as one block keep a parity that each alone breaks.
        for (int j = 0; j + 1 < flips.size(); j += 2) {
            Step one = flips.get(j);
            Step other = flips.get(j + 1);
            int[] pair = {one.qubits()[0], other.qubits()[0]};
            blocks.add(new Step(one.matrix().beside(other.matrix()), pair, one.offset()));
        }
        if (flips.size() % 2 == 1) {
            blocks.add(flips.get(flips.size() - 1));
        }
        return Split.of(qubits, blocks);
    }

    private static Step renamed(Step block, BitSet flipped) {
        int mask = Patterns.on(block.qubits(), flipped::get);
        return mask == 0 ? block : new Step(block.matrix().renamed(mask), block.qubits(), block.offset());
    }
}
