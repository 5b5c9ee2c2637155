/** Measures how often chi fails at each depth, and recommends one. */
@NullMarked
package org.hilbertsieve.jobs.calibrate;

import org.jspecify.annotations.NullMarked;
