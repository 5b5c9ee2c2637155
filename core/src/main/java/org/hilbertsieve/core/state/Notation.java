package org.hilbertsieve.core.state;

import java.io.Serializable;

/** How a user writes a model's states: a digit for each site, with site 0 at one end. */
public record Notation(Levels levels, BitOrder order) implements Serializable {
    public State parse(String text) {
        State asTyped = levels.parse(text);
        return order == BitOrder.Q0_FIRST ? asTyped : levels.parse(order.respell(text));
    }

    public String format(State state) {
        return order.respell(levels.format(state));
    }
}
