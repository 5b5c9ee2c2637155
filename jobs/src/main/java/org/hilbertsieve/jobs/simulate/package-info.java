/** Writes ideal probabilities and ideal or noisy shots for every step of a model. */
@NullMarked
package org.hilbertsieve.jobs.simulate;

import org.jspecify.annotations.NullMarked;
