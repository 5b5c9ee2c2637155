package org.hilbertsieve.core.conserved;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;

/** Numbers the distinct lists of values that some quantities take, from 0 in the order of their first use. */
final class Signatures {
    private final List<Quantity> quantities;
    private final Object2IntMap<LongList> numbers = new Object2IntOpenHashMap<>();

    Signatures(List<Quantity> quantities) {
        this.quantities = quantities;
    }

    int of(long[] words) {
        LongList values = new LongArrayList(quantities.size());
        for (Quantity quantity : quantities) {
            values.add(quantity.valueOf(words));
        }
        return numbers.computeIfAbsent(values, key -> numbers.size());
    }
}
