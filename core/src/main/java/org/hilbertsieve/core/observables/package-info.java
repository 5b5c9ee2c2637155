/** Diagonal observables of shots: their formulas, the sums that a scan gathers, and estimates with errors. */
@NullMarked
package org.hilbertsieve.core.observables;

import org.jspecify.annotations.NullMarked;
