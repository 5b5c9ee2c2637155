/**
 * What all readers of shots share: their options, the decoding of bits and weights, and the choice of columns.
 *
 * <p>No doubtful reading is silent: if a second one is plausible and would change the result, a warning or a refusal
 * names the option that selects it.
 *
 * <p>A column of numbers with a name like {@code shots} is taken for the bits only if no other could hold them. Weights
 * are guessed only if no state comes twice in a group, and never from a column with one value. In a frame of Spark's,
 * only the names are evidence. Columns named 0, 1, ... or {@code column_0}, ... count as an array, and so follow the
 * run's bit order. The letters g, r and e (ground, Rydberg, empty) always have site 0 first.
 *
 * <p>What must be held whole may have 512 MiB decompressed: a JSON document, an array in Fortran order, the arrays of a
 * {@code .npz} table, a batch of Arrow, or a CSV file with a set of counts in each row. JSON may nest 100 levels.
 */
@NullMarked
package org.hilbertsieve.jobs.shots;

import org.jspecify.annotations.NullMarked;
