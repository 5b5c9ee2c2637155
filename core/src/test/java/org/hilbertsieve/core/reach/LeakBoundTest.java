package org.hilbertsieve.core.reach;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.Circuits;
import org.hilbertsieve.core.testing.Outcomes;
import org.hilbertsieve.core.testing.RandomCircuits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Compares the filter of one pass with a full state vector. {@code -Dtrials=N} runs more circuits. */
class LeakBoundTest {
    private static final int TRIALS = Integer.getInteger("trials", 120);

    /** Of the state vector's own arithmetic. */
    private static final double ROUNDING = 1e-26;

    private record Verdict(double outside, double bound, BigInteger kept, int measured) {}

    @Test
    @Tag("slow")
    void theProbabilityOutsideTheFilterIsNeverAboveTheBound() {
        int filtering = 0;
        int leaking = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Random random = new Random(trial);
            int qubits = 2 + random.nextInt(trial % 8 == 0 ? 9 : 5);
            RandomCircuits circuit = new RandomCircuits(random, qubits).prepare();
            double weak = Math.pow(10, -3 - 5 * random.nextDouble());
            boolean dynamic = trial % 3 != 0;
            for (int part = 0; part < 4; part++) {
                circuit.hop(1 + random.nextInt(qubits));
                for (int kick = random.nextInt(4); kick > 0; kick--) {
                    circuit.apply("rx(" + weak + ")");
                }
                if (dynamic && part < 2 && random.nextBoolean()) {
                    circuit.measure(part);
                }
            }
            circuit.apply(List.of("x", "h", "t", "t").get(random.nextInt(4)));
            String text = dynamic ? circuit.measured(qubits - random.nextInt(2)) : circuit.compiled(random.nextInt(2));
            ModelOptions options = new ModelOptions().tolerance(trial % 4 == 1 ? 10 * weak : null);
            Verdict verdict = judge(text, options);
            assertThat(verdict.outside())
                    .as("trial %d:%n%s", trial, text)
                    .isLessThanOrEqualTo(verdict.bound() + ROUNDING);
            if (trial % 4 != 1) {
                assertThat(verdict.bound()).as("trial %d", trial).isLessThanOrEqualTo(1e-6);
            }
            filtering += verdict.kept().bitLength() <= verdict.measured() ? 1 : 0;
            leaking += verdict.outside() > 1e-20 ? 1 : 0;
        }
        assertThat(filtering).isGreaterThan(TRIALS / 2);
        assertThat(leaking).isGreaterThan(TRIALS / 3);
    }

    @Test
    @Tag("slow")
    void compiledCircuitsKeepNoMoreThanTheirNumberOfOnes() {
        for (int trial = 0; trial < TRIALS / 3; trial++) {
            Random random = new Random(trial);
            int qubits = 3 + random.nextInt(6);
            String text =
                    new RandomCircuits(random, qubits).prepare().hop(3 * qubits).compiled(trial % 2);
            int ones = (int) Outcomes.of(Circuits.parse(text)).entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey()
                    .chars()
                    .filter(bit -> bit == '1')
                    .count();
            Verdict verdict = judge(text, new ModelOptions());
            assertThat(verdict.outside()).as("trial %d", trial).isLessThan(1e-20);
            assertThat(verdict.kept().longValueExact())
                    .as("trial %d:%n%s", trial, text)
                    .isLessThanOrEqualTo(CombinatoricsUtils.binomialCoefficient(qubits, ones));
        }
    }

    /** Each kick is under the tolerance, and together they flip the qubit with a probability of 1.3e-5. */
    @Test
    void weakKicksThatAddUpAreNotIgnored() {
        String text = Circuits.VERSION_3 + "qubit[2] q; bit[2] c;"
                + " for int step in [1:400] { rx(0.000018) q[0]; cz q[0], q[1]; } c = measure q;";
        assertThat(judge(text, new ModelOptions()).outside()).isZero();
        Verdict chosen = judge(text, new ModelOptions().tolerance(1e-2));
        assertThat(chosen.outside()).isGreaterThan(1e-5).isLessThanOrEqualTo(chosen.bound());
    }

    private static Verdict judge(String text, ModelOptions options) {
        Model model = Circuits.read(text, options);
        Reach reach = Reach.of(
                model,
                List.of(model.preparedState().orElseThrow()),
                BitOrder.Q0_FIRST,
                NodeBudget.DEFAULT,
                Progress.SILENT);
        int[] measured = model.readout().measuredQubits();
        Subspace kept = reach.build(Progress.SILENT).states().project(measured);
        Circuit circuit = Circuits.parseWithFlips(text);
        Complex[] amplitudes = Circuits.image(circuit.wires(), Circuits.operations(circuit.gates()), 0);
        double outside = 0;
        for (int index = 0; index < amplitudes.length; index++) {
            char[] bits = new char[measured.length];
            for (int bit = 0; bit < circuit.wireOfBit().length; bit++) {
                int wire = circuit.wireOfBit()[bit];
                if (wire >= 0) {
                    bits[Arrays.binarySearch(measured, model.readout().qubitOf(bit))] =
                            (char) ('0' + (index >> (circuit.wires() - 1 - wire) & 1));
                }
            }
            outside += kept.contains(State.parse(new String(bits))) ? 0 : Math.pow(amplitudes[index].abs(), 2);
        }
        return new Verdict(outside, reach.leakBound().orElseThrow(), kept.size(), measured.length);
    }
}
