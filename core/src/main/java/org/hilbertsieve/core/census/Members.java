package org.hilbertsieve.core.census;

import java.util.ArrayList;
import java.util.List;

/** Lists the strings that have a label, by retracing how the labelling grew. Immutable. */
final class Members {
    private final List<Labelling.Step> steps = new ArrayList<>();
    private final List<Buckets> origins = new ArrayList<>();

    Members(Labelling labelling) {
        int labels = labelling.count();
        for (Labelling.Step step = labelling.lastStep(); step != null; step = step.earlier()) {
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
        for (int level = 0; level < steps.size(); level++) {
            long[] sizes = steps.get(level).earlierSizes();
            int[] items = origins.get(level).items();
            int i = origins.get(level).start()[at];
            while (left >= sizes[items[i] >> 1]) {
                left -= sizes[items[i++] >> 1];
            }
            string |= (items[i] & 1) * steps.get(level).bit();
            at = items[i] >> 1;
        }
        return string;
    }
}
