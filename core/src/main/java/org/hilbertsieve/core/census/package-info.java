/**
 * The kernels of the graph engine, which contracts the graph of all states and labels what is left tile by tile.
 *
 * <ol>
 *   <li>Order. The qubits are ordered so that each leading run of them holds many whole gates. The last ones, as many
 *       as {@code --block-qubits} says, are the trailing qubits.
 *   <li>Contract. The leading qubits are labelled with their components, one qubit at a time, and so are the trailing
 *       ones. No step visits single states. A block is one leading label, a vertex is a block with a trailing label,
 *       and the moves that cross the split are the edges.
 *   <li>Label. Blocks are dealt into tiles, cut where few edges pass, and a task labels each tile with a union-find.
 *       Components that no edge leaves are subspaces, and are only counted.
 *   <li>Merge. The other components, and the edges between tiles, are the remainder. One JVM merges it in {@link
 *       Remainder}, or executors contract it {@link Round} by round.
 *   <li>Write. Tasks label their tiles again, and write the rows.
 * </ol>
 *
 * <p>The hard case is many weak gates on scattered sites: little contracts, most edges are cut, and the remainder is
 * nearly as large as the contracted graph.
 *
 * <h2>Limits</h2>
 *
 * <p>A plan is refused before any task runs if it passes one of these:
 *
 * <ul>
 *   <li>62 qubits, which is 31 sites of up to 4 levels, 20 of up to 8, or 15 of more;
 *   <li>2^41 vertices and edges in the contracted graph;
 *   <li>192 MB for each of the two shared labellings;
 *   <li>2^28 for twice the vertices of one block plus its edges.
 * </ul>
 */
@NullMarked
package org.hilbertsieve.core.census;

import org.jspecify.annotations.NullMarked;
