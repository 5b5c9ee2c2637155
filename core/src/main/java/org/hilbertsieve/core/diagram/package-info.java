/** Exact subspaces as binary decision diagrams, grown by saturation (Ciardo, Lüttgen and Siminiceanu, 2001). */
@NullMarked
package org.hilbertsieve.core.diagram;

import org.jspecify.annotations.NullMarked;
