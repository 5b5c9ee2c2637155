/**
 * Reads Hamiltonians as sums of Pauli strings, and finds their edit maps.
 *
 * <h2>Edit maps</h2>
 *
 * <p>Terms that flip the same qubits form a group, and are summed before any element is compared with the tolerance. A
 * Z that every term of a group holds changes only a sign and is dropped, so the length of a Jordan-Wigner string does
 * not matter. The qubits on whose Z the terms differ are the group's controls.
 *
 * <ul>
 *   <li>With up to 12 flipped and controlling qubits, or up to 16 flipped and no control, every pattern is tried. That
 *       is exact.
 *   <li>With up to 16 flipped qubits and more controls, a pattern of the flipped qubits moves unless its element
 *       vanishes whatever the controls hold. For fermions, the controls that tell the occupations of the changed modes
 *       are still kept, if they and the flipped qubits are at most 16.
 *   <li>With more than 16 flipped qubits, pieces of up to 8 flip freely.
 * </ul>
 *
 * <p>The last two can make a subspace too large, and warn. With spins blocked and spatial symmetry on, Jordan-Wigner
 * gave the exact size for N2 up to cc-pVDZ (56 qubits). Bravyi-Kitaev did on 20 qubits, but gave 2^31 states instead of
 * 126,608,256 on 36.
 *
 * <h2>Reading</h2>
 *
 * <p>Equal strings add up, and Paulis on one qubit multiply in the order written. Rows may have a title, a header,
 * quotes, semicolons, tabs and decimal commas. A line break ends a term unless the next line starts with {@code *} or
 * an at sign. A {@code SparseObservable} may hold projectors: 0 and 1 on the eigenstates of Z, + and - on those of X,
 * and r and l on those of Y.
 *
 * <p>Whatever could be misread is refused with its place: symbolic coefficients, named wires, two kinds of label in one
 * sum, a repeated dictionary key, {@code 50%} and {@code 1//2} (which look like comments), a spreadsheet's {@code #N/A}
 * or {@code (1.5)}, and an operator that NumPy shortened with dots. Dense labels of unknown order give a warning unless
 * the sum is mirror-symmetric. A printed {@code SparsePauliOp} keeps eight digits, and OpenFermion prints no term below
 * 1e-8.
 */
@NullMarked
package org.hilbertsieve.core.pauli;

import org.jspecify.annotations.NullMarked;
