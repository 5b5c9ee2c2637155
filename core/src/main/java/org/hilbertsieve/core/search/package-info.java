/**
 * Searches that walk the string interaction graph state by state: chi, and breadth-first enumeration.
 *
 * <p>Chi returns the same end and the same path length as the paper's literal algorithm, which the tests keep as
 * {@code LiteralChi}. Four devices make it fast.
 *
 * <ul>
 *   <li>Look-up tables tell which of 64 moves apply. A model with more than 262,144 moves, or 16 MB of tables, reads
 *       each gate in turn instead, and does not prune.
 *   <li>Pruning skips the moves that cannot lead below the best state so far, as {@link CompiledMoves} explains. This
 *       helps most on open chains.
 *   <li>The last two layers of a step are not stored, since only their minimum matters. So a step holds the states
 *       within μ - 2 moves: at most 2,000,000, or 8,000,000 / w for states of w words past 256 qubits.
 *   <li>Each thread caches finished searches in 4 to 48 MB, by its share of the heap, and the states along their paths
 *       in a quarter as much. A full cache starts afresh. No result depends on it.
 * </ul>
 */
@NullMarked
package org.hilbertsieve.core.search;

import org.jspecify.annotations.NullMarked;
