/**
 * Tells which files an incremental run has yet to read.
 *
 * <p>A file waits for the next run if it is empty, is named like {@code *.tmp} or {@code *.part}, lacks its Parquet
 * footer or its closing JSON bracket, grows within a second, or is open for writing, which Linux and HDFS can tell.
 *
 * <p>A file counts as renamed if its size, its time and its first and last 16 KiB are those of one that was read. It
 * counts as changed if its size or its time differs.
 */
@NullMarked
package org.hilbertsieve.jobs.intake;

import org.jspecify.annotations.NullMarked;
