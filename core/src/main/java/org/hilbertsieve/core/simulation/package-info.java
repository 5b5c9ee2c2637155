/**
 * Ideal and noisy evolution of a model, and the measures that compare their outcomes.
 *
 * <p>Each gate is split into its classes of patterns, and only the amplitudes that it changes are touched. If every
 * gate is real up to a phase, so is the arithmetic. Elements within the tolerance of zero count as zero here too. Swaps
 * that were read as routing are undone between the passes of a circuit.
 *
 * <p>A noisy trajectory runs only the subspaces in which it has amplitude, as {@link Trajectories} explains. All
 * trajectories share the steps before their first error.
 *
 * <p>Each JVM holds, once, the lists of the amplitudes that each gate mixes. Each running task has its own amplitudes,
 * at most 32 bytes a state. 1024 MiB hold an ideal run of up to 19 million states at 64 qubits, or 3.6 million at
 * 1,001, less those lists.
 *
 * <p>In the paper's fidelity, the floor makes one shot outside the ideal support cost about 355 nats, which swamps all
 * else. That fidelity is undefined where D(U, Q) is not positive, as when Q is uniform on all bitstrings.
 */
@NullMarked
package org.hilbertsieve.core.simulation;

import org.jspecify.annotations.NullMarked;
