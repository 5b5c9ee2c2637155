/**
 * Lists input files, tells their formats, and makes one table of shots of them.
 *
 * <p>A file is read once, however often it is named. A result folder stands for its table if it has only one. A column
 * that is text in one Parquet file and a number in another is refused, as is a cut-off file.
 *
 * <p>One task reads the whole of a file that is compressed, is not UTF-8, or has line breaks inside cells. Past the
 * first part of a split file, a bad line is named by its byte offset. Text tables with several columns, JSON and Arrow
 * take one more pass than Parquet, to find the columns' types.
 */
@NullMarked
package org.hilbertsieve.jobs.input;

import org.jspecify.annotations.NullMarked;
