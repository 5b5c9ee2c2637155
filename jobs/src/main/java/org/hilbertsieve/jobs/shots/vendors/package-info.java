/**
 * The documents in which vendors and SDKs return results.
 *
 * <ul>
 *   <li>In a Qiskit result, counts and memory must agree.
 *   <li>{@code sweep} numbers the points of an array's leading axes, row by row. In an Executor's result with flips,
 *       where no Sampler has marked the axis of randomizations, it counts those too and so does not group.
 *   <li>In a Cirq result, a digit above 1 makes a shot of qubits invalid.
 *   <li>A failed executable of a Braket program set gives a warning, and a failed analog shot is invalid.
 *   <li>In IonQ's version 2, the program's register goes before {@code output_all}.
 *   <li>In a result of Helios, a tag such as {@code c[2]} sets one bit, and the values of a repeated tag are joined in
 *       order.
 * </ul>
 */
@NullMarked
package org.hilbertsieve.jobs.shots.vendors;

import org.jspecify.annotations.NullMarked;
