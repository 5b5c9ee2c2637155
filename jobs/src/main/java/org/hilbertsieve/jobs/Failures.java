package org.hilbertsieve.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.UserException;

/** Finds what the user can mend inside the layers in which Spark and Hadoop wrap an error. */
public final class Failures {
    private static final int MAX_CAUSES = 32;
    private static final List<String> FULL_DISK =
            List.of("No space left on device", "Disk quota exceeded", "DiskSpace quota of", "NameSpace quota");

    private Failures() {}

    public static Optional<UserException> mendable(Throwable failure) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = failure; cause != null && causes.size() < MAX_CAUSES; cause = cause.getCause()) {
            causes.add(cause);
        }
        for (Throwable cause : causes) {
            if (cause instanceof UserException mendable) {
                return Optional.of(mendable);
            }
        }
        for (Throwable cause : causes) {
            if (cause instanceof OutOfMemoryError) {
                return Optional.of(new UserException(
                        "The run ran out of memory (" + cause.getMessage() + "). Give it more: set"
                                + " HILBERT_SIEVE_MEMORY, or pass --driver-memory and --executor-memory to spark-submit.",
                        failure));
            }
            String message = String.valueOf(cause.getMessage());
            Optional<String> full = FULL_DISK.stream().filter(message::contains).findFirst();
            if (full.isPresent()) {
                return Optional.of(new UserException(
                        "A disk is full (" + full.get() + "). No earlier result was harmed. Free space at --output"
                                + " and in Spark's scratch folder (spark.local.dir), then run again.",
                        failure));
            }
        }
        return Optional.empty();
    }
}
