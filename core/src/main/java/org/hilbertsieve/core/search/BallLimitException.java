package org.hilbertsieve.core.search;

import java.util.Locale;
import org.hilbertsieve.core.UserException;

/** One step of chi would have to hold more states than it may. The searcher that threw it is still usable. */
public final class BallLimitException extends UserException {
    private static final long serialVersionUID = 1L;

    BallLimitException(int mu, int limit) {
        super(String.format(
                Locale.ROOT,
                "With --mu %d, one step of chi must hold more than %,d states, which is its limit at this width."
                        + " Lower --mu, or select with --method exact.",
                mu,
                limit));
    }
}
