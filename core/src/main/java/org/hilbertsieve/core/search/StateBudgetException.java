package org.hilbertsieve.core.search;

import org.hilbertsieve.core.UserException;

/** A subspace has more states than a breadth-first enumeration may hold. */
public final class StateBudgetException extends UserException {
    private static final long serialVersionUID = 1L;

    private final long budget;

    StateBudgetException(String message, long budget) {
        super(message);
        this.budget = budget;
    }

    /** A number of states that the subspace exceeds: the caller's budget, or less if the heap set the limit. */
    public long budget() {
        return budget;
    }
}
