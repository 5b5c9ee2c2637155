/** Reads OpenQASM circuits, and splits them into the blocks that keep a law. */
@NullMarked
package org.hilbertsieve.core.circuit;

import org.jspecify.annotations.NullMarked;
