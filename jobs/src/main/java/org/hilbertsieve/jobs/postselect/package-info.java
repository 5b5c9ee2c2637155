/** Keeps the shots that lie in the initial state's subspace. */
@NullMarked
package org.hilbertsieve.jobs.postselect;

import org.jspecify.annotations.NullMarked;
