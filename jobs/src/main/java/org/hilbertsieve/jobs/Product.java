package org.hilbertsieve.jobs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The product's name and version, and the files that it ships inside its jar. */
public final class Product {
    public static final String NAME = "hilbert-sieve";
    public static final String VERSION =
            resource("/org/hilbertsieve/version.txt").strip();

    private Product() {}

    /** The text of a file in the jar, by its absolute name. */
    public static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Product.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
