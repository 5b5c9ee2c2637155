package org.hilbertsieve.core.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.state.DisjointSets;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sites with more than two levels. */
class ManyLevelsTest {
    @ParameterizedTest
    @CsvSource({
        "020=101 021=102 120=201 121=202, 11481, 4753, 323466434400377142162623973268164663417",
        "01=10 02=20, 2047, 1025, 2535301200456458802993406410751",
        "00=11=22, 2047, 1536, 2535301200456458802993406410751",
        "01=10 02=20 00=12, 66, 11, 5151"
    })
    void knownChainsOfThreeLevels(String classes, long subspaces, long frozen, BigInteger atHundred) {
        RuleCensus small = RuleCensus.run(chain(classes, 10), meter());
        assertThat(small.subspaces()).isEqualTo(subspaces);
        assertThat(small.frozen()).isEqualTo(frozen);
        assertThat(RuleCensus.run(chain(classes, 100), meter()).subspaces()).isEqualTo(atHundred);
    }

    @Test
    @Tag("slow")
    void randomModelsEqualBruteForce() {
        Random random = new Random(6);
        for (int trial = 0; trial < 90; trial++) {
            int levels = 3 + trial / 30;
            int sites = 3 + random.nextInt(7 - levels);
            int width = 2 + random.nextInt(2);
            List<int[]> places = trial % 3 == 2
                    ? Stream.generate(() -> random.ints(0, sites)
                                    .distinct()
                                    .limit(width)
                                    .toArray())
                            .limit(sites)
                            .toList()
                    : (trial % 3 == 0 ? Boundary.OPEN : Boundary.PERIODIC).runs(width, sites);
            List<Rule> moves = new ArrayList<>();
            for (int classes = 0; classes < 3; classes++) {
                List<byte[]> patterns = random.ints(0, (int) Math.pow(levels, width))
                        .distinct()
                        .limit(2)
                        .mapToObj(number -> digits(number, levels, width))
                        .toList();
                places.forEach(place -> SiteMoves.connect(place, patterns, moves));
            }
            assertEqualsBruteForce(new SiteMoves(levels, sites, moves, true));
        }
    }

    private static void assertEqualsBruteForce(SiteMoves model) {
        DisjointSets sets = new DisjointSets((int) Math.pow(model.levels(), model.sites()));
        for (int state = 0; state < sets.size(); state++) {
            for (Rule move : model.moves()) {
                byte[] digits = digits(state, model.levels(), model.sites());
                if (IntStream.range(0, move.width()).allMatch(j -> digits[move.sites()[j]] == move.from()[j])) {
                    move.write(move.to(), digits);
                    sets.join(state, number(digits, model.levels()));
                }
            }
        }
        Completion completion = Completion.of(model);
        completion.finish(meter());
        Consumer<byte[]> reducer = completion.rules().reducer(model.sites());
        int[] ends = new int[sets.size()];
        Arrays.setAll(ends, state -> {
            byte[] digits = digits(state, model.levels(), model.sites());
            reducer.accept(digits);
            return number(digits, model.levels());
        });
        assertThat(ends).isEqualTo(sets.labels());
        assertThat(RuleCensus.run(model, meter()).subspaces())
                .isEqualTo(IntStream.of(sets.labels()).distinct().count());
    }

    private static SiteMoves chain(String classes, int sites) {
        List<Rule> moves = new ArrayList<>();
        for (String joined : classes.split(" ", -1)) {
            List<byte[]> patterns = Stream.of(joined.split("=", -1))
                    .map(text -> digits(Integer.parseInt(text, 3), 3, text.length()))
                    .toList();
            Boundary.OPEN.runs(patterns.get(0).length, sites).forEach(run -> SiteMoves.connect(run, patterns, moves));
        }
        return new SiteMoves(3, sites, moves, true);
    }

    private static byte[] digits(int number, int levels, int width) {
        byte[] digits = new byte[width];
        for (int j = width - 1, rest = number; j >= 0; j--, rest /= levels) {
            digits[j] = (byte) (rest % levels);
        }
        return digits;
    }

    private static int number(byte[] digits, int levels) {
        return IntStream.range(0, digits.length).reduce(0, (number, j) -> number * levels + digits[j]);
    }

    private static Meter meter() {
        return new Meter(RuleBudget.DEFAULT, Progress.SILENT);
    }
}
