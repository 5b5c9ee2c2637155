package org.hilbertsieve.core;

/** Hears how long work is going. A listener may drop reports, so call it freely, though not from an inner loop. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = message -> {};

    void report(String message);

    /** A message that should not be dropped, such as the cost of work that is about to start. */
    default void announce(String message) {
        report(message);
    }
}
