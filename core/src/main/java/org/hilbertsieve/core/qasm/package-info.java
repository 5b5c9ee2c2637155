/**
 * Reads OpenQASM 2 and 3.
 *
 * <h2>What is read</h2>
 *
 * <ul>
 *   <li>Declarations: {@code qreg}, {@code creg}, {@code qubit}, {@code bit}, {@code gate}, {@code let}, {@code input},
 *       {@code bool}, {@code int}, {@code uint}, {@code float} and {@code angle}.
 *   <li>Operands: members, whole registers, slices, sets of indices and physical qubits.
 *   <li>Modifiers: {@code ctrl}, {@code negctrl}, {@code inv} and {@code pow}, whose exponent may be 1,000,000. A gate
 *       under a fractional power, or in a {@code unitary} pragma, may have 6 qubits.
 *   <li>Arithmetic: {@code + - * / % **}, {@code pi}, the trigonometric functions and their inverses, {@code exp},
 *       {@code ln}, {@code log}, {@code sqrt}, {@code floor} and {@code ceiling}. Version 2 adds {@code ^}. Version 3
 *       adds {@code tau} and {@code euler}, unless a variable has that name.
 *   <li>Structure: {@code for} over a range or a set, outside definitions; {@code box}; {@code if} and {@code else};
 *       {@code switch}.
 *   <li>Conditions: bits, registers with bit 0 lowest, whole numbers, bitstrings and truth values, with comparisons,
 *       logical and bitwise operators, shifts, and casts to {@code bool}, {@code bit}, {@code uint} and {@code int}.
 *   <li>Assignments: of a measurement to bits, and of a condition's value to bits, a {@code bool}, or an {@code int} or
 *       {@code uint} that was declared without a value.
 *   <li>Pragmas: Braket's {@code unitary}, {@code verbatim}, and {@code result} in the z basis. Noise and unknown
 *       pragmas give a warning.
 * </ul>
 *
 * <p>These have no effect: {@code barrier}, {@code delay}, Qiskit's opaque {@code delay_N}, Quantinuum's {@code sleep},
 * {@code orderN} and {@code groupN}, annotations, and a {@code reset} before a qubit's first gate. Curly quotes,
 * no-break spaces and comments after {@code #} are accepted, since people paste circuits from documents.
 *
 * <p>Besides what docs/circuits.md lists, these are refused: a recursive definition, a modifier on a gate that resets,
 * and a cast to an {@code int} that may overflow.
 *
 * <h2>Built-in gates</h2>
 *
 * <p>{@link GateLibrary} lists them. Those of {@code qelib1.inc} and {@code stdgates.inc} are always in force, and
 * Quantinuum's with {@code hqslib1.inc}. There {@code cu3} controls a matrix of determinant 1, and {@code c3sqrtx}
 * controls {@code sxdg}. Braket's are in force in version 3 with no include, with {@code braket_gates.inc}, or after a
 * Braket pragma.
 */
@NullMarked
package org.hilbertsieve.core.qasm;

import org.jspecify.annotations.NullMarked;
