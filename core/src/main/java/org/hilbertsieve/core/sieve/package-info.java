/**
 * The test of shots, and its figures. It sees packed bits and weights, and knows no file and no table.
 *
 * <p>A shot that breaks one of the first four conserved quantities is rejected with no walk or search. The summary
 * counts broken laws for at most 32 quantities, sought up to range 3, or range 1 in a large model.
 *
 * <p>Where rules are unfinished, the default method descends by those found so far, searches on with chi, and also
 * keeps whatever chi alone keeps. Where rows name their own initial states, the rules have a default budget of 4,000,
 * and up to 128 cheap subspaces also get a diagram, which is faster for each shot.
 *
 * <p>To notice a wrong bit order, the first 4,096 rows of each task, and then one in 1,021, are also read from the
 * other end. A warning follows if that fits at least 1.5 times the weight, by more than chance.
 *
 * <p>A weighted repair draws each nearest member in proportion to the product of its bits' frequencies in the group's
 * kept shots. One shot with 0 and one with 1 are added to each frequency, and weights that are no counts are first
 * scaled to the number of rows. An incremental run uses the kept shots so far. A shot that chi wrongly rejected has
 * distance 0.
 */
@NullMarked
package org.hilbertsieve.core.sieve;

import org.jspecify.annotations.NullMarked;
