/** SQL functions for notebooks, through a Spark extension. */
@NullMarked
package org.hilbertsieve.jobs.sql;

import org.jspecify.annotations.NullMarked;
