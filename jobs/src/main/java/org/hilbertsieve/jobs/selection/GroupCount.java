package org.hilbertsieve.jobs.selection;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hilbertsieve.core.observables.Load;
import org.hilbertsieve.core.sieve.Tally;
import org.hilbertsieve.jobs.input.FileShots;
import org.hilbertsieve.jobs.input.ShotSplit;
import org.hilbertsieve.jobs.input.SplitReader;
import org.hilbertsieve.jobs.runner.Task;
import org.hilbertsieve.jobs.runner.TaskRunner;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.jspecify.annotations.Nullable;

/** Refuses too many groups for the observables before any shot is read, from Parquet's grouping columns alone. */
record GroupCount(SplitReader.Plan plan, Load load) implements Task<ShotSplit, ArrayList<List<@Nullable Object>>> {
    static void check(TaskRunner runner, Selection selection, FileShots shots, List<ShotSplit> splits) {
        Load load = selection.observables().load();
        if (selection.groupBy().isEmpty() || load.mostGroups() >= Tally.MAX_GROUPS) {
            return;
        }
        Set<List<@Nullable Object>> groups =
                new HashSet<>(selection.earlier().groups.keySet());
        runner.run(
                "Counting groups",
                new GroupCount(shots.plan(selection.groupBy(), null, false).forGroupsAlone(), load),
                splits.stream().filter(split -> split.parsed().isEmpty()).toList(),
                found -> {
                    groups.addAll(found);
                    load.check(groups.size());
                });
    }

    @Override
    public ArrayList<List<@Nullable Object>> run(ShotSplit split, TaskSite site) throws IOException {
        try (SplitReader reader = new SplitReader(plan, split, site)) {
            while (reader.next()) {
                load.check(reader.batch().groupKeys().size());
            }
            return new ArrayList<>(reader.batch().groupKeys());
        }
    }
}
