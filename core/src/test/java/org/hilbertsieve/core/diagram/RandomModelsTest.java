package org.hilbertsieve.core.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Every answer of the diagram engine against brute force. */
class RandomModelsTest {
    private static final EditMap SWAP = EditMap.builder(2).connect(1, 2).build();
    private static final EditMap FLIP = EditMap.builder(1).connect(0, 1).build();

    @Test
    void censusEqualsBruteForce() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Model model = model(random, 1 + random.nextInt(10));
            DiagramCensus census = DiagramCensus.run(model, NodeBudget.DEFAULT, Progress.SILENT);
            SortedMap<String, Long> sizes = new TreeMap<>();
            census.subspaces()
                    .forEach(e ->
                            sizes.put(e.representative().toString(), e.size().longValueExact()));
            assertThat(sizes.values()).doesNotContain(1L);
            assertThat(census.subspaces()).isSortedAccordingTo(Comparator.comparing(e -> e.representative()));
            census.frozen().ifPresent(frozen -> listed(frozen).forEach(state -> sizes.put(state.toString(), 1L)));
            assertThat(sizes).as("%s", model.gates()).isEqualTo(BruteForce.census(model));
            if (!census.subspaces().isEmpty()) {
                int index = random.nextInt(census.subspaces().size());
                State least = census.subspaces().get(index).representative();
                assertThat(new TreeSet<>(listed(census.members(index)))).isEqualTo(BruteForce.subspace(model, least));
            }
        }
    }

    @Test
    void unionsOfSubspacesEqualBruteForce() {
        Random random = new Random(2);
        int shuffled = 0;
        for (int trial = 0; trial < 200; trial++) {
            int qubits = 1 + random.nextInt(11);
            Model model = model(random, qubits);
            List<State> initials = new ArrayList<>();
            SortedSet<State> expected = new TreeSet<>();
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                initials.add(RandomModels.state(random, qubits));
                expected.addAll(BruteForce.subspace(model, initials.get(initials.size() - 1)));
            }
            Subspace subspace = Diagrams.subspace(model, initials, NodeBudget.DEFAULT, Progress.SILENT);
            shuffled += subspace.listsAscending() ? 0 : 1;
            assertSame(subspace, expected, random);
            assertProjection(subspace, expected, random);
        }
        assertThat(shuffled).isBetween(20, 180);
    }

    @Test
    @Tag("slow")
    void aFewActiveQubitsAmongManyIdleOnes() {
        Random random = new Random(3);
        for (int qubits : new int[] {63, 64, 65, 128, 130, 300}) {
            for (int trial = 0; trial < 4; trial++) {
                int[] places = random.ints(0, qubits).distinct().limit(9).toArray();
                ModelBuilder builder = Model.builder(qubits);
                RandomModels.scattered(random, 9, 12)
                        .gates()
                        .forEach(gate -> builder.gate(
                                gate.editMap(),
                                IntStream.of(gate.sites()).map(s -> places[s]).toArray()));
                Model model = builder.build();
                State initial = RandomModels.state(random, qubits);
                Subspace subspace = Diagrams.builder(model, NodeBudget.DEFAULT).subspace(initial);
                assertSame(subspace, BruteForce.subspace(model, initial), random);
                assertProjection(subspace, BruteForce.subspace(model, initial), random);
            }
        }
    }

    @Test
    void aTightBudgetGivesTheRightAnswerOrNone() {
        Random random = new Random(4);
        int answered = 0;
        int refused = 0;
        for (int trial = 0; trial < 60; trial++) {
            Model model = RandomModels.scattered(random, 11, 8);
            int[] labels = BruteForce.labels(model);
            Diagrams.Builder builder = Diagrams.builder(model, NodeBudget.of(40 + random.nextInt(200)));
            for (int call = 0; call < 10; call++) {
                int initial = random.nextInt(labels.length);
                try {
                    Subspace subspace = builder.subspace(State.of(11, initial));
                    assertThat(IntStream.range(0, labels.length)
                                    .filter(s -> subspace.contains(new long[] {s}) != (labels[s] == labels[initial])))
                            .isEmpty();
                    answered++;
                } catch (NodeBudgetException e) {
                    refused++;
                }
            }
        }
        assertThat(answered).isGreaterThan(100);
        assertThat(refused).isGreaterThan(20);
    }

    @Test
    void ranksInAnyOrderOfLevels() {
        Random random = new Random(5);
        for (int trial = 0; trial < 60; trial++) {
            Model model = model(random, 9);
            State initial = RandomModels.state(random, 9);
            Saturation saturation = new Saturation(model, new Meter(NodeBudget.DEFAULT, Progress.SILENT, ""));
            Ranking ranking = new Ranking(saturation.flatten(saturation.subspace(initial.words())), saturation.order);
            long index = 0;
            for (State member : BruteForce.subspace(model, initial)) {
                assertThat(ranking.member(BigInteger.valueOf(index++))).isEqualTo(member.words());
            }
        }
    }

    /** A random model, often with exchanges, free flips and a wide gate of large classes among its gates. */
    private static Model model(Random random, int qubits) {
        ModelBuilder builder = Model.builder(qubits);
        RandomModels.any(random, qubits).gates().forEach(gate -> builder.gate(gate.editMap(), gate.sites()));
        for (int swaps = qubits > 1 && random.nextBoolean() ? random.nextInt(qubits) : 0; swaps > 0; swaps--) {
            builder.gate(SWAP, random.ints(0, qubits).distinct().limit(2).toArray());
        }
        if (random.nextInt(5) == 0) {
            builder.gate(FLIP, random.nextInt(qubits));
        }
        if (qubits >= 6 && random.nextInt(4) == 0) {
            EditMap.Builder wide = EditMap.builder(6);
            int spectator = random.nextBoolean() ? 1 << random.nextInt(6) : 0;
            int hub = random.nextInt(64);
            random.ints(7, 0, 64)
                    .forEach(pattern -> wide.connect(hub & ~spectator, pattern & ~spectator)
                            .connect(hub | spectator, pattern | spectator));
            builder.gate(
                    wide.build(), random.ints(0, qubits).distinct().limit(6).toArray());
        }
        return builder.build();
    }

    private static void assertSame(Subspace subspace, SortedSet<State> expected, Random random) {
        List<State> members = List.copyOf(expected);
        assertThat(subspace.size()).isEqualTo(members.size());
        assertThat(subspace.representative()).isEqualTo(expected.first());
        List<State> listed = listed(subspace);
        if (!subspace.listsAscending()) {
            Collections.sort(listed);
        }
        assertThat(listed).isEqualTo(members);
        // Enough probes to pass from the plain walk to the table.
        for (int probe = 0; probe < 1500; probe++) {
            int index = random.nextInt(members.size());
            State state = members.get(index);
            for (int flips = random.nextInt(probe < 10 ? 8 : 3); flips > 0; flips--) {
                state = state.flipped(random.nextInt(state.qubits()));
            }
            assertThat(subspace.contains(state)).isEqualTo(expected.contains(state));
            if (probe < 20) {
                State shot = state;
                assertThat(subspace.get(BigInteger.valueOf(index))).isEqualTo(members.get(index));
                assertThat(subspace.nearest(shot))
                        .isEqualTo(Collections.min(
                                members,
                                Comparator.<State>comparingLong(member -> distance(member, shot))
                                        .thenComparing(Comparator.naturalOrder())));
            }
        }
    }

    private static void assertProjection(Subspace subspace, SortedSet<State> members, Random random) {
        int[] kept = random.ints(subspace.qubits(), 0, subspace.qubits())
                .distinct()
                .sorted()
                .toArray();
        SortedSet<State> expected = new TreeSet<>();
        members.forEach(member -> expected.add(
                State.parse(IntStream.of(kept).mapToObj(q -> "" + member.bit(q)).collect(Collectors.joining()))));
        assertSame(subspace.project(kept), expected, random);
    }

    private static long distance(State one, State other) {
        return IntStream.range(0, one.qubits())
                .filter(qubit -> one.bit(qubit) != other.bit(qubit))
                .count();
    }

    /** In two stretches, so that one starts in the middle. */
    private static List<State> listed(Subspace subspace) {
        long size = subspace.size().longValueExact();
        List<State> states = new ArrayList<>();
        subspace.list(BigInteger.ZERO, size / 3).forEachRemaining(states::add);
        subspace.list(BigInteger.valueOf(size / 3), size - size / 3).forEachRemaining(states::add);
        return states;
    }
}
