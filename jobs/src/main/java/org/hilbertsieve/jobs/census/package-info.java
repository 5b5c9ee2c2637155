/**
 * The census: every subspace of a model, by the graph engine on Spark or by decision diagrams.
 *
 * <p>Diagrams get a short try if some order of the qubits makes the gates local, and otherwise a graph census is
 * planned. If that plan is refused, or has more than 2^32 vertices and edges for local gates, diagrams get their whole
 * budget first. {@code --block-qubits}, and any {@code --merge} but {@code auto}, select the graph engine. A table may
 * have 2^36 rows, and the size spectrum 500 entries, past which its bins have equal logarithmic width.
 *
 * <h2>The merge</h2>
 *
 * <ul>
 *   <li>{@code local} merges the remainder in the driver. That takes 30 bytes of heap for each component, of which
 *       there may be 2^31, and none for the edges.
 *   <li>{@code auto} does the same if the remainder fits and, where tables are written, has at most 2^24 components.
 *       Otherwise executors contract it in rounds, and the driver joins the last two million ties. The summary then
 *       says {@code local} too, with the number of rounds.
 *   <li>{@code graphframes} cuts the tiles evenly, contracts the remainder to 16,384 ties, and lets GraphFrames join
 *       those.
 * </ul>
 *
 * <p>A task of a round takes about two million ties, however many qubits there are. Scratch space is at most 70 bytes
 * for each edge between tiles, and as much again for checkpoints.
 *
 * <h2>Checkpoints</h2>
 *
 * <p>With an output, each labelled tile and each round is saved under {@code checkpoints} in the hidden work folder,
 * and deleted on success. A file that is damaged, or from another model, plan or format version, is ignored. A merge in
 * the driver, the tables and the diagram engine start again after a kill.
 *
 * <p>GraphFrames keeps its own checkpoints beside the output. Without one they go to the session's checkpoint folder,
 * or on one machine to the scratch folder. On a cluster with none of these, executors hold them, and GraphFrames starts
 * again, at most twice, if one of those is lost.
 */
@NullMarked
package org.hilbertsieve.jobs.census;

import org.jspecify.annotations.NullMarked;
