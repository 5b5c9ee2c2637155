/**
 * What a run can reach: the exact subspace of its moves, within the laws of one pass of its circuit.
 *
 * <p>Selection gives a diagram, a breadth-first search and the rules about a second's work each. Then a diagram and the
 * rules get their whole budgets. {@code --method exact} and {@code --max-nodes} give the diagram its whole budget
 * first, since only it has a size. Observables also ask for a diagram where rules would do, to get their uniform
 * values; a small {@code --max-nodes} cuts that try short.
 *
 * <p>Under {@code --method chi}, a diagram is built if 5,000,000 steps are enough, so that false rejections can be
 * counted. The share of caught bit flips is a mean over up to 1,024 members.
 */
@NullMarked
package org.hilbertsieve.core.reach;

import org.jspecify.annotations.NullMarked;
