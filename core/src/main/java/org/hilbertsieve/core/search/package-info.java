/** Searches that walk the string interaction graph state by state: chi, and breadth-first enumeration. */
@NullMarked
package org.hilbertsieve.core.search;

import org.jspecify.annotations.NullMarked;
