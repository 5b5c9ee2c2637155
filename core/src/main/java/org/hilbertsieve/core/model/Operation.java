package org.hilbertsieve.core.model;

import java.io.Serializable;

/** A matrix, already in the measured basis, on distinct sites. Nobody may change {@code sites}. */
public record Operation(Matrix matrix, int[] sites) implements Serializable {}
