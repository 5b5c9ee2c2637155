/** Writes a result folder so that it is whole or absent, whatever kills the run. */
@NullMarked
package org.hilbertsieve.jobs.result;

import org.jspecify.annotations.NullMarked;
