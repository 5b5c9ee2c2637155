/**
 * Writes ideal probabilities and ideal or noisy shots for every step of a model.
 *
 * <p>The ideal table holds probabilities of 1e-20 or more. The summary lists at most 1,000 evenly spaced steps, with
 * occupations while steps times qubits is at most 20,000. Its {@code norm} is the total probability before scaling, and
 * a drift past 1e-6 gives a warning. Its {@code in_subspace} judges whole states, so where qubits go unmeasured,
 * post-selection can keep more shots than that.
 */
@NullMarked
package org.hilbertsieve.jobs.simulate;

import org.jspecify.annotations.NullMarked;
