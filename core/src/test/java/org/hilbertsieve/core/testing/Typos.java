package org.hilbertsieve.core.testing;

import java.util.Random;

/** Seeded damage to a valid text, for fuzzing a parser. */
public final class Typos {
    private static final String CHARACTERS = "()[]{}\"'\\,;:#%&*@!|>+-./=_ \t\n0019eEjIXYZq\0é";

    private Typos() {}

    /** The text after one to three cuts, insertions or copies. */
    public static String in(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0 && damaged.length() > 0; edits--) {
            int from = random.nextInt(damaged.length());
            int to = Math.min(damaged.length(), from + 1 + random.nextInt(6));
            switch (random.nextInt(8)) {
                case 0 -> damaged.setLength(from);
                case 1, 2 -> damaged.delete(from, to);
                case 3, 4 -> damaged.insert(random.nextInt(damaged.length()), damaged.substring(from, to));
                default -> damaged.insert(from, CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
            }
        }
        return damaged.toString();
    }
}
