package org.hilbertsieve.core.circuit;

import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.text.SourceText;

/** Turns a circuit into a model. */
public final class CircuitReader {
    private CircuitReader() {}

    public static Model read(SourceText source, ModelOptions options) {
        throw new UserException(source.name() + ": this build cannot read a circuit. Use a built-in model.");
    }
}
