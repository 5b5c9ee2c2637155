/**
 * Splits a circuit into the blocks that keep a law, whose edit maps are its moves.
 *
 * <p>Any blocks whose product is the circuit are sound, so several splits are tried. The one with the most conserved
 * sums wins, then the one with the most parities, then the one with the most blocked qubits.
 *
 * <ol>
 *   <li>As written: each gate is a block, and so is a defined gate on up to 6 qubits.
 *   <li>Searched: blocks of up to 6 qubits and 128 entangling gates are cut from the front of the circuit. A block ends
 *       when it keeps the number of ones, or in a second search their parity. If none does, the one with the most
 *       classes is cut. A block may end with one-qubit gates whose inverses start the next, which undoes a transpiler's
 *       merging of them.
 *   <li>Searched without swaps: the same, after the swaps are taken out and the qubits renamed. This holds for one pass
 *       only, and is used where the measurements reorder wires or leave some out.
 * </ol>
 *
 * <p>Last, each independent part of up to 10 qubits is multiplied out if that is cheap. It becomes one block if it then
 * connects other states than its blocks do. For one pass, flips that are left over are moved to the start, where they
 * only change the initial state.
 *
 * <h2>Tolerance</h2>
 *
 * <p>By default the tolerance is lowered in steps of ten until the leak bound is under 1e-6. A tolerance that the user
 * set is lowered only when the dropped elements add up to 1,000 times it. In the summary, {@code largest_dropped} is
 * the largest element between two classes of a block, {@code smallest_kept} is the smallest that a class needs to hold
 * together, and {@code model.dropped_sum} adds up each block's largest dropped element.
 */
@NullMarked
package org.hilbertsieve.core.blocks;

import org.jspecify.annotations.NullMarked;
