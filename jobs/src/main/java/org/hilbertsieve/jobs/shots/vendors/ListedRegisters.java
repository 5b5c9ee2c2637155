package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.jspecify.annotations.Nullable;

/** The chosen registers of a layout in which each shot has a list of bits under each name. The first holds bit 0. */
final class ListedRegisters {
    private final List<String> names;
    private final int[] widths;

    ListedRegisters(List<String> names, ToIntFunction<String> widthOf) {
        this.names = names;
        this.widths = names.stream().mapToInt(widthOf).toArray();
    }

    int width() {
        return IntStream.of(widths).sum();
    }

    /** Joins a shot's registers and decodes them. The shot is invalid if one has the wrong number of bits. */
    DocumentShots.Outcome join(
            @Nullable Object shot, Function<String, Collection<?>> bitsOf, Function<List<?>, Decoded> decode) {
        List<@Nullable Object> bits = new ArrayList<>();
        for (int register = 0; register < widths.length; register++) {
            Collection<?> own = bitsOf.apply(names.get(register));
            if (own.size() != widths[register]) {
                return DocumentShots.Outcome.once(
                        shot,
                        Decoded.invalid("the shot has " + own.size() + " bits under "
                                + UserException.quote(names.get(register)) + ", not " + widths[register]));
            }
            bits.addAll(own);
        }
        return DocumentShots.Outcome.once(bits, decode.apply(bits));
    }
}
