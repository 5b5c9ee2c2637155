package org.hilbertsieve.core.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilbertsieve.core.testing.BruteForce.distance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RepairerTest {
    private static final int DRAWS = 2000;

    /** Pearson's test, with the statistics of all models added up. */
    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "WEIGHTED"})
    void drawsFitTheirLaw(RepairRule rule) {
        double statistic = 0;
        int freedom = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            Model model = seed % 5 == 0 ? Reference.model("xxx", "open", 10) : RandomModels.scattered(random, 10, 7);
            BitOrder order = BitOrder.values()[seed % 2];
            List<State> initials = List.of(RandomModels.state(random, 10), RandomModels.state(random, 10));
            SortedSet<State> set = new TreeSet<>();
            initials.forEach(initial -> set.addAll(BruteForce.subspace(model, initial)));
            List<State> members = List.copyOf(set);
            List<State> kept =
                    random.ints(8, 0, members.size()).mapToObj(members::get).toList();
            State shot = RandomModels.state(random, 10);
            int least = members.stream()
                    .mapToInt(member -> distance(member, shot))
                    .min()
                    .orElseThrow();
            List<State> nearest = members.stream()
                    .filter(member -> distance(member, shot) == least)
                    .toList();

            Observables densities = Observables.of(10, Levels.QUBITS, Map.of(), List.of(), true);
            Sieve sieve = sieve(model, initials, order);
            Judge judge = new Judge(sieve, densities);
            kept.forEach(member -> judge.judge(batch(order.format(member))));
            Repairer repairer = new Judge(sieve).repairer(Repairs.of(rule, seed, densities, List.of(judge.finish())));
            ShotBatch batch = batch(order.format(shot));
            int[] seen = new int[nearest.size()];
            List<Repairer.Repair> possible = nearest.stream()
                    .map(member -> new Repairer.Repair(order.format(member), least))
                    .toList();
            for (int ticket = 0; ticket < (nearest.size() > 1 ? DRAWS : 10); ticket++) {
                seen[possible.indexOf(repairer.repair(batch, 0, ticket))]++;
            }
            double[] law = nearest.stream()
                    .mapToDouble(member -> rule == RepairRule.UNIFORM ? 1 : likelihood(member, kept))
                    .toArray();
            for (int k = 0; law.length > 1 && k < law.length; k++) {
                double expected = DRAWS * law[k] / Arrays.stream(law).sum();
                statistic += Math.pow(seen[k] - expected, 2) / expected;
            }
            freedom += law.length - 1;
        }
        assertThat(freedom).isGreaterThan(200);
        assertThat(new ChiSquaredDistribution(freedom).cumulativeProbability(statistic))
                .isBetween(0.001, 0.999);
    }

    /** The weight of 100 flips at odds of a billion is no double. */
    @Test
    @Tag("slow")
    void manyFlipsAtExtremeOddsStayFair() {
        Sieve sieve =
                sieve(Reference.model("xxx", "open", 200), List.of(State.parse("10".repeat(100))), BitOrder.Q0_FIRST);
        for (double level : new double[] {1e-9, 1e9}) {
            double[] odds = IntStream.range(0, 200)
                    .boxed()
                    .flatMapToDouble(bit -> DoubleStream.of(1, bit == 150 ? 3 * level : level))
                    .toArray();
            Repairer repairer = new Judge(sieve).repairer(new Repairs(RepairRule.WEIGHTED, 1, Map.of(List.of(), odds)));
            List<String> drawn = IntStream.range(0, 400)
                    .mapToObj(ticket ->
                            repairer.repair(batch("0".repeat(200)), 0, ticket).bitstring())
                    .toList();
            for (int bit : new int[] {0, 150, 199}) {
                assertThat(drawn.stream()
                                .filter(member -> member.charAt(bit) == '1')
                                .count())
                        .isBetween(bit == 150 ? 265L : 160L, bit == 150 ? 335L : 240L);
            }
        }
    }

    private static double likelihood(State member, List<State> kept) {
        return IntStream.range(0, member.qubits())
                .mapToDouble(q -> 1
                        + kept.stream()
                                .filter(other -> other.bit(q) == member.bit(q))
                                .count())
                .reduce(1, (a, b) -> a * b);
    }

    private static Sieve sieve(Model model, List<State> initials, BitOrder order) {
        Sieve.Request request = new Sieve.Request(false, 2, true, true, false, null, null, order);
        return new Sieve(model, request, initials, Progress.SILENT, warning -> {});
    }

    private static ShotBatch batch(String bits) {
        PackedShots shots = new PackedShots(bits.length(), Levels.QUBITS);
        shots.addText(bits);
        ShotBatch batch = new ShotBatch(1);
        batch.begin(1, shots, null);
        return batch;
    }
}
