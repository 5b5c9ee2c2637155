package org.hilbertsieve.jobs.shots;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Lists that hold nothing themselves. */
public final class Views {
    private Views() {}

    /** A list whose entries are made whenever they are asked for. */
    public static <T extends @Nullable Object> List<T> list(int size, IntFunction<T> entries) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return entries.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
