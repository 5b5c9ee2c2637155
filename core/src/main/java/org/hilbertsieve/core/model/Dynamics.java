package org.hilbertsieve.core.model;

import java.io.Serializable;
import java.util.List;

/**
 * The amplitudes of a model: the unitaries of each time step, in the order in which they act. Up to the model's
 * tolerance, every one of them maps each subspace of the model to itself.
 *
 * @param cycle the steps, which repeat
 */
public record Dynamics(List<List<Operation>> cycle) implements Serializable {
    public Dynamics {
        if (cycle.isEmpty()) {
            throw new IllegalArgumentException("a cycle needs a step");
        }
        cycle = cycle.stream().map(List::copyOf).toList();
    }

    /** The operations of step 1, 2, and so on. */
    public List<Operation> step(int step) {
        return cycle.get((step - 1) % cycle.size());
    }
}
