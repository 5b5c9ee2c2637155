/**
 * Readers of shots in lines of text.
 *
 * <p>Byte-order marks, UTF-16, any line ends, quotes, stray spaces, empty rows, the letter case of headers and a
 * repeated header change nothing. A header that is repeated in another order is refused. Cells are separated by tabs,
 * semicolons, commas, bars, colons or spaces. A {@code #} after a space starts a comment if it follows a row's bits or
 * weight. The spreadsheet spellings {@code '0011} and {@code ="0011"} are read as 0011.
 *
 * <p>A line may have 16 MiB, and a quoted cell 1,000 lines.
 */
@NullMarked
package org.hilbertsieve.jobs.shots.text;

import org.jspecify.annotations.NullMarked;
