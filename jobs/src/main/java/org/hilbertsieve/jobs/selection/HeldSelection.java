package org.hilbertsieve.jobs.selection;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hilbertsieve.core.sieve.Distances;
import org.hilbertsieve.core.sieve.Judge;
import org.hilbertsieve.core.sieve.Repairer;
import org.hilbertsieve.core.sieve.Repairs;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.core.sieve.Verdict;
import org.hilbertsieve.jobs.input.HeldShots;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.runner.ThreadRunner;
import org.hilbertsieve.jobs.shots.BitDecoder;

/** Post-selection of shots in memory, which gives verdicts in place of tables. */
public final class HeldSelection {
    private static final int LEAST_TASK_ROWS = 1 << 15;

    private HeldSelection() {}

    /** @param threads the tasks share the shots' memory */
    public static Tally run(ThreadRunner threads, Selection selection, HeldShots shots, BitDecoder decoder) {
        int rows = shots.rows();
        int each = Math.max(LEAST_TASK_ROWS, rows / threads.parallelism() + 1);
        List<Integer> starts = IntStream.iterate(0, first -> first < rows, first -> first + each)
                .boxed()
                .toList();
        Tally tally = selection.emptyTally();
        List<Long> firstTickets = new ArrayList<>();
        threads.run(
                "Selecting shots",
                (Integer first, TaskSite site) -> judge(selection, shots, decoder, first, Math.min(rows, first + each)),
                starts,
                ofTask -> {
                    firstTickets.add(tally.rejectedRows);
                    tally.add(ofTask);
                });
        tally.checkGroupCount();
        if (selection.repairRule() != null) {
            Repairs repairs = selection.repairs(tally);
            threads.run(
                    "Repairing shots",
                    (Integer first, TaskSite site) -> new Repairing(selection, shots, decoder, repairs)
                            .run(first, Math.min(rows, first + each), firstTickets.get(site.index())),
                    starts,
                    done -> {
                        shots.repairs().writeBytes(done.lines().getBytes(StandardCharsets.US_ASCII));
                        tally.distances.add(done.distances());
                    });
        }
        return tally;
    }

    private record Repaired(String lines, Distances distances) implements Serializable {}

    private record Repairing(Selection selection, HeldShots shots, BitDecoder decoder, Repairs repairs) {
        Repaired run(int from, int to, long firstTicket) {
            Judge judge = new Judge(selection.sieve());
            Repairer repairer = judge.repairer(repairs);
            HeldShots.Reader reader = shots.reader(decoder, selection.groupBy(), selection.initialColumn());
            StringBuilder lines = new StringBuilder();
            long ticket = firstTicket;
            for (int first = from; first < to; ) {
                ShotBatch batch = reader.read(first, to);
                for (int row = 0; row < batch.size(); row++) {
                    if (shots.verdicts()[first++] == Verdict.REJECTED.ordinal()) {
                        lines.append(repairer.repair(batch, row, ticket++).bitstring())
                                .append('\n');
                    }
                }
            }
            return new Repaired(lines.toString(), judge.finish().distances);
        }
    }

    private static Tally judge(Selection selection, HeldShots shots, BitDecoder decoder, int from, int to) {
        Judge judge = new Judge(selection.sieve(), selection.observables());
        HeldShots.Reader reader = shots.reader(decoder, selection.groupBy(), selection.initialColumn());
        byte[] verdicts = shots.verdicts();
        for (int first = from; first < to; ) {
            ShotBatch batch = reader.read(first, to);
            judge.judge(batch);
            int invalid = batch.firstInvalid();
            if (invalid >= 0 && selection.stopsAtInvalid()) {
                throw Selection.invalidRow("The shot at index " + (first + invalid) + ": " + batch.reason(invalid));
            }
            for (int row = 0; row < batch.size(); row++) {
                verdicts[first++] = (byte) batch.verdict(row).ordinal();
            }
        }
        return judge.finish();
    }
}
