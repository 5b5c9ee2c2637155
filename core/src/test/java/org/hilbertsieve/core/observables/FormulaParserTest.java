package org.hilbertsieve.core.observables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.Levels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Z0Z1            | Z1 * Z0
            -Z0^2           | -1
            (Z0 + Z1)**2    | 2 + 2 Z0 Z1
            1/2 Z0          | .5Z[0]
            1e-1 N2 N2 Z2   | −0.1 N2
            2 - 1 - N0      | (1 + Z0) / 2
            N0 (1 - N0)     | 0
            """)
    void spellingsAgree(String one, String other) {
        assertThat(FormulaParser.parse("f", one, 4, Levels.QUBITS).terms())
                .isEqualTo(FormulaParser.parse("f", other, 4, Levels.QUBITS).terms());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Z0 + 2 X1 | 8  | 'X1' is not diagonal
            Z0 Y[2]   | 4  | 'Y[2]' is not diagonal
            Z0 + N4   | 6  | 'N4' names no bit, since a shot has bits 0 to 3
            Z99999999999 | 1 | names no bit
            Z0 +      | 5  | but found the end
            ""        | 1  | but found the end
            (Z0 + Z1  | 9  | Close the bracket at character 1
            Z0)       | 3  | but found ')'
            Z0 1      | 4  | Write a number before its factors
            Z 0       | 1  | a factor such as Z3
            Z1.5      | 1  | a factor such as Z3
            0.5j Z0   | 4  | but found 'j Z0'
            Z0 / N1   | 4  | a divisor must be a finite number
            Z0 / 0    | 4  | a divisor must be a finite number
            Z0^-1     | 4  | a whole power
            Z0^1.5    | 4  | a whole power
            1e999 Z0  | 1  | its values can pass
            """)
    void mistakesAreRefusedWithTheirPlace(String formula, int place, String reason) {
        assertThatThrownBy(() -> FormulaParser.parse("f", formula, 4, Levels.QUBITS))
                .isInstanceOf(UserException.class)
                .hasMessageContainingAll("'f', at character " + place + " of", reason);
    }

    @Test
    void formulasOfNoBoundedSizeAreRefused() {
        String sum = IntStream.range(0, 100).mapToObj(bit -> "Z" + bit).collect(Collectors.joining("+", "(", ")"));
        assertThat(FormulaParser.parse("f", sum + "^2", 100, Levels.QUBITS).terms())
                .hasSize(4951);
        assertThatThrownBy(() -> FormulaParser.parse("f", sum + "^9", 100, Levels.QUBITS))
                .hasMessageContaining("the limit");
        assertThatThrownBy(() -> FormulaParser.parse("f", "(".repeat(9999), 4, Levels.QUBITS))
                .hasMessageContaining("nest more than");
    }
}
