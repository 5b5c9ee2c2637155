package org.hilbertsieve.core.simulation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How close a distribution P is to the ideal one, Q.
 *
 * @param fidelity the paper's 1 - D(P, Q) / D(uniform, Q); null if the divisor is not positive
 * @param hellinger the Hellinger fidelity, (Σ √(PQ))²
 * @param totalVariation the total variation distance, Σ |P - Q| / 2
 */
public record Scores(@Nullable Double fidelity, double hellinger, double totalVariation) implements Serializable {}
