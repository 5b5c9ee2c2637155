package org.hilbertsieve.core.census;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the rounds of a merge one task after another, with every result passed through its encoding. */
final class Rounds {
    final SizeCounts closed = new SizeCounts();

    /** The most ties that any task got. */
    int heaviest;

    private final List<List<Round>> rounds = new ArrayList<>();

    Rounds(long firstTies, int share, IntFunction<List<Map<Integer, byte[]>>> first) {
        for (long ties = firstTies; ties > 0; ) {
            assertThat(rounds).as("rounds").hasSizeLessThan(100);
            int tasks = (int) ((ties - 1) / share + 1);
            List<Map<Integer, byte[]>> sent = rounds.isEmpty()
                    ? first.apply(tasks)
                    : rounds.get(count() - 1).stream()
                            .map(round -> round.send(tasks))
                            .toList();
            Round.Settings settings = new Round.Settings(count() + 1, tasks, share, true);
            List<Round> results = new ArrayList<>();
            for (int task = 0; task < tasks; task++) {
                List<byte[]> bundles = addressedTo(task, sent);
                heaviest = Math.max(
                        heaviest,
                        bundles.stream()
                                .mapToInt(bytes -> Bundle.decode(bytes).ends().length)
                                .sum());
                results.add(Round.decode(Round.run(settings, task, bundles).encode()));
                closed.addAll(results.get(task).closed());
            }
            rounds.add(results);
            ties = results.stream().mapToLong(Round::ties).sum();
        }
    }

    int count() {
        return rounds.size();
    }

    /** The answers to those who sent the first ties. */
    List<Map<Integer, byte[]>> back() {
        List<Map<Integer, byte[]>> answers = List.of();
        for (int number = count() - 1; number >= 0; number--) {
            List<Map<Integer, byte[]>> later = answers;
            List<Round> round = rounds.get(number);
            answers = IntStream.range(0, round.size())
                    .mapToObj(task -> round.get(task)
                            .trace()
                            .back(addressedTo(task, later).iterator()))
                    .toList();
        }
        return answers;
    }

    static List<byte[]> addressedTo(int task, List<Map<Integer, byte[]>> sent) {
        return sent.stream()
                .map(messages -> messages.get(task))
                .filter(Objects::nonNull)
                .toList();
    }
}
