package org.hilbertsieve.core.cirq;

import static java.lang.Math.PI;
import static org.hilbertsieve.core.circuit.Dense.SWAP;
import static org.hilbertsieve.core.circuit.Dense.X;
import static org.hilbertsieve.core.circuit.Gates.H;
import static org.hilbertsieve.core.circuit.Gates.Y;
import static org.hilbertsieve.core.circuit.Gates.Z;
import static org.hilbertsieve.core.circuit.Gates.control;
import static org.hilbertsieve.core.circuit.Gates.phase;
import static org.hilbertsieve.core.circuit.Gates.rotation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hilbertsieve.core.circuit.Dense;

/** Cirq's gates whose matrix follows from a few numbers. Global phases are exact, as controls expose them. */
final class GateFormulas {
    /** The fields of a gate's JSON, and its matrix for their values. */
    record Formula(List<String> fields, Function<double[], Dense> matrix) {}

    static final Map<String, Formula> ALL = all();

    private GateFormulas() {}

    private static Map<String, Formula> all() {
        Map<String, Formula> all = new HashMap<>();
        Map<String, Dense> bases = new HashMap<>(Map.of("H", H, "Swap", SWAP, "CNot", control(1, X)));
        Map.of("X", X, "Y", Y, "Z", Z).forEach((name, pauli) -> {
            all.put("_Pauli" + name, formula("", a -> pauli));
            bases.put(name, pauli);
            bases.put(name + name, pauli.beside(pauli));
            bases.put("C" + name, control(1, pauli));
            bases.put("CC" + name, control(2, pauli));
        });
        bases.put("CCNot", control(2, X));
        bases.forEach((name, base) ->
                all.put(name + "PowGate", formula("exponent global_shift", a -> power(base, a[0], a[1]))));
        all.put("Rx", formula("rads", a -> rotation(X, a[0])));
        all.put("Ry", formula("rads", a -> rotation(Y, a[0])));
        all.put("Rz", formula("rads", a -> rotation(Z, a[0])));
        all.put("cirq.MSGate", formula("rads", a -> rotation(X.beside(X), 2 * a[0])));
        all.put("CSwapGate", formula("", a -> control(1, SWAP)));
        all.put("PhasedXPowGate", formula("exponent global_shift phase_exponent", a -> phasedX(a[0], a[1], a[2])));
        all.put(
                "PhasedXZGate",
                formula(
                        "x_exponent axis_phase_exponent z_exponent",
                        a -> phasedX(a[0], 0, a[1]).then(phase(PI * a[2]))));
        all.put(
                "QasmUGate",
                formula(
                        "lmda theta phi",
                        a -> phase(PI * a[0]).then(rotation(Y, PI * a[1])).then(phase(PI * a[2]))));
        all.put("ISwapPowGate", formula("exponent global_shift", a -> iswap(a[0], a[1], 0)));
        all.put("PhasedISwapPowGate", formula("exponent global_shift phase_exponent", a -> iswap(a[0], a[1], a[2])));
        all.put("FSimGate", formula("theta phi", a -> fsim(a[0], a[1], 0, 0, 0)));
        all.put("PhasedFSimGate", formula("theta phi zeta chi gamma", a -> fsim(a[0], a[1], a[2], a[3], a[4])));
        all.put("SycamoreGate", formula("", a -> fsim(PI / 2, PI / 6, 0, 0, 0)));
        all.put("WillowGate", formula("", a -> fsim(PI / 2, PI / 9, 0, 0, 0)));
        return Map.copyOf(all);
    }

    private static Formula formula(String fields, Function<double[], Dense> matrix) {
        return new Formula(fields.isEmpty() ? List.of() : List.of(fields.split(" ", -1)), matrix);
    }

    /** Turns the phase of the eigenvalue -1 of a matrix whose square is the identity, in half turns. */
    static Dense power(Dense base, double exponent, double shift) {
        return exponent == 1 && shift == 0
                ? base
                : rotation(base, PI * exponent).phased(PI * exponent * (shift + 0.5));
    }

    private static Dense phasedX(double exponent, double shift, double axis) {
        return phase(-PI * axis).then(power(X, exponent, shift)).then(phase(PI * axis));
    }

    private static Dense iswap(double exponent, double shift, double axis) {
        return fsim(-PI * exponent / 2, 0, 0, 2 * PI * axis, 0).phased(PI * exponent * shift);
    }

    private static Dense fsim(double theta, double phi, double zeta, double chi, double gamma) {
        Dense matrix = Dense.identity(2);
        setPolar(matrix, 1, 1, Math.cos(theta), -gamma - zeta);
        setPolar(matrix, 2, 2, Math.cos(theta), -gamma + zeta);
        setPolar(matrix, 1, 2, Math.sin(theta), -gamma + chi - PI / 2);
        setPolar(matrix, 2, 1, Math.sin(theta), -gamma - chi - PI / 2);
        setPolar(matrix, 3, 3, 1, -2 * gamma - phi);
        return matrix;
    }

    static void setPolar(Dense matrix, int row, int column, double length, double angle) {
        matrix.set(row, column, length * Math.cos(angle), length * Math.sin(angle));
    }
}
