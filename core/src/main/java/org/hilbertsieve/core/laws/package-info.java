/**
 * Finds and proves the laws of one pass of a circuit, by carrying observables backwards through it.
 *
 * <p>A law is a sum of Z strings with whole coefficients, or a single Z string, whose value is certain at the end.
 *
 * <ol>
 *   <li>The candidates are Z on each qubit, and then ZZ and ZZZ on qubits that share gates or have adjacent bits.
 *   <li>All candidates are carried backwards together, as sums of Pauli strings. A law stays short while other
 *       combinations grow. So when the table is full, its lightest rows are cut, and with them the combinations that
 *       need those rows.
 *   <li>The combinations that have a certain value in the initial state are rounded to whole coefficients.
 *   <li>Each is carried back again to prove it, as {@link Certificate} explains. What the proof drops goes into the
 *       leak bound. By default, a law that cannot be proved to within 1e-6 is given up.
 * </ol>
 *
 * <p>Parities of any length are carried back as products of one-qubit operators. Both searches take time in proportion
 * to the number of gates.
 *
 * <p>A law is missed if it needs strings on more than three qubits and is no parity, if it spreads over more Pauli
 * strings than the table holds, or if the counted budget runs out. The filter is then weaker, but still sound.
 */
@NullMarked
package org.hilbertsieve.core.laws;

import org.jspecify.annotations.NullMarked;
