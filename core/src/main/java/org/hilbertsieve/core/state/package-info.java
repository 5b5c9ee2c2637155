/** Basis states of any width, and how users spell them. */
@NullMarked
package org.hilbertsieve.core.state;

import org.jspecify.annotations.NullMarked;
