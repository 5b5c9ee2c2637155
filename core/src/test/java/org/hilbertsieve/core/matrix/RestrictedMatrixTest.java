package org.hilbertsieve.core.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.pauli.HamiltonianReader;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.text.SourceText;
import org.junit.jupiter.api.Test;

class RestrictedMatrixTest {
    /** Any ascending set of states serves as a basis. Five qubits act, spread over one word or three. */
    @Test
    void equalsTheProductOfPauliMatrices() {
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            int stride = trial % 2 == 0 ? 1 : 35;
            int qubits = 4 * stride + 1;
            Map<String, Double> terms = new LinkedHashMap<>();
            StringBuilder text = new StringBuilder();
            while (terms.size() < 12) {
                terms.put(
                        random.ints(5, 0, 5)
                                .mapToObj(letter -> "" + "IIXYZ".charAt(letter))
                                .collect(Collectors.joining()),
                        random.nextInt(1, 9) / 8.0);
            }
            terms.forEach((label, weight) ->
                    text.append(weight + " " + String.join("I".repeat(stride - 1), label.split("")) + "\n"));
            Model model = HamiltonianReader.read(new SourceText("h", text.toString()), new ModelOptions());
            int[] members = random.ints(0, 32)
                    .distinct()
                    .limit(1 + random.nextInt(32))
                    .sorted()
                    .toArray();
            long[] basis = IntStream.of(members)
                    .mapToObj(member -> String.join(
                            "0".repeat(stride - 1),
                            State.of(5, member).toString().split("")))
                    .flatMapToLong(bits -> LongStream.of(State.parse(bits).words()))
                    .toArray();
            RestrictedMatrix matrix = new RestrictedMatrix(model.hamiltonian().orElseThrow(), qubits);
            int first = random.nextInt(members.length);

            MatrixRows rows = matrix.rows(basis, first, members.length - first);

            int at = 0;
            for (int row = first; row < members.length; row++) {
                for (int column = 0; column < members.length; column++) {
                    Complex expected = element(terms, members[row], members[column]);
                    if (expected.abs() > 0) {
                        assertThat(rows.columns()[at]).isEqualTo(column);
                        Complex found = matrix.isComplex()
                                ? new Complex(rows.values()[2 * at], rows.values()[2 * at + 1])
                                : new Complex(rows.values()[at]);
                        assertThat(found.subtract(expected).abs()).isZero();
                        at++;
                    }
                }
                assertThat(rows.ends()[row - first]).isEqualTo(at);
            }
        }
    }

    private static Complex element(Map<String, Double> terms, int row, int column) {
        Complex sum = Complex.ZERO;
        for (Map.Entry<String, Double> term : terms.entrySet()) {
            Complex product = new Complex(term.getValue());
            for (int qubit = 0; qubit < 5; qubit++) {
                int r = row >> 4 - qubit & 1;
                int c = column >> 4 - qubit & 1;
                product = product.multiply(
                        switch (term.getKey().charAt(qubit)) {
                            case 'X' -> new Complex(r ^ c);
                            case 'Y' -> new Complex(0, r - c);
                            case 'Z' -> new Complex(1 - r - c);
                            default -> new Complex(1 - (r ^ c));
                        });
            }
            sum = sum.add(product);
        }
        return sum;
    }
}
