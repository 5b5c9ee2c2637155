/**
 * The command line. A command only parses options and prints; the job does the work.
 *
 * <p>YARN fails a driver in cluster mode that ends without having started Spark, or that takes longer than
 * {@code spark.yarn.am.waitTime} to start it. There every command therefore starts Spark first.
 *
 * <p>The embedded Spark has four shuffle partitions for each core. It works in a scratch folder of its own, and deletes
 * those that killed runs have left. Its log is off unless the user asks for it, or names a file with
 * {@code -Dlog4j2.configurationFile}.
 */
@NullMarked
package org.hilbertsieve.jobs.cli;

import org.jspecify.annotations.NullMarked;
