package org.hilbertsieve.core.census;

import java.util.ArrayList;
import java.util.List;

/** Lists the strings that have a label, by retracing how the labelling grew. Immutable. */
final class LabelMembers {
    private final int levels;
    private final List<Labelling.AddedSite> steps = new ArrayList<>();
    private final List<Buckets> origins = new ArrayList<>();

    LabelMembers(Labelling labelling) {
        levels = labelling.levels().count();
        int labels = labelling.count();
        for (Labelling.AddedSite step = labelling.lastAdded(); step != null; step = step.earlier()) {
            steps.add(step);
            origins.add(Buckets.of(step.next(), labels));
            labels = step.earlierSizes().length;
        }
    }

    /** A different string for each index below the label's size, in place within a state. */
    long get(int label, long index) {
        long string = 0;
        int at = label;
        long left = index;
        for (int step = 0; step < steps.size(); step++) {
            long[] sizes = steps.get(step).earlierSizes();
            int[] items = origins.get(step).items();
            int i = origins.get(step).start()[at];
            while (left >= sizes[items[i] / levels]) {
                left -= sizes[items[i++] / levels];
            }
            string |= items[i] % levels * steps.get(step).unit();
            at = items[i] / levels;
        }
        return string;
    }
}
