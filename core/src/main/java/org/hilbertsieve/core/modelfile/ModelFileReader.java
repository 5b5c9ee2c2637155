package org.hilbertsieve.core.modelfile;

import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.text.SourceText;

/** Turns a model file into a model. */
public final class ModelFileReader {
    private ModelFileReader() {}

    public static Model read(SourceText source, ModelOptions options) {
        throw new UserException(source.name() + ": this build cannot read a model file. Use a built-in model.");
    }
}
