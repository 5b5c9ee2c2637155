package org.hilbertsieve.core.census;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hilbertsieve.core.state.DisjointSets;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The shapes that defeat simpler merges, with no locality to help. */
class RoundTest {
    private static final int VERTICES = 60_000;
    private static final int SHARE = 2000;
    private static final int TILES = 50;

    @Test
    void aLongPathTakesFewRounds() {
        Rounds rounds = connected(VERTICES - 1, edge -> new int[] {edge, edge + 1});

        assertThat(rounds.count()).isBetween(3, 15);
    }

    @Test
    void aStarOverloadsNoTask() {
        connected(VERTICES - 1, edge -> new int[] {0, edge + 1});
    }

    @Test
    @Tag("slow")
    void aDenseRandomGraphOverloadsNoTask() {
        Random random = new Random(1);
        connected(4 * VERTICES, edge ->
                new int[] {edge % VERTICES, edge < VERTICES ? (edge + 1) % VERTICES : random.nextInt(VERTICES)});
    }

    @Test
    void theOrderOfBundlesChangesNoByte() {
        List<byte[]> bundles =
                new ArrayList<>(Rounds.addressedTo(0, send(ends(5000, edge -> new int[] {edge, edge + 1}), 3)));
        Round.Settings settings = new Round.Settings(1, 3, SHARE, true);
        byte[] first = Round.run(settings, 0, bundles).encode();
        Collections.reverse(bundles);

        assertThat(Round.run(settings, 0, bundles).encode()).isEqualTo(first);
    }

    @Test
    void packingKeepsEveryNumber() {
        long[] longs = {0, Long.MAX_VALUE, Long.MIN_VALUE, -1, 63, 64, 1L << 62};
        int[] ints = {Integer.MAX_VALUE, Integer.MIN_VALUE, 0};
        Packed.Reader in =
                new Packed.Reader(new Packed.Writer().put(longs).put(ints).bytes());

        assertThat(in.longs()).isEqualTo(longs);
        assertThat(in.ints()).isEqualTo(ints);
    }

    private static Rounds connected(int edges, IntFunction<int[]> edge) {
        int[] ends = ends(edges, edge);
        Rounds rounds = new Rounds(ends.length, SHARE, tasks -> send(ends, tasks));
        assertThat(rounds.closed.toMap()).isEqualTo(Map.of((long) VERTICES, 1L));
        assertThat(rounds.heaviest).isLessThan(3 * SHARE);
        return rounds;
    }

    private static int[] ends(int edges, IntFunction<int[]> edge) {
        List<int[]> all =
                new ArrayList<>(IntStream.range(0, edges).mapToObj(edge).toList());
        Collections.shuffle(all, new Random(2));
        return all.stream().flatMapToInt(Arrays::stream).toArray();
    }

    /** Vertex v is one state, and part v / TILES of tile v % TILES. */
    private static List<Map<Integer, byte[]>> send(int[] ends, int tasks) {
        int width = VERTICES / TILES;
        List<Bundle.Packer> packers = new ArrayList<>();
        int[] ties = new int[VERTICES];
        Arrays.stream(ends).forEach(vertex -> ties[vertex]++);
        for (int tile = 0; tile < TILES; tile++) {
            Parts parts = new Parts(
                    tile, DisjointSets.singletons(width), new int[width], new int[width], Components.empty(width));
            for (int part = 0; part < width; part++) {
                int vertex = part * TILES + tile;
                parts.ties()[part] = ties[vertex];
                parts.places()[part] = Parts.place(vertex);
                parts.states().add(part, vertex, 1);
            }
            packers.add(new Bundle.Packer(parts));
        }
        for (int end = 0; end < ends.length; end++) {
            packers.get(ends[end] % TILES)
                    .add((int) ((long) (end / 2) * tasks / (ends.length / 2)), end / 2, ends[end] / TILES);
        }
        return packers.stream().map(Bundle.Packer::finish).toList();
    }
}
