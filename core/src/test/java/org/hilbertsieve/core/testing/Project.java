package org.hilbertsieve.core.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Files outside the class path. Tests run in a module's folder. */
public final class Project {
    public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    private Project() {}

    /**
     * A file of other people's measurements, circuits or Hamiltonians, such as {@code shots/cirq/ResultDict.json}. They
     * are not part of the project, so the calling test is skipped unless {@code HILBERT_SIEVE_DATA} names their folder.
     */
    public static Path publicData(String name) {
        String folder = System.getenv("HILBERT_SIEVE_DATA");
        assumeTrue(folder != null && Files.isDirectory(Path.of(folder)), "HILBERT_SIEVE_DATA names no folder");
        return Path.of(folder, name);
    }
}
