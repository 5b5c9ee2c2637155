/** Ideal and noisy evolution of a model, and the measures that compare their outcomes. */
@NullMarked
package org.hilbertsieve.core.simulation;

import org.jspecify.annotations.NullMarked;
