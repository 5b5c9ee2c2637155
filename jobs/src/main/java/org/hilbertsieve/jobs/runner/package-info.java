/**
 * Runs a job's tasks, on Spark or on threads.
 *
 * <p>By default Spark runs the tasks if a master is named or the caller hands over a session. Otherwise threads run
 * them, up to these sizes:
 *
 * <ul>
 *   <li>post-selection: 1 GiB of input;
 *   <li>fidelity: 16 MiB of input, since threads hold every distinct shot in memory;
 *   <li>a table that a census, a subspace or a simulation computes: 2^24 rows, or 2^20 draws;
 *   <li>a census by the graph engine: 2^28 vertices and edges;
 *   <li>a noisy simulation: 2^28 for steps × trajectories × 2^qubits;
 *   <li>a calibration: 2^20 states of up to 64 qubits;
 *   <li>the paper's figures: the quick ones.
 * </ul>
 *
 * <p>Threads are refused where only Spark can do the work: a shuffle, or files that need Spark's reader.
 */
@NullMarked
package org.hilbertsieve.jobs.runner;

import org.jspecify.annotations.NullMarked;
