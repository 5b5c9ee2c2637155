package org.hilbertsieve.core.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.source.CircuitReaderTest;
import org.hilbertsieve.core.testing.Circuits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadCircuitTest {
    private static void assertRefused(String statements, String message) {
        assertThatThrownBy(() -> Circuits.read(Circuits.VERSION_3 + "qubit[12] q; bit[2] c;\n" + statements))
                .isInstanceOf(UserException.class)
                .hasMessageStartingWith("c.qasm:4:")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            h q[0] h q[1];                           | 4:7: Expected ';', but found 'h'
            rx(0,5) q[0];                            | 4:1: The gate 'rx' takes 1 parameters, but has 2
            rx(1.2.3) q[0];                          | 4:4: '1.2.3' is no number
            rx(1/0.0) q[0];                          | comes to Infinity
            rx(2^3) q[0];                            | 4:5: ^ is no power in OpenQASM 3
            cx q[0];                                 | acts on 2 qubits here, but has 1
            cx q[1], q[1];                           | acts on q[1] twice
            cx q[0:1], q[2:4];                       | registers of 2 and 3 qubits
            h q[12];                                 | 4:3: Index 12 is out of range
            h r[0];                                  | 4:3: The qubit register 'r' was never declared
            h $0;                                    | both declared and physical qubits
            qubit q;                                 | 4:7: 'q' is declared twice
            CZ q[0], q[1];                           | 4:1: 'CZ' is no known gate
            ms(0,0,1) q[0], q[1];                    | include "braket_gates.inc" if it is Braket's
            c = measure q;                           | measures 12 qubits into 2 bits
            /* h q;                                  | 4:1: This comment never ends
            include "mine.inc";                      | 4:9: 'mine.inc' cannot be included
            while (c == 1) x q[0];                   | 4:1: 'while' leaves open how many gates run
            x q[0]; else x q[1];                     | 4:9: This 'else' follows no 'if'
            if (c + 1 == 2) x q[0];                  | 4:7: '+' is not supported in an expression of bits
            if (c == -1) x q[0];                     | 4:10: '-' is not supported
            if (c == 1.5) x q[0];                    | 4:10: Expected a bit, a register of bits or a whole number
            if (c == ~1) x q[0];                     | 4:10: The result of ~ or << depends on a width
            if (int[2](c) == 3) x q[0];              | 4:5: These 2 bits may overflow this int
            if ((c)[2]) x q[0];                      | Index 2 is out of range
            input bool b; if (b) x q[0];             | 4:19: 'b' has no value that a condition can use
            rx(c) q[0];                              | 4:4: 'c' cannot be used as a number here
            rx(nan) q[0];                            | 4:4: 'nan' cannot be used as a number here
            int k; k = c; rx(k) q[0];                | 4:18: 'k' cannot be used as a number here
            int k; gate g a { rx(k) a; } k = c;      | 4:30: 'k' is used in an angle
            input float t; rx(floor(t)) q[0];        | 4:25: The parameter 't' has no value, and in floor one value
            input float[64] tau; rx(tau % 2) q[0];   | 4:25: The parameter 'tau' has no value, and in a remainder
            input float t; rx((t*t)**0.5) q[0];      | in a fractional power
            input float t; float u = 2*t; rx(sqrt(u)) q[0]; | 4:39: The parameter 't' has no value, and in sqrt
            input float t; angle u = 2*t;            | in an angle variable
            input int n; h q[n];                     | 4:18: The parameter 'n' has no value, and in an index
            input int n; for i in [0:n] h q[0];      | 4:26: The parameter 'n' has no value
            input int n; pow(n) @ h q[0];            | in the exponent of pow
            input float t; pow(0.5) @ rx(t) q[0];    | in a gate under a fractional pow
            float τ; gate g a { rx(τ) a; } gate f a { g a; } pow(0.5) @ f q[0]; | The parameter 'τ' has no value
            gate g(u) a { rx(floor(u)) a; } gate f(v) a { g(2*v) a; } f(t) q[0]; | what the definition of 'f' does
            input float t h q[0];                    | 4:14: Expected ';', but found 'h'
            stretch s h q[0];                        | 4:10: Expected ';', but found 'h'
            duration d = 10ns h q[0];                | 4:18: Expected ';', but found 'h'
            duration d = (10ns) rx(1) q[0];          | 4:20: Expected ';', but found 'rx'
            gate g a { reset a; } inv @ g q[0];      | 4:23: 'g' resets a qubit
            opaque o a; gate g a { o a; } g q[0];    | 4:24: The gate 'o' is opaque
            gate g a { g a; }                        | 4:12: The gate 'g' uses itself
            gate g a { h b; }                        | 'b' is no qubit of the gate being defined
            def f() {}                               | 'def' is outside the part of OpenQASM
            `#pragma braket result sample x(q[0])`   | turn qubits out of the z basis
            `#pragma braket unitary([[1,1],[0,1]]) q[0]` | must be a unitary matrix
            qubit[100000] r;                         | a circuit may declare 0 to 100000 in all
            for i in [0:999999999] { h q; }          | more than 2000000 values
            pow(1e9) @ h q[0];                       | past the limit of a million
            ctrl(10) @ x q[0],q[1],q[2],q[3],q[4],q[5],q[6],q[7],q[8],q[9],q[10]; | 11 qubits, but the limit is 10
            gate w a,b,c,d,e,f,g { h a; } pow(0.5) @ w q[0],q[1],q[2],q[3],q[4],q[5],q[6]; | for a fractional power
            gate w a,b,c,d,e,f,g { h a; } pow(1e7) @ w q[0],q[1],q[2],q[3],q[4],q[5],q[6]; | more than 2000000 gates
            for i in [0:40000] { c4x q[0],q[1],q[2],q[3],q[4]; } | matrix elements, the limit
            qubit[90000] r; for i in [0:9999] { barrier r; } | passes the limit on work
            """)
    void refusesWithThePlaceAndTheReason(String statements, String message) {
        assertRefused(statements, message);
    }

    @Test
    void piIsTheOnlyConstantOfVersion2() {
        assertThat(Circuits.parse(Circuits.VERSION_2 + "qreg q[1]; rx(tau + pi) q[0];")
                        .unbound())
                .containsExactly("tau");
    }

    @Test
    @Tag("slow")
    void refusesWhatWouldExhaustTheStackOrTakeForEver() {
        assertRefused("rx(" + "(".repeat(100_000), "nested more than 64 deep");
        assertRefused("rx(" + "-".repeat(100_000), "nested more than 64 deep");
        assertRefused("if (" + "!(".repeat(100_000), "nested more than 64 deep");
        assertRefused("if (" + "c^".repeat(100_000), "more than 1000 terms");
        assertRefused("if (c) ".repeat(100_000), "nested more than 64 deep");
        assertRefused("for i in [0:100001] { h q[0]; reset q[0]; }", "more than 100000 added wires");
        assertRefused("box {".repeat(100_000), "nested more than 64 deep");
        assertRefused("rx(" + "pi+".repeat(100_000), "more than 1000 terms");
        assertRefused("inv @ ".repeat(100_000), "more than 64 modifiers");
        StringBuilder doubling = new StringBuilder("gate g0(t) a { rx(t) a; }");
        for (int level = 1; level <= 70; level++) {
            if (level == 40) {
                assertRefused(doubling + "g39(1) q[0];", "'g39' expands to more than 10000000 gates");
            }
            doubling.append("gate g%d(t) a { g%2$d(2*t) a; g%2$d(2*t+1) a; }".formatted(level, level - 1));
        }
        assertRefused(doubling.toString(), "definitions are nested more than 64 deep");
    }

    @Test
    void refusesFilesThatAreNoCircuit() {
        assertThatThrownBy(() -> Circuits.read("// nothing")).hasMessageStartingWith("c.qasm has 0 qubits");
        assertThatThrownBy(() -> Circuits.read("OPENQASM 4.0;")).hasMessageContaining("Export version 2 or 3");
        assertThatThrownBy(() -> Circuits.read("{\"00\": 5}"))
                .hasMessageStartingWith("c.qasm:1:1: This JSON is no circuit");
    }

    @Test
    @Tag("slow")
    void damagedFilesEndInAModelOrARefusal() {
        List<List<String>> files = CircuitReaderTest.EXPORTS.stream()
                .map(text -> List.of(text.split("\\b", -1)))
                .toList();
        List<String> pieces = new ArrayList<>(List.of(
                "-1",
                "0",
                "1e308",
                "99999999999",
                "[:]",
                "[2:1]",
                "inv @ ",
                "pow(0.5) @ ",
                "negctrl @ ",
                "\"",
                "/*",
                "\0",
                "\uD835",
                "$",
                "#",
                "let a = ",
                "gphase(1);",
                "qubit[0] ",
                "bit[0] ",
                "measure ",
                "\n"));
        files.forEach(pieces::addAll);
        Random random = new Random(11);
        int models = 0;
        for (int trial = 0; trial < 6000; trial++) {
            List<String> parts = new ArrayList<>(files.get(trial % files.size()));
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(parts.size());
                String piece = pieces.get(random.nextInt(random.nextBoolean() ? 21 : pieces.size()));
                switch (random.nextInt(7)) {
                    case 0 -> parts.subList(at + 1, parts.size()).clear();
                    case 1, 2 -> parts.set(at, "");
                    case 3, 4 -> parts.set(at, piece);
                    default -> parts.add(at, piece);
                }
            }
            String text = String.join("", parts);
            try {
                Circuits.read(text).dynamics();
                models++;
            } catch (UserException e) {
                assertThat(e).as(text).hasMessageStartingWith("c.qasm");
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(models).isBetween(200, 3000);
    }
}
