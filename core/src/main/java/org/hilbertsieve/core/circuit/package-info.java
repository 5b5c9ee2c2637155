/**
 * A circuit as matrices on wires, whatever file it came from.
 *
 * <p>A circuit that measures, resets or branches in the middle is rewritten as one that measures only at its end, and
 * whose bits have the same probabilities. Added wires start at 0, and come after the declared ones.
 *
 * <ul>
 *   <li>A measurement, followed by a gate that changes the qubit's value, becomes a {@code cx} onto an added wire,
 *       {@code q[0] at measurement 1}, which the bit reads.
 *   <li>After a reset, a qubit that was used goes on with an added wire, {@code q[0] after reset 1}.
 *   <li>A condition becomes controls on the wires that hold its bits. A wide one is first computed into added wires,
 *       {@code condition 1}.
 *   <li>A measurement or a reset under a condition becomes a controlled copy onto an added wire, or a controlled swap
 *       with one.
 *   <li>Cirq's {@code invert_mask}, or an {@code x} on both sides of a last measurement, becomes a flip before the
 *       measurement.
 * </ul>
 *
 * <p>An {@code x} inside a definition prepares the state only if the same statement first resets that qubit and nothing
 * used the qubit before, as in Qiskit's {@code initialize}. Any other is a gate, and so is one under a condition or in
 * a subcircuit.
 *
 * <p>A parameter without a value gets one between 0.3 and 1.3, which depends only on its name, so that runs repeat. It
 * may stand in sums, products, quotients, whole powers, the exponent of a positive number, {@code sin}, {@code cos},
 * {@code tan} and {@code exp}. Every other use is refused, since one value cannot stand for all there. A warning says
 * when a whole angle outside definitions is tiny, but not when only one of its terms is.
 *
 * <p>{@link Limits} holds the bounds on a circuit.
 */
@NullMarked
package org.hilbertsieve.core.circuit;

import org.jspecify.annotations.NullMarked;
