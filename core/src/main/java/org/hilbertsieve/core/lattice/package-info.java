/**
 * Graphs of sites, from lists of edges or from coordinates.
 *
 * <p>A site without neighbours, and a distance within 0.1% of the radius, are likely mistakes and give a warning. A
 * graph may have a million edges.
 */
@NullMarked
package org.hilbertsieve.core.lattice;

import org.jspecify.annotations.NullMarked;
