package org.hilbertsieve.core.census;

/** The indices of an array, grouped by their values: bucket b is {@code items[start[b]]} up to {@code start[b + 1]}. */
record Buckets(int[] start, int[] items) {
    /** Each bucket ascends. An index with a negative value is in none. */
    static Buckets of(int[] values, int buckets) {
        int[] start = new int[buckets + 1];
        for (int value : values) {
            if (value >= 0) {
                start[value]++;
            }
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            start[bucket + 1] += start[bucket];
        }
        int[] items = new int[start[buckets]];
        for (int i = values.length - 1; i >= 0; i--) {
            if (values[i] >= 0) {
                items[--start[values[i]]] = i;
            }
        }
        return new Buckets(start, items);
    }
}
