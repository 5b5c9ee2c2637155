/**
 * Reads the circuits that {@code cirq.to_json} writes.
 *
 * <h2>What is read</h2>
 *
 * <ul>
 *   <li>Powers of X, Y, Z, H, CX, CY, CZ, SWAP, ISWAP, XX, YY, ZZ, CCX, CCY and CCZ.
 *   <li>{@code rx}, {@code ry}, {@code rz}, {@code ms}, CSWAP, {@code PhasedXPowGate}, {@code PhasedXZGate},
 *       {@code PhasedISwapPowGate}, {@code FSimGate}, {@code PhasedFSimGate}, {@code QasmUGate}, {@code MatrixGate},
 *       {@code QubitPermutationGate}, {@code PhaseGradientGate}, {@code ParallelGate}, {@code qft}, and Google's SYC
 *       and WILLOW.
 *   <li>Diagonal gates, global phases, Clifford gates on up to 6 qubits, and Pauli strings and their phasors.
 *   <li>Controls with any values, inverses, and {@code CircuitOperation} with its repetitions and its maps of qubits,
 *       keys and parameters.
 *   <li>Measurements, resets and classical controls: keys, bit masks, and SymPy's comparisons and logic.
 * </ul>
 *
 * <p>Tags, identities and waits have no effect. Noise channels and confusion maps give a warning. A key that is
 * measured more than once has no bits, because its shots come from different points of the circuit; conditions can
 * still read it. Qubits of other classes than {@code LineQubit}, {@code GridQubit} and {@code NamedQubit} are sorted by
 * their fields, in the file's order.
 *
 * <p>These are refused: qudits, {@code repeat_until}, a Clifford gate under a control, a phasor whose string holds an
 * identity, a condition on a key that is measured both inside and outside a subcircuit, all other gates, and JSON that
 * nests deeper than 400.
 */
@NullMarked
package org.hilbertsieve.core.cirq;

import org.jspecify.annotations.NullMarked;
