/**
 * Counts, lists and samples one subspace, and tests states for membership.
 *
 * <p>A draw depends on the subspace, the seed and its own number alone, and not on the engine, the cluster or the
 * number of draws. The summary repeats the first 20.
 */
@NullMarked
package org.hilbertsieve.jobs.subspace;

import org.jspecify.annotations.NullMarked;
