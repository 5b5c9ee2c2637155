/**
 * Fermionic operators: reads them from integrals, and maps them to qubits. Only {@code pauli} calls this package.
 *
 * <p>Under Jordan-Wigner, qubit j holds the occupation of mode j. Under the parity mapping it holds the parity of modes
 * 0 to j. With spins interleaved, orbital p has the modes 2p (up) and 2p + 1 (down). An FCIDUMP without its line for
 * the core energy is refused as cut off.
 */
@NullMarked
package org.hilbertsieve.core.fermion;

import org.jspecify.annotations.NullMarked;
