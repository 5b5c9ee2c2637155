package org.hilbertsieve.core.sieve;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hilbertsieve.core.diagram.Nearest;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;

/** Finds members of the subspace for one task's rejected rows, and tallies how far they lie. */
public final class Repairer {
    private final Judge judge;
    private final Sieve sieve;
    private final Repairs repairs;
    private final Distances distances;
    private final ShotCodec shot;

    /** By a group's number in the batch, the odds of each measured qubit. */
    private final Int2ObjectOpenHashMap<double[]> odds = new Int2ObjectOpenHashMap<>();

    /** A member as a shot would spell it, and the number of measured qubits in which it differs. */
    public record Repair(String bitstring, int distance) {}

    Repairer(Judge judge, Sieve sieve, Repairs repairs, Distances distances) {
        this.judge = judge;
        this.sieve = sieve;
        this.repairs = repairs;
        this.distances = distances;
        this.shot = new ShotCodec(sieve.model(), sieve.order());
    }

    /** @param ticket fixes the draw of a valid row, so it must differ between rows, and not depend on the task */
    public Repair repair(ShotBatch batch, int row, long ticket) {
        shot.read(batch.shots(), batch.shotOf(row));
        State measured = shot.measuredState();
        Subspace members = Objects.requireNonNull(judge.goalOf(batch, row).subspace());
        State nearest = repairs.rule() == RepairRule.LEAST
                ? members.nearest(measured)
                : Nearest.draw(members, measured, oddsOf(batch, batch.groupOf(row)), generator(ticket));
        int distance = Nearest.distance(sieve.model().levels(), measured, nearest);
        batch.addWeight(row, distances.addRowAt(distance));
        return new Repair(shot.spell(nearest, sieve.order()), distance);
    }

    /** Mixed twice, so that the next seed does not give the draws of the next row. */
    private SplittableRandom generator(long ticket) {
        return new SplittableRandom(HashCommon.murmurHash3(HashCommon.murmurHash3(repairs.seed() + 1) + ticket));
    }

    private double[] oddsOf(ShotBatch batch, int group) {
        double[] ofQubits = odds.get(group);
        Levels levels = sieve.model().levels();
        if (ofQubits == null && !levels.areQubits()) {
            double[] even = DoubleStream.generate(() -> 1)
                    .limit((long) sieve.model().sites() * levels.count())
                    .toArray();
            ofQubits = repairs.odds().getOrDefault(batch.groupKey(group), even);
            odds.put(group, ofQubits);
        } else if (ofQubits == null) {
            Readout readout = sieve.model().readout();
            int[] measured = readout.measuredQubits();
            double[] ofBits = repairs.odds().get(batch.groupKey(group));
            ofQubits = new double[measured.length];
            Arrays.fill(ofQubits, 1);
            for (int bit = 0; ofBits != null && bit < ofBits.length; bit++) {
                if (readout.qubitOf(bit) != Readout.UNWRITTEN) {
                    ofQubits[Arrays.binarySearch(measured, readout.qubitOf(bit))] = ofBits[bit];
                }
            }
            odds.put(group, ofQubits);
        }
        return ofQubits;
    }
}
