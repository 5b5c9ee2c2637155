package org.hilbertsieve.core.sieve;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.hilbertsieve.core.diagram.Nearest;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/** Finds members of the subspace for one task's rejected rows, and tallies how far they lie. */
public final class Repairer {
    private final Judge judge;
    private final Sieve sieve;
    private final Repairs repairs;
    private final Distances distances;
    private final ShotCodec shot;

    /** By a group's number in the batch, the odds of the levels of each measured site. */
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
        double[] ofSites = odds.get(group);
        if (ofSites == null) {
            ofSites = onMeasuredSites(repairs.odds().get(batch.groupKey(group)));
            odds.put(group, ofSites);
        }
        return ofSites;
    }

    /** @param ofShot the odds by the characters of a shot, or null for even ones */
    private double[] onMeasuredSites(double @Nullable [] ofShot) {
        Readout readout = sieve.model().readout();
        int[] measured = readout.measuredQubits();
        int bits = sieve.model().levels().bits();
        int count = sieve.model().levels().count();
        double[] ofSites = new double[measured.length / bits * count];
        Arrays.fill(ofSites, 1);
        for (int character = 0; ofShot != null && character < ofShot.length / count; character++) {
            int qubit = readout.qubitOf(character * bits);
            if (qubit != Readout.UNWRITTEN) {
                int site = Arrays.binarySearch(measured, qubit) / bits;
                System.arraycopy(ofShot, character * count, ofSites, site * count, count);
            }
        }
        return ofSites;
    }
}
