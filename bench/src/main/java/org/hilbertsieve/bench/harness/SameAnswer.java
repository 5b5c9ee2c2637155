package org.hilbertsieve.bench.harness;

import org.jspecify.annotations.Nullable;

/** Holds every side of a comparison to the answer that the first gave. */
public final class SameAnswer {
    private final String what;
    private @Nullable String first;

    public SameAnswer(String what) {
        this.what = what;
    }

    public void check(String answer) {
        if (first == null) {
            first = answer;
        }
        Bench.check(what, first, answer);
    }
}
