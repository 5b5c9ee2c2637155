/** Compares measured distributions with ideal ones, group by group. */
@NullMarked
package org.hilbertsieve.jobs.fidelity;

import org.jspecify.annotations.NullMarked;
