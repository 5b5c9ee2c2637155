/**
 * Completes a model's moves into rules by which greedy descent always ends at the representative (Knuth and Bendix). A
 * site has any number of levels, and a state is a digit for each site, ordered as its text sorts.
 *
 * <ol>
 *   <li>Each move is pointed from the greater pattern to the lesser, which makes it a rule.
 *   <li>Where the left sides of two rules overlap, each is applied to the joint pattern, and descent goes on until no
 *       rule applies. If the two ends differ, they are a new rule.
 *   <li>Narrow patterns come first. Stopping at n sites is then exact for n sites, even where the rules never end.
 * </ol>
 *
 * <p>Each subspace now has just one state that holds no left side, so counting those states counts the subspaces.
 * Unfinished rules never give a count or an exact test.
 *
 * <h2>Two forms</h2>
 *
 * <p>The form follows from the gates, never from a model's name.
 *
 * <ul>
 *   <li>Words serve chains whose moves are the same everywhere but near the ends. A rule is two words, valid at every
 *       place, and an automaton of the left sides counts the states.
 *   <li>Masks serve rings, grids and scattered gates. A rule is two patterns on a set of sites, and a decision diagram
 *       counts the states.
 * </ul>
 *
 * <p>A census briefly tries both directions and other orders of the levels, renumbers scattered sites, and goes on with
 * the order that got furthest. A representative depends on the order, so selection keeps the model's own.
 *
 * <h2>Recurrences</h2>
 *
 * <p>A recurrence is proved where finitely many rules serve every length and their automaton has at most 500 states.
 * Otherwise it is fitted, and must match at least six more counts than were needed to fix it. It may have 100 terms.
 * The growth rate is its limit for long chains, so 1 where the count grows as a power of n. Without a recurrence it is
 * the geometric mean over the last two sites.
 *
 * <h2>The budget</h2>
 *
 * <p>A budget of N rules allows 25,000 N + 1,000,000 steps for completing and counting together, and 8,000 N bytes + 4
 * MB of tables, but at most a third of the heap. After about 10^8 steps, a run that is still growing ends if its pace
 * would need twice the steps that are left. A larger budget puts that verdict off.
 *
 * <p>The default fits {@code f4} on an open chain of 200 but not of 1,000, and a count of the blockade's subspaces on
 * 8x8 but not on 16x16.
 */
@NullMarked
package org.hilbertsieve.core.rules;

import org.jspecify.annotations.NullMarked;
