/** The kernels of the graph engine, which contracts the graph of all states and labels what is left tile by tile. */
@NullMarked
package org.hilbertsieve.core.census;

import org.jspecify.annotations.NullMarked;
