package org.hilbertsieve.core.pauli;

import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.text.SourceText;

/** Turns a Hamiltonian into a model. */
public final class HamiltonianReader {
    private HamiltonianReader() {}

    public static Model read(SourceText source, ModelOptions options) {
        throw new UserException(source.name() + ": this build cannot read a Hamiltonian. Use a built-in model.");
    }
}
