/** Reads measurements in any supported format into one table shape. The parsers are free of Spark. */
@NullMarked
package org.hilbertsieve.jobs.shots;

import org.jspecify.annotations.NullMarked;
