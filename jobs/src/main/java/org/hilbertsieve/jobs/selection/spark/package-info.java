/**
 * Post-selection on Spark's own rows.
 *
 * <p>This path scans again for each further table. With chi it keeps a copy of the rows on the executors' disks
 * instead. Spark's rows have no order, so repairs are drawn by their content, with a shuffle, and differ from those of
 * the product's own reader.
 */
@NullMarked
package org.hilbertsieve.jobs.selection.spark;

import org.jspecify.annotations.NullMarked;
