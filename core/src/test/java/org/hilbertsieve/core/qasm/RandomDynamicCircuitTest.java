package org.hilbertsieve.core.qasm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.circuit.Circuit;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Step;
import org.hilbertsieve.core.testing.Circuits;
import org.hilbertsieve.core.testing.Outcomes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Compares deferred measurements with a simulator that follows every outcome as a branch of its own. */
class RandomDynamicCircuitTest {
    private static final int QUBITS = 3;
    private static final int BITS = 5;
    private static final List<String> GATES =
            List.of("h", "x", "x", "y", "t", "ry(0.7)", "rx(1.9)", "cx", "cz", "swap", "crx(1.1)", "rzz(0.8)", "ccx");

    /** The squared length of the state is the probability of the branch. Bit j of {@code bits} is {@code c[j]}. */
    private record Branch(Map<BitSet, Complex> state, int bits) {
        Branch after(Dense matrix, int... qubits) {
            return new Branch(Outcomes.apply(state, matrix, qubits), bits);
        }

        Branch with(int bit, int value) {
            return new Branch(state, (bits & ~(1 << bit)) | value << bit);
        }
    }

    private record Statement(String text, Function<Branch, Stream<Branch>> effect) {}

    private record Check(String text, IntPredicate holds) {}

    private record Register(String text, IntUnaryOperator value) {}

    private final Random random = new Random(12);

    @Test
    @Tag("slow")
    void theBitsHaveTheDistributionOfTheBranches() {
        int withAddedWires = 0;
        for (int trial = 0; trial < 1500; trial++) {
            Statement program = sequence(4 + random.nextInt(14), 2);
            String text = Circuits.VERSION_3 + "qubit[3] q; bit[5] c; gate fresh a { reset a; x a; }\n"
                    + "ry(1) q[0]; ry(2) q[1]; c[0] = measure q[0];\n" + program.text();
            Statement start = chain(List.of(gate("ry(1)", 0), gate("ry(2)", 1), measure(0, 0), program));
            Map<String, Double> expected = new TreeMap<>();
            start.effect()
                    .apply(new Branch(Map.of(new BitSet(), Complex.ONE), 0))
                    .forEach(branch -> {
                        String bits = new StringBuilder(Integer.toBinaryString(branch.bits() | 1 << BITS)
                                        .substring(1))
                                .reverse()
                                .toString();
                        branch.state().values().forEach(a -> expected.merge(bits, a.abs() * a.abs(), Double::sum));
                    });
            Circuit circuit = Circuits.parse(text);
            Outcomes.assertSame(Outcomes.of(circuit), expected, 1e-9, text);
            for (Step gate : circuit.gates()) {
                assertThat(gate.qubits()).as(text).doesNotHaveDuplicates().hasSizeLessThan(5);
            }
            withAddedWires += circuit.wires() > QUBITS ? 1 : 0;
        }
        assertThat(withAddedWires).isGreaterThan(1000);
    }

    private Statement sequence(int length, int depth) {
        return chain(Stream.generate(() -> statement(depth)).limit(length).toList());
    }

    private static Statement chain(List<Statement> statements) {
        return new Statement(
                String.join("\n", statements.stream().map(Statement::text).toList()), branch -> {
                    List<Branch> branches = List.of(branch);
                    for (Statement statement : statements) {
                        branches = branches.stream().flatMap(statement.effect()).toList();
                    }
                    return branches.stream();
                });
    }

    private Statement statement(int depth) {
        int qubit = random.nextInt(QUBITS);
        int bit = random.nextInt(BITS);
        return switch (random.nextInt(depth > 0 ? 20 : 16)) {
            case 0, 1, 2, 3 -> measure(qubit, bit);
            case 4 -> new Statement("measure q[" + qubit + "];", b -> outcomes(b, qubit, value -> value));
            case 5 -> reset("reset", qubit, 0);
            case 6 -> reset("fresh", qubit, 1);
            case 7 -> {
                Check test = test(1);
                yield new Statement(
                        "c[" + bit + "] = " + test.text() + ";",
                        b -> Stream.of(b.with(bit, test.holds().test(b.bits()) ? 1 : 0)));
            }
            case 16, 17, 18 -> ifElse(depth - 1);
            case 19 -> choice(depth - 1);
            default -> {
                List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
                Collections.shuffle(order, random);
                yield gate(GATES.get(random.nextInt(GATES.size())), order.get(0), order.get(1), order.get(2));
            }
        };
    }

    /** Acts on as many of the qubits as the gate needs. */
    private static Statement gate(String call, int... qubits) {
        String[] parts = call.split("[()]", -1);
        double[] angles = parts.length > 1 ? new double[] {Double.parseDouble(parts[1])} : new double[0];
        Dense matrix = GateLibrary.STANDARD.get(parts[0]).matrix().apply(angles);
        int[] used = Arrays.copyOf(qubits, matrix.qubits);
        List<String> operands =
                Arrays.stream(used).mapToObj(q -> "q[" + q + "]").toList();
        return new Statement(call + " " + String.join(", ", operands) + ";", b -> Stream.of(b.after(matrix, used)));
    }

    private static Statement measure(int qubit, int bit) {
        return new Statement(
                "c[" + bit + "] = measure q[" + qubit + "];",
                branch -> outcomes(branch, qubit, v -> v)
                        .map(b ->
                                b.with(bit, b.state().keySet().iterator().next().get(qubit) ? 1 : 0)));
    }

    private static Statement reset(String word, int qubit, int to) {
        return new Statement(word + " q[" + qubit + "];", branch -> outcomes(branch, qubit, value -> to));
    }

    /** Projects on each value of a qubit, which is then set to another. */
    private static Stream<Branch> outcomes(Branch branch, int qubit, IntUnaryOperator next) {
        return Stream.of(0, 1)
                .map(value -> branch.after(new Dense(1).set(next.applyAsInt(value), value, 1, 0), qubit))
                .filter(b -> !b.state().isEmpty());
    }

    private Statement ifElse(int depth) {
        Check test = test(2);
        Statement yes = sequence(1 + random.nextInt(3), depth);
        Statement no = sequence(random.nextInt(2), depth);
        return new Statement(
                "if (" + test.text() + ") {" + yes.text() + "}" + (no.text().isEmpty() ? "" : " else " + no.text()),
                b -> (test.holds().test(b.bits()) ? yes : no).effect().apply(b));
    }

    private Statement choice(int depth) {
        Register register = register(1);
        List<Statement> cases = List.of(statement(depth), statement(depth), statement(depth));
        return new Statement(
                "switch (%s) { case 0, 3 { %s } case 1 { %s } default { %s } }"
                        .formatted(
                                register.text(),
                                cases.get(0).text(),
                                cases.get(1).text(),
                                cases.get(2).text()),
                b -> {
                    int value = register.value().applyAsInt(b.bits());
                    return cases.get(value == 0 || value == 3 ? 0 : value == 1 ? 1 : 2)
                            .effect()
                            .apply(b);
                });
    }

    private Check test(int depth) {
        int bit = random.nextInt(BITS);
        int number = random.nextInt(random.nextBoolean() ? 4 : 34);
        if (depth == 0 || random.nextBoolean()) {
            Register left = register(1);
            Register right = random.nextBoolean() ? register(0) : new Register(String.valueOf(number), c -> number);
            IntUnaryOperator sign = c ->
                    Integer.compare(left.value().applyAsInt(c), right.value().applyAsInt(c));
            String pair = left.text() + " %s " + right.text();
            return switch (random.nextInt(11)) {
                case 0 -> new Check(pair.formatted("=="), c -> sign.applyAsInt(c) == 0);
                case 1 -> new Check(pair.formatted("!="), c -> sign.applyAsInt(c) != 0);
                case 2 -> new Check(pair.formatted("<"), c -> sign.applyAsInt(c) < 0);
                case 3 -> new Check(pair.formatted("<="), c -> sign.applyAsInt(c) <= 0);
                case 4 -> new Check(pair.formatted(">"), c -> sign.applyAsInt(c) > 0);
                case 5 -> new Check(pair.formatted(">="), c -> sign.applyAsInt(c) >= 0);
                case 6 -> new Check("c == " + number, c -> c == number);
                case 7 ->
                    new Check("bool(" + left.text() + ")", c -> left.value().applyAsInt(c) != 0);
                case 8 -> new Check("!c[" + bit + "]", c -> (c >> bit & 1) == 0);
                default -> new Check("c[" + bit + "]", c -> (c >> bit & 1) == 1);
            };
        }
        Check left = test(depth - 1);
        Check right = test(depth - 1);
        String pair = "(" + left.text() + ") %s (" + right.text() + ")";
        return switch (random.nextInt(4)) {
            case 0 -> new Check(pair.formatted("&&"), left.holds().and(right.holds()));
            case 1 -> new Check(pair.formatted("||"), left.holds().or(right.holds()));
            case 2 ->
                new Check(
                        pair.formatted("^"),
                        c -> left.holds().test(c) ^ right.holds().test(c));
            default -> new Check("!(" + left.text() + ")", left.holds().negate());
        };
    }

    /** A number of two bits. */
    private Register register(int depth) {
        int low = random.nextInt(BITS - 1);
        if (depth == 0 || random.nextBoolean()) {
            return new Register("c[" + low + ":" + (low + 1) + "]", c -> c >> low & 3);
        }
        Register left = register(0);
        Register right = register(0);
        IntUnaryOperator a = left.value();
        IntUnaryOperator b = right.value();
        String pair = "(" + left.text() + " %s " + right.text() + ")";
        return switch (random.nextInt(7)) {
            case 0 -> new Register(pair.formatted("&"), c -> a.applyAsInt(c) & b.applyAsInt(c));
            case 1 -> new Register(pair.formatted("|"), c -> a.applyAsInt(c) | b.applyAsInt(c));
            case 2 -> new Register(pair.formatted("^"), c -> a.applyAsInt(c) ^ b.applyAsInt(c));
            case 3 -> new Register("~" + left.text(), c -> ~a.applyAsInt(c) & 3);
            case 4 -> new Register(left.text() + " << 1", c -> a.applyAsInt(c) << 1 & 3);
            case 5 -> new Register(left.text() + " >> 1", c -> a.applyAsInt(c) >> 1);
            default -> new Register("uint[2](c)", c -> c & 3);
        };
    }
}
