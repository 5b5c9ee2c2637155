/**
 * A Hamiltonian's matrix on a subspace.
 *
 * <p>A matrix is real unless a term makes it complex, and may have 2^31 elements. A sample of 200 rows tells before the
 * work whether it fits the heap.
 */
@NullMarked
package org.hilbertsieve.core.matrix;

import org.jspecify.annotations.NullMarked;
