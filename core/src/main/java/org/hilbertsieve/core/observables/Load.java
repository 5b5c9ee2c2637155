package org.hilbertsieve.core.observables;

import java.io.Serializable;
import java.util.Locale;
import org.hilbertsieve.core.UserException;

/**
 * How much each group adds to the sums, which every task and the driver hold for all their groups.
 *
 * @param forRepair whether the densities that weighted repairs need are among the observables
 */
public record Load(long observables, boolean forRepair) implements Serializable {
    /** The most observables times groups. */
    private static final int LIMIT = 1_000_000;

    public int mostGroups() {
        return (int) (LIMIT / Math.max(1, observables));
    }

    /** @param groups as many as are known so far */
    public void check(int groups) {
        if (groups > mostGroups()) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "%,d observables%s%s pass the limit of %,d for observables times groups. %s",
                    observables,
                    forRepair ? ", with one for each bit that --repair-rule weighted needs," : "",
                    groups > 1 ? String.format(Locale.ROOT, " in %,d or more groups", groups) : "",
                    LIMIT,
                    groups > 1
                            ? "Ask for fewer, name coarser columns in --group-by, or split the input."
                            : "Name those that you need with --observable."));
        }
    }
}
