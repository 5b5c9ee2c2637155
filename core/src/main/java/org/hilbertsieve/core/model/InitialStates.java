package org.hilbertsieve.core.model;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.state.Words;

/** Settles the initial state between {@code --initial} and the state that a circuit prepares. */
public final class InitialStates {
    private InitialStates() {}

    /**
     * The distinct states that the user typed, or else the circuit's own. A typed state takes the place of the circuit's
     * leading {@code x} gates, with a warning if they prepare something else.
     */
    public static List<State> resolve(Model model, List<String> typed, BitOrder order, Consumer<String> warnings) {
        if (typed.isEmpty()) {
            return List.of(model.preparedState()
                    .orElseThrow(() -> new UserException("No initial state was given, and the model prepares none."
                            + " Add --initial with " + model.levels().symbol() + " for each of its " + model.sites()
                            + " " + model.levels().noun() + ".")));
        }
        List<State> states = typed.stream()
                .map(bits -> model.state("--initial", bits, order))
                .distinct()
                .toList();
        State prepared = model.preparedState().orElse(null);
        for (State state : states) {
            State asShot = readAsShot(model, state);
            if (!state.equals(prepared) && !states.contains(asShot)) {
                warnings.accept("--initial " + order.format(state) + " is read in the order of the circuit's wires, but"
                        + " its measurements put them into the bits in another order. If you spelt it as a shot, "
                        + (asShot.equals(prepared) ? "leave it out, as the circuit prepares that state, or " : "")
                        + "write --initial " + order.format(asShot) + ".");
            }
        }
        if (prepared != null && !states.contains(prepared) && !prepared.equals(State.zeros(model.qubits()))) {
            warnings.accept("The circuit's leading x gates prepare " + order.format(prepared)
                    + ", but --initial is " + order.format(states.get(0)) + ". --initial wins: it is taken as the"
                    + " state after those gates. Leave it out to use the circuit's own. If they are a kick in every"
                    + " step, write them as rx(pi), or good shots may be rejected.");
        }
        return states;
    }

    /** The state whose measurement would be spelt as this state is; itself, unless a shot has each qubit once. */
    public static State readAsShot(Model model, State typed) {
        Readout readout = model.readout();
        if (readout.bits() != model.qubits() || !readout.measuresAll()) {
            return typed;
        }
        IntStream ones = IntStream.range(0, readout.bits())
                .filter(bit -> typed.bit(bit) == 1)
                .map(readout::qubitOf);
        return State.of(model.qubits(), Words.withOnes(model.qubits(), ones));
    }
}
