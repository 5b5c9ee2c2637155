package org.hilbertsieve.core.simulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hilbertsieve.core.state.State;

/**
 * Runs noisy trajectories, one after another, on the blocks that hold amplitude.
 *
 * <p>X and Y with probability e each are the same channel as "measure the qubit, then flip it" with probability 2e,
 * since XρX + YρY = 2(σ⁺ρσ⁻ + σ⁻ρσ⁺). The second form spreads over fewer subspaces and keeps real amplitudes real. The
 * shot that a step needs anyway supplies the outcomes of those measurements.
 */
final class Trajectories {
    /** The most doubles kept of the error-free run, which every trajectory follows until its first error. */
    private static final int PREFIX_DOUBLES = 1 << 22;

    /** Rounded gates make the norm drift, so it is set back long before it could overflow. */
    private static final int MAX_NORM_EXPONENT = 100;

    private final Blocks blocks;
    private final int stride;
    private final int qubits;
    private final int initial;
    private final double error;
    private final ShotCounts counts;
    private final List<double[]> prefix = new ArrayList<>();
    private final IntArrayList active = new IntArrayList();
    private final boolean[] reached;
    private final double[] weights;
    private double[] amplitudes;
    private double[] spare;

    Trajectories(Blocks blocks, State initial, double error, ShotCounts counts) {
        this.blocks = blocks;
        this.stride = blocks.stride;
        this.qubits = initial.qubits();
        this.initial = (int) initial.toLong();
        this.error = error;
        this.counts = counts;
        this.reached = new boolean[blocks.programs.length];
        this.weights = new double[blocks.programs.length];
        this.amplitudes = new double[blocks.stateAt.length * stride];
        this.spare = new double[amplitudes.length];
    }

    void run(int steps, long shots, SplittableRandom random) {
        active.add(blocks.blockOf[initial]);
        amplitudes[blocks.positionOf[initial] * stride] = 1;
        boolean untouched = true;
        for (int step = 1; step <= steps; step++) {
            double norm = evolve(step, untouched);
            int outcome = locate(random.nextDouble() * norm);
            long errors = errors(random);
            counts.add(step, outcome ^ flips(errors));
            if (shots > 1) {
                drawMore(step, shots - 1, norm, outcome, random);
            }
            if (step < steps && (errors != 0 || Math.abs(Math.getExponent(norm)) > MAX_NORM_EXPONENT)) {
                jump(flips(errors), outcome, signs(errors), 1 / Math.sqrt(norm));
                untouched = false;
            }
        }
        for (int k = 0; k < active.size(); k++) {
            clear(active.getInt(k));
        }
        active.clear();
    }

    /** Runs a step, weighs the active blocks and returns their sum. */
    private double evolve(int step, boolean untouched) {
        double norm = 0;
        for (int k = 0; k < active.size(); k++) {
            int block = active.getInt(k);
            int from = blocks.starts[block] * stride;
            int to = blocks.starts[block + 1] * stride;
            if (untouched && step <= prefix.size()) {
                System.arraycopy(prefix.get(step - 1), 0, amplitudes, from, to - from);
            } else {
                blocks.programs[block].run(step, amplitudes);
                if (untouched && (long) step * (to - from) <= PREFIX_DOUBLES) {
                    prefix.add(Arrays.copyOfRange(amplitudes, from, to));
                }
            }
            weights[block] = sumOfSquares(amplitudes, from, to);
            norm += weights[block];
        }
        return norm;
    }

    /** Four sums, so that no addition waits for the one before it. */
    private static double sumOfSquares(double[] values, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int at = from;
        for (; at < to - 3; at += 4) {
            a += values[at] * values[at];
            b += values[at + 1] * values[at + 1];
            c += values[at + 2] * values[at + 2];
            d += values[at + 3] * values[at + 3];
        }
        for (; at < to; at++) {
            a += values[at] * values[at];
        }
        return (a + b) + (c + d);
    }

    /** The state at which the cumulative weight passes the target. Its amplitude is never zero. */
    private int locate(double target) {
        double left = target;
        int heaviest = active.getInt(0);
        for (int k = 0; k < active.size(); k++) {
            int block = active.getInt(k);
            if (left < weights[block]) {
                return locate(block, left);
            }
            left -= weights[block];
            heaviest = weights[block] > weights[heaviest] ? block : heaviest;
        }
        return locate(heaviest, 0);
    }

    private int locate(int block, double target) {
        double left = target;
        int to = blocks.starts[block + 1] * stride;
        for (int at = blocks.starts[block] * stride; at < to; at++) {
            left -= amplitudes[at] * amplitudes[at];
            if (left < 0) {
                return blocks.stateAt[at / stride];
            }
        }
        return locate(block, 0);
    }

    /** The further shots of a shared trajectory. Each gets its own errors in this step's noise. */
    private void drawMore(int step, long shots, double norm, int fallback, SplittableRandom random) {
        AscendingDraws draws = new AscendingDraws(shots, random);
        double scale = 1 / norm;
        double cumulative = 0;
        for (int k = 0; k < active.size() && draws.left() > 0; k++) {
            int block = active.getInt(k);
            for (int at = blocks.starts[block] * stride; at < blocks.starts[block + 1] * stride; at++) {
                cumulative += amplitudes[at] * amplitudes[at] * scale;
                for (long hits = draws.takeBelow(cumulative); hits > 0; hits--) {
                    counts.add(step, blocks.stateAt[at / stride] ^ flips(errors(random)));
                }
            }
        }
        for (long hits = draws.left(); hits > 0; hits--) {
            counts.add(step, fallback ^ flips(errors(random)));
        }
    }

    /** One layer of noise: a mask of flips in the low half, and one of Z errors in the high half. */
    private long errors(SplittableRandom random) {
        long errors = 0;
        for (int bit = 0; bit < qubits; bit++) {
            double draw = random.nextDouble();
            if (draw < 3 * error) {
                errors |= 1L << (draw < 2 * error ? bit : bit + Integer.SIZE);
            }
        }
        return errors;
    }

    private static int flips(long errors) {
        return (int) errors;
    }

    private static int signs(long errors) {
        return (int) (errors >>> Integer.SIZE);
    }

    /** Keeps the states that agree with the outcome on the flipped qubits, flips those, and applies the Z errors. */
    private void jump(int flips, int outcome, int signs, double scale) {
        int[] before = active.toIntArray();
        active.clear();
        for (int block : before) {
            move(block, flips, outcome, signs, scale);
            clear(block);
        }
        for (int k = 0; k < active.size(); k++) {
            reached[active.getInt(k)] = false;
        }
        double[] emptied = amplitudes;
        amplitudes = spare;
        spare = emptied;
    }

    private void move(int block, int flips, int outcome, int signs, double scale) {
        double[] source = amplitudes;
        double[] target = spare;
        double[] factors = {scale, -scale};
        int last = stride - 1;
        int to = blocks.starts[block + 1];
        for (int position = blocks.starts[block]; position < to; position++) {
            int state = blocks.stateAt[position];
            if (((state ^ outcome) & flips) == 0) {
                int at = position << last;
                int moved = blocks.positionOf[state ^ flips] << last;
                double factor = factors[Integer.bitCount(state & signs) & 1];
                target[moved] = factor * source[at];
                target[moved + last] = factor * source[at + last];
                int entered = blocks.blockOf[state ^ flips];
                if (!reached[entered] && (source[at] != 0 || source[at + last] != 0)) {
                    reached[entered] = true;
                    active.add(entered);
                }
            }
        }
    }

    private void clear(int block) {
        Arrays.fill(amplitudes, blocks.starts[block] * stride, blocks.starts[block + 1] * stride, 0);
    }
}
