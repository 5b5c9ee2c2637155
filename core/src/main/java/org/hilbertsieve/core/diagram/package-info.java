/**
 * Exact subspaces as binary decision diagrams, grown by saturation (Ciardo, Lüttgen and Siminiceanu, 2001).
 *
 * <p>A diagram has one level for each qubit, and is built in three steps.
 *
 * <ol>
 *   <li>{@link GateReduction} drops redundant gates. Hopping on a grid, or between all pairs, then costs what a chain
 *       does.
 *   <li>{@link OrderSearch} orders the qubits so that few of them share a gate across any cut, since the width tends to
 *       be exponential in that number. The model's order stays unless another is clearly narrower. No answer depends on
 *       it.
 *   <li>{@link Saturation} closes each node, from the bottom up, under the gates that start at its level.
 * </ol>
 *
 * <p>The size is then a count of paths, membership is a walk of up to eight levels a step, a draw is a weighted walk,
 * and the nearest member is a shortest path. If the qubits were reordered, a listing costs a sort. If the diagram is
 * also large in the model's order, a draw costs up to one pass over it for each qubit.
 *
 * <h2>The budget</h2>
 *
 * <p>A budget of N nodes allows N nodes at once and 5N + 1,000,000 steps. The default is lower with a heap under 1.3
 * GB. The nodes made on the way are often 20 to 150 times those of the finished diagram. Unused ones are collected when
 * the budget is full, but making them again is slow. A census may find one subspace that is not frozen for every 40
 * nodes of the budget.
 *
 * <p>{@link Forecast} may end a run early, but only after an eighth of the steps and at least 5,000,000. It does so
 * when, at the pace of each of four levels in a row, the run would need twice its budget.
 */
@NullMarked
package org.hilbertsieve.core.diagram;

import org.jspecify.annotations.NullMarked;
