package org.hilbertsieve.core.state;

/** Which end of a bitstring is qubit 0. It changes the spelling alone, never the order of states. */
public enum BitOrder {
    Q0_FIRST,
    Q0_LAST;

    public State parse(String bits) {
        State asTyped = State.parse(bits);
        return this == Q0_FIRST ? asTyped : State.parse(respell(bits));
    }

    public String format(State state) {
        return respell(state.toString());
    }

    /** Turns a {@code q0-first} string into this order, or back. */
    public String respell(String text) {
        return this == Q0_FIRST ? text : new StringBuilder(text).reverse().toString();
    }

    public BitOrder mirrored() {
        return this == Q0_FIRST ? Q0_LAST : Q0_FIRST;
    }

    @Override
    public String toString() {
        return this == Q0_FIRST ? "q0-first" : "q0-last";
    }
}
