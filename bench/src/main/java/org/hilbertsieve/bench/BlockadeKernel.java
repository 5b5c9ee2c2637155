package org.hilbertsieve.bench;

import java.util.List;
import java.util.Random;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.rules.RuleBudget;
import org.hilbertsieve.core.rules.Rules;
import org.hilbertsieve.core.state.State;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** One operation reads the packed shots of a 30x30 blockade. Seven in eight are members, which take the longest. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@SuppressWarnings("NullAway.Init")
public class BlockadeKernel {
    static final int SHOTS = 4096;

    private static final int SIDE = 30;
    private static final int QUBITS = SIDE * SIDE;

    private final long[][] shots = new long[SHOTS][];
    private Rules.Descent descent;
    private Rules.Target target;

    @Setup
    public void setUp() {
        Model model = BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(SIDE, SIDE)));
        descent = Rules.of(model, RuleBudget.DEFAULT, Progress.SILENT)
                .requireComplete()
                .descent();
        target = descent.target(List.of(State.zeros(QUBITS)));
        Random random = new Random(1);
        for (int shot = 0; shot < SHOTS; shot++) {
            int clash = shot % 8 == 0 ? random.nextInt(QUBITS - SIDE) : -QUBITS;
            shots[shot] = State.zeros(QUBITS).words();
            for (int qubit = 0; qubit < QUBITS; qubit++) {
                boolean allowed = (qubit / SIDE + qubit % SIDE) % 2 == 0;
                if (qubit == clash || qubit == clash + SIDE || (allowed && random.nextBoolean())) {
                    State.flip(shots[shot], QUBITS, qubit);
                }
            }
        }
    }

    @Benchmark
    public void ours() {
        int kept = 0;
        for (long[] shot : shots) {
            kept += descent.reaches(shot, target) ? 1 : 0;
        }
        Bench.check("the kept shots", SHOTS - SHOTS / 8, kept);
    }
}
