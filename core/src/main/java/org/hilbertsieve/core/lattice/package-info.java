/** Graphs of sites, from lists of edges or from coordinates. */
@NullMarked
package org.hilbertsieve.core.lattice;

import org.jspecify.annotations.NullMarked;
