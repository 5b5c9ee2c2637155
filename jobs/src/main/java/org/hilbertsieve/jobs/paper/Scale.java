package org.hilbertsieve.jobs.paper;

/**
 * The sizes of a run.
 *
 * @param maxQubits the widest chain in the figures of subspaces and searches
 * @param qubits the chain in the figure of fidelities, which runs for twice as many steps
 * @param shots the shots a step in that figure
 * @param hardShots the shots a step from each hard state
 */
record Scale(int maxQubits, int qubits, long shots, long hardShots) {
    static final Scale FULL = new Scale(17, 15, 30_000, 10_000);
    static final Scale QUICK = new Scale(12, 9, 2000, 200);
}
