package org.hilbertsieve.core.text;

import java.util.ArrayList;
import java.util.List;

/** Writes the terms of a law for people, and cuts a long one short. */
public final class SumText {
    public static final int MAX_PIECES = 24;

    private SumText() {}

    /** Such as {@code 2 Z[0]} or {@code -Z[0]}. */
    public static String scaled(long coefficient, String term) {
        return (coefficient == 1 ? "" : coefficient == -1 ? "-" : coefficient + " ") + term;
    }

    public static String added(List<String> terms) {
        return String.join(" + ", cut(terms, MAX_PIECES)).replace("+ -", "- ");
    }

    /** At most so many pieces. If some are left out, the last one counts them. */
    public static List<String> cut(List<String> pieces, int most) {
        if (pieces.size() <= most) {
            return pieces;
        }
        List<String> shown = new ArrayList<>(pieces.subList(0, most - 1));
        shown.add("... " + (pieces.size() - shown.size()) + " more");
        return shown;
    }
}
