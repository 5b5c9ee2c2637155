/**
 * Writes a result folder so that it is whole or absent, whatever kills the run.
 *
 * <h2>The commit</h2>
 *
 * <ol>
 *   <li>The whole result is staged in a hidden folder beside it.
 *   <li>A {@link Journal} of the files to add and to delete is renamed into place. Before this, a kill or a failure
 *       leaves the old result untouched. After it the commit is pending, and the next run finishes it if this one
 *       cannot.
 *   <li>The staged result is put in place. Hadoop cannot exchange two folders, so between two renames the name is
 *       absent, with both results whole in the hidden folder. On object stores a rename is a copy, so files move one by
 *       one, as they do in incremental runs. {@code _SUCCESS} then goes first and returns last.
 *   <li>The journal is deleted.
 * </ol>
 *
 * <p>The protocol takes an atomic rename for granted only on the local disk and HDFS, and does not rely on exclusive
 * creation. It needs consistent listings, which S3, GCS and Azure give. Files are not synced to disk.
 *
 * <h2>Other writers</h2>
 *
 * <p>{@link WriterLock} admits one writer, and {@link Commit} explains why one that wakes from a pause loses no row. On
 * an object store its late step can still restore an older summary, report or ledger, delete {@code _SUCCESS}, or
 * complete the copy of a file of rows that an overwrite has since removed. The woken run undoes that before it exits.
 * If it cannot, the next run finds the harm through the {@link Manifest}.
 *
 * <p>Before an incremental run adds to a result, it compares the files with the manifest. If they differ, or there is
 * no manifest, it counts each table's rows, and refuses the result if its runs recorded another number.
 */
@NullMarked
package org.hilbertsieve.jobs.result;

import org.jspecify.annotations.NullMarked;
