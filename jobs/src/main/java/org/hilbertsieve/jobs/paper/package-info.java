/** Reproduces the data figures of the paper that introduced symmetry-protected subspace selection. */
@NullMarked
package org.hilbertsieve.jobs.paper;

import org.jspecify.annotations.NullMarked;
