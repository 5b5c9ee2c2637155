package org.hilbertsieve.core.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.hilbertsieve.core.blocks.Dependencies.Chain;
import org.hilbertsieve.core.blocks.Dependencies.Node;
import org.hilbertsieve.core.blocks.Frames.Framed;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Limits;
import org.hilbertsieve.core.circuit.Step;
import org.jspecify.annotations.Nullable;

/**
 * Cuts blocks off the front of a circuit, in the order of dependency, so that their product is the circuit.
 *
 * <p>A block grows from a gate that waits for no other: it follows one of that gate's qubits, and takes each next gate
 * with all that this depends on. A block that keeps the law is cut at once. Only when none does is the finest block of
 * the whole front cut. Each cut earns a fixed allowance for trying wider blocks, so the time is linear.
 */
final class BlockSearch {
    private static final int NARROW_GATES = 24;
    private static final int WIDE_GATES = 128;
    private static final long FIRST_ALLOWANCE = 60_000_000;
    private static final long EARNED_BY_FINE_BLOCK = 400_000;
    private static final long EARNED_BY_OTHER_BLOCK = 5_000;

    /** The finest first; among equals the longest, since a part of a compiled gate can look as fine as the whole. */
    private static final Comparator<Candidate> FINEST_FIRST = Comparator.comparingDouble(
                    (Candidate candidate) -> -candidate.framed().fineness())
            .thenComparingInt(candidate -> -candidate.gates())
            .thenComparingInt(candidate -> candidate.start().index());

    /** A block that would move the front of {@code qubits[j]} to {@code ends[j]}. */
    private record Candidate(Node start, int[] qubits, int[] ends, int gates, Framed framed) {}

    /**
     * @param blocks in the order in which they act
     * @param leftovers for each qubit, the one-qubit gate that follows all blocks
     * @param broken the first block that does not keep the law
     */
    record Result(
            List<Step> blocks,
            List<Step> leftovers,
            @Nullable Step broken) {}

    private final Dependencies circuit;
    private final Frames frames;
    private final int[] front;

    /** For each qubit, the inverse of the turn with which its last block ended. */
    private final Dense[] owed;

    private final @Nullable Candidate[] candidates;
    private final boolean[] seen;
    private final List<List<Candidate>> watchers = new ArrayList<>();
    private final Deque<Node> fresh = new ArrayDeque<>();
    private final Deque<Node> stuck = new ArrayDeque<>();
    private final PriorityQueue<Candidate> waiting = new PriorityQueue<>(FINEST_FIRST);
    private final List<Step> blocks = new ArrayList<>();
    private @Nullable Step broken;
    private long allowance = FIRST_ALLOWANCE;
    private long elements;

    private BlockSearch(Dependencies circuit, Aim law, double tolerance) {
        this.circuit = circuit;
        this.frames = new Frames(law, tolerance);
        this.front = new int[circuit.qubits()];
        this.owed = new Dense[circuit.qubits()];
        this.candidates = new Candidate[circuit.nodes().size()];
        this.seen = new boolean[circuit.nodes().size()];
        Arrays.fill(owed, Dense.I);
        for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
            watchers.add(new ArrayList<>());
        }
    }

    static Result run(Dependencies circuit, Aim law, double tolerance) {
        return new BlockSearch(circuit, law, tolerance).run();
    }

    private Result run() {
        for (int qubit = 0; qubit < front.length; qubit++) {
            offerFront(qubit);
        }
        while (!(fresh.isEmpty() && stuck.isEmpty() && waiting.isEmpty())) {
            if (!fresh.isEmpty()) {
                tryNarrow(fresh.remove());
            } else if (!stuck.isEmpty()) {
                tryWide(stuck.remove());
            } else {
                Candidate finest = waiting.remove();
                if (isCurrent(finest)) {
                    cut(finest);
                }
            }
        }
        List<Step> leftovers = new ArrayList<>();
        for (int qubit = 0; qubit < front.length; qubit++) {
            leftovers.add(looseGates(qubit));
        }
        return new Result(blocks, leftovers, broken);
    }

    private void tryNarrow(Node start) {
        if (isCut(start)) {
            return;
        }
        if (start.gate().width() > Limits.BLOCK_QUBITS) {
            passThrough(start);
            return;
        }
        Candidate narrow = narrow(start);
        if (narrow.framed().keepsLaw()) {
            cut(narrow);
        } else {
            stuck.add(start);
        }
    }

    private Candidate narrow(Node start) {
        Growth growth = new Growth(start, start.gate().width(), NARROW_GATES);
        return growth.along(start.qubits()[0], growth.candidate());
    }

    private void tryWide(Node start) {
        if (isCut(start)) {
            return;
        }
        Candidate best = narrow(start);
        IntArrayList reached = new IntArrayList();
        for (int qubit : start.qubits()) {
            if (!best.framed().keepsLaw() && allowance > 0 && elements < Limits.ELEMENTS) {
                long before = frames.work();
                Growth growth = new Growth(start, Limits.BLOCK_QUBITS, WIDE_GATES);
                best = growth.along(qubit, best);
                reached.addAll(growth.qubits);
                allowance -= frames.work() - before + growth.work;
            }
        }
        if (best.framed().keepsLaw()) {
            cut(best);
            return;
        }
        candidates[start.index()] = best;
        waiting.add(best);
        for (int j = 0; j < reached.size(); j++) {
            watchers.get(reached.getInt(j)).add(best);
        }
    }

    private void cut(Candidate candidate) {
        Framed framed = candidate.framed();
        Step block = new Step(
                framed.block(), candidate.qubits(), candidate.start().gate().offset());
        blocks.add(block);
        broken = broken == null && !framed.keepsLaw() ? block : broken;
        elements += block.width() > 2 ? framed.block().re.length : 0;
        // Only progress earns the large allowance. A phase, which moves nothing, is none, and nor is a lone cx,
        // although that is as fine as hopping.
        boolean fine = framed.fineness() < 1 && (framed.keepsLaw() || (framed.fineness() >= 0.75 && block.width() > 2));
        allowance += candidate.gates() * (fine ? EARNED_BY_FINE_BLOCK : EARNED_BY_OTHER_BLOCK);
        candidates[candidate.start().index()] = null;
        for (int j = 0; j < block.width(); j++) {
            Dense turn = framed.turns()[j];
            owed[block.qubits()[j]] = turn == Dense.I ? turn : turn.inverse();
            front[block.qubits()[j]] = candidate.ends()[j];
        }
        moved(block.qubits());
    }

    private void passThrough(Node node) {
        for (int qubit : node.qubits()) {
            blocks.add(looseGates(qubit));
            owed[qubit] = Dense.I;
            front[qubit]++;
        }
        blocks.add(node.gate());
        moved(node.qubits());
    }

    /** All that acts on a qubit between its last block and its front. */
    private Step looseGates(int qubit) {
        Chain chain = circuit.before(qubit, front[qubit]);
        int offset = !chain.gates().isEmpty()
                ? chain.gates().get(chain.gates().size() - 1).offset()
                : front[qubit] > 0
                        ? circuit.on(qubit).get(front[qubit] - 1).gate().offset()
                        : 0;
        return new Step(owed[qubit].then(chain.product()), new int[] {qubit}, offset);
    }

    private void moved(int[] qubits) {
        for (int qubit : qubits) {
            for (Candidate watcher : watchers.get(qubit)) {
                if (isCurrent(watcher)) {
                    candidates[watcher.start().index()] = null;
                    stuck.add(watcher.start());
                }
            }
            watchers.get(qubit).clear();
            offerFront(qubit);
        }
    }

    private void offerFront(int qubit) {
        if (front[qubit] < circuit.on(qubit).size()) {
            Node node = circuit.on(qubit).get(front[qubit]);
            boolean ready = !seen[node.index()];
            for (int j = 0; j < node.places().length; j++) {
                ready &= front[node.qubits()[j]] == node.places()[j];
            }
            if (ready) {
                seen[node.index()] = true;
                fresh.add(node);
            }
        }
    }

    private boolean isCut(Node node) {
        return front[node.qubits()[0]] > node.places()[0];
    }

    @SuppressWarnings("ReferenceEquality") // A node's later candidate replaces an earlier one, even an equal one.
    private boolean isCurrent(Candidate candidate) {
        return candidates[candidate.start().index()] == candidate && !isCut(candidate.start());
    }

    /** A block that is being grown. */
    private final class Growth {
        final IntArrayList qubits = new IntArrayList();
        long work;

        private final Node start;
        private final int maxQubits;
        private final int maxGates;
        private final IntArrayList ends = new IntArrayList();
        private final List<Node> pending = new ArrayList<>();
        private Dense product = Dense.identity(0);
        private int gates;

        Growth(Node start, int maxQubits, int maxGates) {
            this.start = start;
            this.maxQubits = maxQubits;
            this.maxGates = maxGates;
            take(start);
        }

        /** The first block along a qubit that keeps the law; else the finest, which may be {@code known}. */
        Candidate along(int qubit, Candidate known) {
            Candidate best = known;
            List<Node> nodes = circuit.on(qubit);
            for (int place = front[qubit] + 1; !best.framed().keepsLaw() && place < nodes.size(); place++) {
                if (!take(nodes.get(place))) {
                    break;
                }
                Candidate longer = candidate();
                best = longer.framed().keepsLaw() || FINEST_FIRST.compare(longer, best) < 0 ? longer : best;
            }
            return best;
        }

        /** Takes a gate after all that it depends on. Past a limit it returns false, and the growth is spoilt. */
        private boolean take(Node node) {
            work += 20;
            for (int qubit : node.qubits()) {
                if (!qubits.contains(qubit)) {
                    qubits.add(qubit);
                    ends.add(front[qubit]);
                }
            }
            if (++gates > maxGates || qubits.size() > maxQubits) {
                return false;
            }
            for (int j = 0; j < node.places().length; j++) {
                int position = qubits.indexOf(node.qubits()[j]);
                if (ends.getInt(position) < node.places()[j]
                        && !take(circuit.on(node.qubits()[j]).get(node.places()[j] - 1))) {
                    return false;
                }
            }
            for (int j = 0; j < node.places().length; j++) {
                ends.set(qubits.indexOf(node.qubits()[j]), node.places()[j] + 1);
            }
            pending.add(node);
            return true;
        }

        Candidate candidate() {
            while (product.qubits < qubits.size()) {
                product = product.beside(owed[qubits.getInt(product.qubits)]);
            }
            for (Node node : pending) {
                int[] positions = new int[node.places().length];
                for (int j = 0; j < positions.length; j++) {
                    positions[j] = qubits.indexOf(node.qubits()[j]);
                    if (!node.before()[j].gates().isEmpty()) {
                        product.apply(node.before()[j].product(), positions[j]);
                    }
                }
                product.apply(node.gate().matrix(), positions);
                work += (2L << positions.length) * product.re.length + 100;
            }
            pending.clear();
            Framed framed = frames.best(
                    product,
                    j -> circuit.before(qubits.getInt(j), ends.getInt(j)).gates());
            return new Candidate(start, qubits.toIntArray(), ends.toIntArray(), gates, framed);
        }
    }
}
