package org.hilbertsieve.core.conserved;

/** A budget of counted steps, so that whether a search gives up never depends on the clock. */
final class Work {
    private long left;

    Work(long steps) {
        left = steps;
    }

    void spend(long steps) {
        left -= steps;
    }

    boolean exhausted() {
        return left < 0;
    }
}
