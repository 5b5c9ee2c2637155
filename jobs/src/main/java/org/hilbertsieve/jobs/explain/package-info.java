/** Reports a model's edit maps and the conserved quantities that they imply. */
@NullMarked
package org.hilbertsieve.jobs.explain;

import org.jspecify.annotations.NullMarked;
