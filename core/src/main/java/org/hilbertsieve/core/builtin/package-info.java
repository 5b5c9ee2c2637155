/** The built-in models, defined by their matrices. */
@NullMarked
package org.hilbertsieve.core.builtin;

import org.jspecify.annotations.NullMarked;
