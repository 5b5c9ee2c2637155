/** Draws a summary as one page that opens offline. */
@NullMarked
package org.hilbertsieve.jobs.report;

import org.jspecify.annotations.NullMarked;
