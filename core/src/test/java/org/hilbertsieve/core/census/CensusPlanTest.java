package org.hilbertsieve.core.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.RandomModels;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Test;

class CensusPlanTest {
    /** Every tile's outline, and their merge. */
    private record Run(CensusPlan plan, List<Outline> outlines, Remainder remainder) {
        static Run of(CensusPlan plan) {
            List<Outline> outlines = IntStream.range(0, plan.tiles())
                    .mapToObj(tile -> plan.outline(tile))
                    .toList();
            Remainder remainder = new Remainder(
                    outlines.stream().mapToInt(tile -> tile.open().count()).toArray());
            Seam.between(outlines).forEach(remainder::join);
            outlines.forEach(tile -> remainder.add(tile.tile(), tile.open()));
            return new Run(plan, outlines, remainder);
        }

        /** The rounds must find what the merge in one JVM finds, which the caller compares with brute force. */
        Rounds checkRounds(int share) {
            Rounds rounds = new Rounds(
                    2 * plan.cutEdges(),
                    share,
                    tasks -> outlines.stream()
                            .map(tile -> FirstTies.of(plan, tile, tasks))
                            .toList());
            assertThat(rounds.closed.toMap()).isEqualTo(remainder.sizes().toMap());
            List<Map<Integer, byte[]>> answers = rounds.back();
            for (Outline tile : outlines) {
                Components found = Trace.gather(
                        tile.open().count(),
                        Rounds.addressedTo(tile.tile(), answers).iterator());
                assertThat(found.least())
                        .isEqualTo(remainder.subspacesOf(tile.tile()).least());
                assertThat(found.sizes())
                        .isEqualTo(remainder.subspacesOf(tile.tile()).sizes());
            }
            return rounds;
        }

        SortedMap<Long, Long> sizes() {
            SizeCounts all = remainder.sizes();
            outlines.forEach(outline -> all.addAll(outline.closed()));
            return all.toMap();
        }

        void check(Map<String, String> row) {
            SortedMap<Long, Long> sizes = sizes();
            long subspaces = sizes.values().stream().mapToLong(Long::longValue).sum();
            assertThat(List.of("" + subspaces, "" + sizes.getOrDefault(1L, 0L), "" + sizes.lastKey()))
                    .as(row.toString())
                    .containsExactly(row.get("subspaces"), row.get("frozen"), row.get("largest"));
        }

        void check(int[] expected) {
            Map<Long, Long> expectedSizes = new TreeMap<>();
            Arrays.stream(expected).forEach(least -> expectedSizes.merge((long) least, 1L, Long::sum));
            Map<Long, Long> spectrum = new TreeMap<>();
            expectedSizes.values().forEach(size -> spectrum.merge(size, 1L, Long::sum));
            int[] labels = new int[expected.length];
            Arrays.fill(labels, -1);
            Map<Long, Long> found = new TreeMap<>();
            for (int index = 0; index < plan.tiles(); index++) {
                Tile tile = plan.label(index);
                Components merged = remainder.subspacesOf(index);
                Components subspaces = tile.subspaces(merged);
                for (int i = 0; i < subspaces.count(); i++) {
                    found.merge(subspaces.least()[i], subspaces.sizes()[i], Long::sum);
                }
                long states = plan.states(index);
                for (long[] run : new long[][] {{0, states / 3}, {states / 3, states - states / 3}}) {
                    tile.states(merged, run[0], run[1])
                            .forEachRemaining(one -> labels[(int) one.state()] += 1 + (int) one.representative());
                }
            }
            assertThat(labels).isEqualTo(expected);
            assertThat(found).isEqualTo(expectedSizes);
            assertThat(sizes()).isEqualTo(spectrum);
        }
    }

    @Test
    void reproducesEveryReferenceRow() {
        for (Map<String, String> row : Reference.rows("census.csv")) {
            Run.of(CensusPlan.of(Reference.model(row), null, true)).check(row);
            Run.of(CensusPlan.of(Reference.model(row), 5, false)).check(row);
        }
    }

    @Test
    void reproducesTheLargeRowsUpToFortyQubits() {
        List<Map<String, String>> rows = Reference.rows("census-large.csv").stream()
                .filter(row -> Integer.parseInt(row.get("qubits")) <= 40)
                .toList();
        assertThat(rows).hasSize(4);
        rows.forEach(
                row -> Run.of(CensusPlan.of(Reference.model(row), null, true)).check(row));
    }

    @Test
    void countsMillionsOfSmallSubspaces() {
        Run run = Run.of(CensusPlan.of(Reference.model("pair-hopping", "open", 24), null, true));
        assertThat(run.sizes().values().stream().mapToLong(Long::longValue).sum())
                .isEqualTo(3045153);
        assertThat(run.plan.cutEdges())
                .as("whole sectors leave nothing to merge")
                .isZero();
    }

    @Test
    void aSectorTooHeavyForOneTileIsCutWhereFewEdgesPass() {
        Run run = Run.of(CensusPlan.of(Reference.model("pair-hopping", "open", 28), null, true));
        assertThat(run.sizes().values().stream().mapToLong(Long::longValue).sum())
                .isEqualTo(34850335);
        assertThat(run.plan.cutEdges()).isBetween(1L, run.plan.edges() / 100);
    }

    @Test
    void branchesCutFewEdgesWhereTheLineCutsMany() {
        ModelBuilder builder = Model.builder(34);
        EditMap flip = EditMap.builder(4).connect(0b0000, 0b1111).build();
        IntStream.range(0, 31).forEach(site -> builder.gate(flip, site, site + 1, site + 2, site + 3));
        CensusPlan line = CensusPlan.of(builder.build(), null, true);

        assertThat(line.thinned().cutEdges()).isLessThan(line.cutEdges() / 100);
    }

    @Test
    void statesOfSixtyTwoQubitsDoNotOverflow() {
        SortedMap<Long, Long> sizes = Run.of(CensusPlan.of(Reference.model("xxx", "periodic", 62), null, true))
                .sizes();
        assertThat(sizes).hasSize(32).containsEntry(465428353255261088L, 1L).containsEntry(62L, 2L);
    }

    @Test
    void randomModelsEqualBruteForceForEveryBlockSize() {
        Random random = new Random(2);
        int cut = 0;
        int longMerges = 0;
        for (int trial = 0; trial < 150; trial++) {
            int qubits = 1 + random.nextInt(11);
            Model model = trial % 5 == 0 ? wide(random, qubits) : RandomModels.any(random, qubits);
            int[] expected = BruteForce.labels(model);
            Run.of(CensusPlan.of(model, null, true)).check(expected);
            for (int blockQubits = 1; blockQubits <= qubits + 1; blockQubits++) {
                CensusPlan plan = CensusPlan.of(model, blockQubits, random.nextBoolean());
                plan = (trial + blockQubits) % 3 == 0 ? plan.inBranches() : plan;
                cut += plan.cutEdges() > 0 ? 1 : 0;
                Run run = Run.of(plan);
                run.check(expected);
                longMerges += run.checkRounds(4 + trial % 30).count() >= 5 ? 1 : 0;
            }
        }
        assertThat(cut).as("plans that needed a merge").isGreaterThan(100);
        assertThat(longMerges).as("merges of five rounds or more").isGreaterThan(30);
    }

    @Test
    void aModelWithoutGatesIsAllFrozen() {
        assertThat(Run.of(CensusPlan.of(Model.builder(9).build(), null, true)).sizes())
                .isEqualTo(Map.of(1L, 512L));
    }

    @Test
    void aChainWithShuffledSitesContractsAsWellAsInOrder() {
        Model chain = Reference.model("f4", "open", 32);
        List<Integer> sites = new ArrayList<>(IntStream.range(0, 32).boxed().toList());
        Collections.shuffle(sites, new Random(5));
        ModelBuilder shuffled = Model.builder(32);
        chain.gates()
                .forEach(gate -> shuffled.gate(
                        gate.editMap(),
                        Arrays.stream(gate.sites()).map(sites::get).toArray()));
        CensusPlan inOrder = CensusPlan.of(chain, null, true);
        CensusPlan plan = CensusPlan.of(shuffled.build(), null, true);
        assertThat(plan.vertices()).isLessThan(2 * inOrder.vertices());
        assertThat(Run.of(plan).sizes()).isEqualTo(Run.of(inOrder).sizes());
    }

    @Test
    void anotherJvmWorksOutTheSameTiles() throws Exception {
        Model model = RandomModels.scattered(new Random(3), 20, 24);
        CensusPlan plan = CensusPlan.of(model, null, true).inBranches();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(plan);
        }
        CensusPlan copy =
                (CensusPlan) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(bytes.size()).as("only the edit maps travel").isLessThan(10_000);
        assertThat(copy.fingerprint())
                .isEqualTo(plan.fingerprint())
                .startsWith(model.fingerprint())
                .isNotEqualTo(CensusPlan.of(model, plan.blockQubits() + 1, true).fingerprint());
    }

    @Test
    void refusesWhatIsTooLarge() {
        assertThatThrownBy(() -> CensusPlan.of(Reference.model("xxx", "open", 63), null, true))
                .hasMessageContainingAll("63 qubits is too large", "the limit is 62 qubits", "--engine diagram");
        assertThatThrownBy(() -> CensusPlan.of(Model.builder(42).build(), 21, true))
                .hasMessageContainingAll("4398046511104 vertices and edges", "2^41", "without --block-qubits");
        assertThatThrownBy(() -> CensusPlan.of(Model.builder(30).build(), 2, true))
                .hasMessageContainingAll("with --block-qubits 2", "limit of memory");
    }

    /** Gates with many classes, in which some sites are mere spectators. */
    private static Model wide(Random random, int qubits) {
        ModelBuilder builder = Model.builder(qubits);
        for (int gate = 0; gate < 3; gate++) {
            int width = Math.min(qubits, 5 + random.nextInt(3));
            int spectators = random.nextInt(1 << width) & random.nextInt(1 << width);
            EditMap.Builder editMap = EditMap.builder(width);
            for (int move = 0; move < 4; move++) {
                int from = random.nextInt(1 << width) & ~spectators;
                int to = random.nextInt(1 << width) & ~spectators;
                IntStream.range(0, 1 << width)
                        .filter(held -> (held & ~spectators) == 0 && random.nextInt(8) > 0)
                        .forEach(held -> editMap.connect(from | held, to | held));
            }
            builder.gate(
                    editMap.build(),
                    random.ints(0, qubits).distinct().limit(width).toArray());
        }
        return builder.build();
    }
}
