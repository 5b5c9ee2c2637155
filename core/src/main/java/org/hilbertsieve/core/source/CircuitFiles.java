package org.hilbertsieve.core.source;

import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.cirq.CirqParser;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.qasm.QasmParser;
import org.hilbertsieve.core.text.SourceText;

/** Reads a circuit in any format, which it tells from the content. */
public final class CircuitFiles {
    private static final Pattern JSON = Pattern.compile("\\s*+[\\[{]");

    /** Bytes that are no text arrive as Latin-1. */
    private static final String GZIP = "\u001F\u008B";

    private CircuitFiles() {}

    /** With final measurements in another basis than z, it refuses those in the middle, and resets and conditions. */
    public static Circuit parse(SourceText source, Basis basis) {
        if (source.text().startsWith("QISKIT")) {
            throw new UserException(source.name() + " is a QPY file, which only Qiskit can read. Convert it in Python,"
                    + " with your file's name for circuit.qpy: from qiskit import qasm3, qpy;"
                    + " open('circuit.qasm', 'w', encoding='utf-8')"
                    + ".write(qasm3.dumps(qpy.load(open('circuit.qpy', 'rb'))[0].decompose('initialize')))");
        }
        if (source.text().startsWith(GZIP)) {
            throw new UserException(source.name() + " is compressed with gzip. Unpack it first.");
        }
        return JSON.matcher(source.text()).lookingAt()
                ? CirqParser.parse(source, basis)
                : QasmParser.parse(source, basis);
    }
}
