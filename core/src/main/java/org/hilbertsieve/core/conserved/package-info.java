/** Finds the sums and parities of Z strings that every move of a model conserves. */
@NullMarked
package org.hilbertsieve.core.conserved;

import org.jspecify.annotations.NullMarked;
