package org.hilbertsieve.core.observables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.RandomModels;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Sums and estimates against the textbook. */
class ObserverTest {
    private static final List<Family> ALL = List.of(Family.values());

    private enum Weights {
        ONES,
        COUNTS,
        LARGE_COUNTS,
        FRACTIONS,
        SIGNED;

        double draw(Random random) {
            return switch (this) {
                case ONES -> 1;
                case COUNTS -> random.nextInt(40);
                case LARGE_COUNTS -> random.nextInt(Integer.MAX_VALUE);
                case FRACTIONS -> random.nextDouble();
                case SIGNED -> random.nextInt(12) - 2;
            };
        }
    }

    @Test
    @Tag("slow")
    void everyFigureIsThePlainOne() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            int bits = new int[] {3, 64, 130}[seed % 3];
            BitOrder order = BitOrder.values()[seed % 2];
            Weights weights = Weights.values()[seed % 5];
            RandomFormula formula = RandomFormula.of(random, bits, 5);
            Observables observables = Observables.of(bits, Levels.QUBITS, Map.of("f", formula.text()), ALL, false);
            List<PlainStatistics> plain =
                    Stream.generate(PlainStatistics::new).limit(4).toList();
            List<GroupSums> groups = List.of(new GroupSums(null), new GroupSums(null));
            for (int rows : new int[] {seed < 5 ? 20_000 : 600, random.nextInt(200)}) {
                Observer task = new Observer(observables, order);
                List<GroupSums> own = List.of(new GroupSums(null), new GroupSums(null));
                own.forEach(task::addGroup);
                for (int row = 0; row < rows; row++) {
                    State shot = RandomModels.state(random, bits);
                    int group = random.nextInt(2);
                    boolean kept = shot.bit(0) == shot.bit(1) || random.nextInt(3) == 0;
                    double weight = weights.draw(random);
                    task.add(group, kept, State.parse(order.format(shot)).words(), 0, weight);
                    plain.get(2 * group).add(shot.toString(), weight);
                    plain.get(2 * group + 1).add(shot.toString(), kept ? weight : 0);
                }
                task.flush();
                IntStream.range(0, 2).forEach(group -> groups.get(group).add(own.get(group)));
            }
            for (int part = 0; part < 4; part++) {
                GroupSums sums = groups.get(part / 2);
                Estimates found = part % 2 == 0 ? sums.raw(observables) : sums.selected(observables);
                boolean counted = weights.compareTo(Weights.FRACTIONS) < 0;
                assertPlain(found, 0, plain.get(part), formula.value(), counted);
                for (Family family : ALL) {
                    for (int turn = 0; turn < 4; turn++) {
                        int i = turn * random.nextInt(bits) % (bits - 1);
                        int j = turn == 0 ? 1 : i + 1 + random.nextInt(bits - i - 1);
                        String name = family.name() + "[" + i + (family == Family.Z ? "" : "," + j) + "]";
                        int number = observables.names().indexOf(name);
                        assertPlain(
                                found, number, plain.get(part), plain.get(part).quantity(family, i, j), counted);
                    }
                }
            }
        }
    }

    @Test
    void oneErrorCoversTheTruthInTwoOfThreeResamplings() {
        double[] odds = {0.30, 0.05, 0.08, 0.12, 0.04, 0.10, 0.06, 0.25};
        Observables observables = Observables.of(3, Levels.QUBITS, Map.of("f", "Z0 Z1 + N2 / 3"), ALL, false);
        GroupSums exact = new GroupSums(null);
        Observer ideal = new Observer(observables, BitOrder.Q0_FIRST);
        ideal.addGroup(exact);
        IntStream.range(0, 8).forEach(shot -> ideal.add(0, shot != 3, new long[] {shot}, 0, odds[shot]));
        ideal.flush();
        List<Estimates> truths = List.of(exact.raw(observables), exact.selected(observables));

        Random random = new Random(1);
        Observer observer = new Observer(observables, BitOrder.Q0_FIRST);
        List<GroupSums> samples =
                Stream.generate(() -> new GroupSums(null)).limit(1000).toList();
        for (GroupSums sample : samples) {
            int group = observer.addGroup(sample);
            for (int row = 0; row < 2000; row++) {
                int shot = 0;
                for (double left = random.nextDouble() - odds[0]; left > 0 && shot < 7; ) {
                    left -= odds[++shot];
                }
                observer.add(group, shot != 3, new long[] {shot}, 0, 1);
            }
        }
        observer.flush();
        List<Long> covered = new ArrayList<>();
        for (Estimates truth : truths) {
            List<Estimates> found = samples.stream()
                    .map(sample -> truth == truths.get(0) ? sample.raw(observables) : sample.selected(observables))
                    .toList();
            IntStream.range(0, observables.count())
                    .forEach(k -> covered.add(found.stream()
                            .filter(each -> Math.abs(each.value(k) - truth.value(k)) <= each.error(k))
                            .count()));
        }
        assertThat(covered).hasSize(20).allSatisfy(count -> assertThat(count).isBetween(630L, 730L));
    }

    @Test
    void tenBillionRowsLoseNoDigit() {
        Observables observables =
                Observables.of(2, Levels.QUBITS, Map.of("f", "1e9 N0 + Z1 / 8"), List.of(Family.Z), false);
        for (double weight : new double[] {1, 0.1}) {
            GroupSums task = new GroupSums(null);
            Observer observer = new Observer(observables, BitOrder.Q0_FIRST);
            observer.addGroup(task);
            IntStream.range(0, 10_000)
                    .forEach(row -> observer.add(0, true, new long[] {row % 4 == 0 ? 3 : 2}, 0, weight));
            observer.flush();
            GroupSums all = new GroupSums(null);
            IntStream.range(0, 1_000_000).forEach(turn -> all.add(task));
            Estimates found = all.selected(observables);
            assertThat(found.value(0)).isCloseTo(1e9 + 1 / 16.0, within(1e-6));
            assertThat(found.value(2)).isCloseTo(0.5, within(2e-15));
            if (weight == 1) {
                assertThat(found.error(0)).isCloseTo(Math.sqrt(0.75 / (1e10 - 1)) / 8, within(1e-15));
            }
        }
    }

    @Test
    void whatTheShotsCannotShowIsUnknown() {
        Observables observables = Observables.of(2, Levels.QUBITS, Map.of("f", "Z0"), ALL, false);
        GroupSums sums = new GroupSums(null);
        Observer observer = new Observer(observables, BitOrder.Q0_FIRST);
        observer.addGroup(sums);
        observer.add(0, false, new long[] {1}, 0, 1);
        observer.flush();
        assertThat(sums.raw(observables).value(0)).isEqualTo(1);
        assertThat(sums.raw(observables).error(0)).isNaN();
        assertThat(sums.selected(observables).value(0)).isNaN();
        assertThat(sums.odds(observables)).containsOnly(1);

        double[] cancelling = {0.1, 0.2, -0.3};
        IntStream.range(0, 3).forEach(shot -> observer.add(0, true, new long[] {shot}, 0, cancelling[shot]));
        observer.flush();
        assertThat(sums.selected(observables).value(0)).isNaN();
        assertThat(sums.raw(observables).value(observables.first(Family.ZZ))).isFinite();
        assertThat(sums.raw(observables).value(observables.first(Family.MI))).isNaN();
    }

    @Test
    void aProjectorOnAWideStateIsOneTerm() {
        String projector = IntStream.range(0, 200)
                .mapToObj(bit -> bit % 2 == 0 ? "(1 - Z" + bit + ")/2" : "(1 - N" + bit + ")")
                .collect(Collectors.joining(" "));
        Observables observables = Observables.of(200, Levels.QUBITS, Map.of("return", projector), List.of(), false);
        GroupSums sums = new GroupSums(null);
        Observer observer = new Observer(observables, BitOrder.Q0_FIRST);
        observer.addGroup(sums);
        observer.add(0, true, State.parse("10".repeat(100)).words(), 0, 1);
        observer.add(0, true, State.parse("10".repeat(99) + "01").words(), 0, 3);
        observer.flush();
        assertThat(sums.selected(observables).value(0)).isEqualTo(0.25);
    }

    @Test
    void digitsBelongToTheirSitesInEitherOrder() {
        Random random = new Random(2);
        for (int count = 3; count <= Levels.MAX; count++) {
            Levels levels = new Levels(count);
            Observables observables =
                    Observables.of(40, levels, Map.of("f", "N0 + 10 N18 + 100 N39"), List.of(), false);
            int[] digits = random.ints(40, 0, count).toArray();
            String shot = IntStream.of(digits).mapToObj(Integer::toString).collect(Collectors.joining());
            for (BitOrder order : BitOrder.values()) {
                GroupSums sums = new GroupSums(null);
                Observer observer = new Observer(observables, order);
                observer.add(
                        observer.addGroup(sums),
                        true,
                        levels.parse(order.respell(shot)).words(),
                        0,
                        1);
                observer.flush();
                assertThat(sums.selected(observables).value(0))
                        .isEqualTo(digits[0] + 10 * digits[18] + 100 * digits[39]);
            }
        }
    }

    private static void assertPlain(
            Estimates found, int number, PlainStatistics plain, ToDoubleFunction<String> quantity, boolean counted) {
        double mean = plain.mean(quantity);
        assertThat(found.value(number)).isCloseTo(mean, within(1e-10 * (1 + Math.abs(mean))));
        if (counted) {
            double error = plain.error(quantity);
            assertThat(found.error(number)).isCloseTo(error, within(1e-12 + 1e-8 * error));
        } else {
            assertThat(found.error(number)).isNaN();
        }
    }
}
