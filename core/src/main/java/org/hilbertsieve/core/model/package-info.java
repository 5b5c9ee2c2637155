/** The one model type that every source ends in: gates, their edit maps and their matrices. */
@NullMarked
package org.hilbertsieve.core.model;

import org.jspecify.annotations.NullMarked;
