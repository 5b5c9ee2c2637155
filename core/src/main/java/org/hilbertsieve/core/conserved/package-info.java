/**
 * Finds the sums and parities of Z strings that every move of a model conserves.
 *
 * <p>Each move, with any values of the qubits around it, must leave a sum unchanged. That gives linear conditions on
 * the coefficients, whose null space is kept as a sparse basis of exact integers. Parities are the null space over
 * GF(2) of the sets of qubits that moves flip. The basis is then rewritten to have short strings, few terms and few
 * distinct coefficients. With more levels, the total of the digits modulo any number is sought too.
 *
 * <p>To tell whether the quantities explain the subspaces, a model of up to 20 qubits is enumerated. In a larger one,
 * {@link Fragmentation} looks for two frozen states that agree on all quantities, and then tries a census by diagram on
 * a small budget. Both answers are proven.
 *
 * <p>A search is refused past 200,000 Z strings, of which there are qubits × 2^(range - 1), or 200 million steps of
 * elimination. A sum with a coefficient past 2^40 is given up, with a warning. A formula is cut short after 24 pieces,
 * but its terms stay whole.
 */
@NullMarked
package org.hilbertsieve.core.conserved;

import org.jspecify.annotations.NullMarked;
