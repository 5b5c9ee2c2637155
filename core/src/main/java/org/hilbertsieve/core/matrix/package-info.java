/** A Hamiltonian's matrix on a subspace. */
@NullMarked
package org.hilbertsieve.core.matrix;

import org.jspecify.annotations.NullMarked;
