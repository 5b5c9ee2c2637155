/**
 * The built-in models, defined by their matrices.
 *
 * <p>Under the zero boundary, a gate that could act only by changing a qubit beyond the ends is left out, diagonal and
 * all. Subspaces do not depend on the order of gates, but a simulation does; docs/simulate.md gives that order.
 */
@NullMarked
package org.hilbertsieve.core.builtin;

import org.jspecify.annotations.NullMarked;
