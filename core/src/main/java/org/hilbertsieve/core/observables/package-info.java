/**
 * Diagonal observables of shots: their formulas, the sums that a scan gathers, and estimates with errors.
 *
 * <p>The error of a formula is its standard deviation, with n - 1, over √n, so a single shot has none. Errors of
 * correlations and of mutual information come from the delta method. That is of first order, so it fails for the mutual
 * information of independent bits, and for balanced bits that always agree or always differ. An outcome that never
 * occurred adds nothing to any error. Negative weights that leave a negative probability make the mutual information
 * unknown.
 *
 * <p>Uniform values come from counting the paths of the subspace's diagram, and are exact to rounding. They are unknown
 * where the sums would visit more than two billion nodes, for a bit that no measurement wrote, and for a group whose
 * rows name different initial states. A warning names the selected values within two standard errors of them.
 *
 * <p>A formula may multiply out to 100,000 terms. Weighted repairs need every bit's density, so they count towards the
 * limit on observables times groups.
 */
@NullMarked
package org.hilbertsieve.core.observables;

import org.jspecify.annotations.NullMarked;
