/** What every job shares: its Spark session, its summary and its errors. */
@NullMarked
package org.hilbertsieve.jobs;

import org.jspecify.annotations.NullMarked;
