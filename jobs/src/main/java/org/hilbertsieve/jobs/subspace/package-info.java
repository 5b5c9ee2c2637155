/** Counts, lists and samples one subspace, and tests states for membership. */
@NullMarked
package org.hilbertsieve.jobs.subspace;

import org.jspecify.annotations.NullMarked;
