package org.hilbertsieve.core.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilbertsieve.core.testing.BruteForce.distance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.LiteralChi;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Test;

/** Every verdict against brute force. */
class JudgeTest {
    private static final Sieve.Request EXACT =
            new Sieve.Request(false, 2, true, false, false, null, null, BitOrder.Q0_FIRST);

    @Test
    void exactSelectionIsMembershipAndRepairsAreNearest() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Model model = RandomModels.any(random, 8);
            BitOrder order = BitOrder.values()[seed % 2];
            List<State> initials = List.of(RandomModels.state(random, 8), RandomModels.state(random, 8));
            SortedSet<State> members = new TreeSet<>();
            initials.forEach(initial -> members.addAll(BruteForce.subspace(model, initial)));
            Judge judge =
                    judge(model, new Sieve.Request(false, 2, seed % 4 < 2, false, false, null, null, order), initials);
            for (State shot : all(8)) {
                ShotBatch batch = judged(judge, order.format(shot), null);
                assertThat(batch.verdict(0)).isEqualTo(members.contains(shot) ? Verdict.KEPT : Verdict.REJECTED);
                State nearest = members.stream()
                        .min(Comparator.comparing(m -> distance(m, shot)))
                        .orElseThrow();
                assertThat(judge.repairer(Repairs.LEAST).repair(batch, 0, 0))
                        .isEqualTo(new Repairer.Repair(order.format(nearest), distance(nearest, shot)));
            }
        }
    }

    @Test
    void chiKeepsWhatTheLiteralAlgorithmKeepsAndCountsItsLosses() {
        long lostInAll = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Model model = RandomModels.any(random, 8);
            int mu = 1 + seed % 2;
            boolean byRow = seed % 4 < 2;
            State fixed = RandomModels.state(random, 8);
            Judge judge = judge(model, chi(mu), byRow ? List.of() : List.of(fixed));
            int[] labels = BruteForce.labels(model);
            long lost = 0;
            for (State shot : all(8)) {
                State initial = byRow ? RandomModels.state(random, 8) : fixed;
                boolean kept = LiteralChi.descend(model, shot, mu).equals(LiteralChi.descend(model, initial, mu));
                assertThat(judged(judge, shot.toString(), initial).verdict(0))
                        .isEqualTo(kept ? Verdict.KEPT : Verdict.REJECTED);
                lost += !kept && labels[(int) shot.toLong()] == labels[(int) initial.toLong()] ? 1 : 0;
            }
            assertThat(judge.finish().total().falseRejections().value().longValueExact())
                    .isEqualTo(lost);
            lostInAll += lost;
        }
        assertThat(lostInAll).isPositive();
    }

    @Test
    void exactSelectionKeepsEveryMemberFromTheHardStates() {
        Model model = Reference.model("f4", "open", 15);
        for (String hard : Reference.HARD_F4_STATES) {
            Judge judge = judge(model, EXACT, List.of(State.parse(hard)));
            assertThat(all(15).stream()
                            .filter(shot -> judged(judge, shot.toString(), null).verdict(0) == Verdict.KEPT))
                    .containsExactlyElementsOf(BruteForce.subspace(model, State.parse(hard)));
        }
    }

    @Test
    void aPartlyMeasuredShotIsKeptIfAnyMemberFitsIt() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int[] wires = random.ints(0, 8).distinct().limit(5 + seed % 4).toArray();
            ModelBuilder builder = Model.builder(8).readout(new Readout(8, wires));
            RandomModels.any(random, 8).gates().forEach(gate -> builder.gate(gate.editMap(), gate.sites()));
            Model model = builder.build();
            State initial = RandomModels.state(random, 8);
            Set<String> fitting = BruteForce.subspace(model, initial).stream()
                    .map(member -> IntStream.of(wires)
                            .mapToObj(w -> "" + member.bit(w))
                            .collect(Collectors.joining()))
                    .collect(Collectors.toSet());
            Judge judge = judge(model, EXACT, List.of(initial));
            for (State shot : all(wires.length)) {
                assertThat(judged(judge, shot.toString(), null).verdict(0) == Verdict.KEPT)
                        .isEqualTo(fitting.contains(shot.toString()));
                assertThat(judge.repairer(Repairs.LEAST)
                                .repair(judged(judge, shot.toString(), null), 0, 0)
                                .bitstring())
                        .isIn(fitting);
            }
        }
    }

    @Test
    void aShotIsSearchedOnceAcrossTasksAndNeverOutsideTheSubspace() {
        Model model = Reference.model("f4", "open", 12);
        State initial = State.parse("000101000000");
        Sieve sieve = new Sieve(model, chi(5), List.of(initial), Progress.SILENT, warning -> {});
        List<Long> searches = new ArrayList<>();
        for (int task = 0; task < 2; task++) {
            Judge judge = new Judge(sieve);
            all(12).forEach(shot -> judged(judge, shot.toString(), null).verdict(0));
            judge.finish();
            var searcher = sieve.borrowSearcher();
            searches.add(searcher.searches());
            sieve.giveBack(searcher);
        }
        assertThat(searches.get(0))
                .isBetween(1L, (long) BruteForce.subspace(model, initial).size())
                .isEqualTo(searches.get(1));
    }

    @Test
    void rowsThatShareShotsAreTalliedAsIfEachHadItsOwn() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Model model = RandomModels.any(random, 8);
            List<State> initials = List.of(RandomModels.state(random, 8));
            Judge sharing = judge(model, seed % 2 == 0 ? EXACT : chi(1), initials);
            Judge plain = judge(model, seed % 2 == 0 ? EXACT : chi(1), initials);
            PackedShots dictionary = new PackedShots(8, Levels.QUBITS);
            ShotBatch batch = new ShotBatch(100);
            for (int page = 0; page < 3; page++) {
                List<State> entries = Stream.generate(() -> RandomModels.state(random, 8))
                        .limit(30)
                        .toList();
                dictionary.clear();
                entries.forEach(entry -> dictionary.addText(entry.toString()));
                for (int part = 0; part < 2; part++) {
                    int[] ids = random.ints(100, 0, 30).toArray();
                    batch.begin(100, dictionary, ids);
                    sharing.judge(batch);
                    for (int row = 0; row < 100; row++) {
                        assertThat(batch.verdict(row))
                                .isEqualTo(judged(plain, entries.get(ids[row]).toString(), null)
                                        .verdict(0));
                    }
                }
            }
            assertThat(sharing.finish()).usingRecursiveComparison().isEqualTo(plain.finish());
        }
    }

    private static Sieve.Request chi(int mu) {
        return new Sieve.Request(true, mu, false, false, false, null, null, BitOrder.Q0_FIRST);
    }

    private static Judge judge(Model model, Sieve.Request request, List<State> initials) {
        return new Judge(new Sieve(model, request, initials, Progress.SILENT, warning -> {}));
    }

    private static ShotBatch judged(Judge judge, String bits, State initial) {
        PackedShots shots = new PackedShots(bits.length(), Levels.QUBITS);
        shots.addText(bits);
        ShotBatch batch = new ShotBatch(1);
        batch.begin(1, shots, null);
        batch.setInitial(0, String.valueOf(initial));
        judge.judge(batch);
        return batch;
    }

    private static List<State> all(int qubits) {
        return IntStream.range(0, 1 << qubits)
                .mapToObj(value -> State.of(qubits, value))
                .toList();
    }
}
