package org.hilbertsieve.bench;

import java.util.SplittableRandom;
import org.hilbertsieve.core.diagram.Diagrams;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.Reference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** Questions to the F4 subspace of 1010..., about uniform members of which every other one has a bit flipped. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@SuppressWarnings("NullAway.Init")
public class DiagramKernel {
    static final int SHOTS = 1 << 16;
    static final int REPAIRS = 1 << 10;

    @Param("100")
    public int qubits;

    private Subspace subspace;
    private long[] shots;
    private State[] rejected;

    @Setup
    public void setUp() {
        subspace = Diagrams.builder(Reference.model("f4", "open", qubits), NodeBudget.DEFAULT)
                .subspace(State.parse("10".repeat(qubits / 2)));
        SplittableRandom random = new SplittableRandom(1);
        int width = State.wordCount(qubits);
        shots = new long[SHOTS * width];
        rejected = new State[REPAIRS];
        for (int row = 0; row < SHOTS; row++) {
            State shot = subspace.sample(random);
            while (row % 2 == 1 && subspace.contains(shot)) {
                shot = subspace.sample(random).flipped(random.nextInt(qubits));
            }
            rejected[row / 2 % REPAIRS] = shot;
            System.arraycopy(shot.words(), 0, shots, row * width, width);
        }
    }

    @Benchmark
    public void contains() {
        long[] words = new long[State.wordCount(qubits)];
        int kept = 0;
        for (int at = 0; at < shots.length; at += words.length) {
            for (int word = 0; word < words.length; word++) {
                words[word] = shots[at + word];
            }
            kept += subspace.contains(words) ? 1 : 0;
        }
        if (kept != SHOTS / 2) {
            throw new IllegalStateException(kept + " of " + SHOTS + " shots were kept, not half");
        }
    }

    @Benchmark
    public void nearest() {
        for (State shot : rejected) {
            long[] repaired = subspace.nearest(shot).words();
            long[] words = shot.words();
            int distance = 0;
            for (int word = 0; word < words.length; word++) {
                distance += Long.bitCount(words[word] ^ repaired[word]);
            }
            if (distance != 1 || !subspace.contains(repaired)) {
                throw new IllegalStateException(shot + " was not repaired to a member one flip away");
            }
        }
    }
}
