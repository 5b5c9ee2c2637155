package org.hilbertsieve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Run;
import org.hilbertsieve.core.testing.Reference;

/** Our censuses as whole processes, and the answers that they must give. */
final class Censuses {
    static final String PAIR_HOPPING = "pair-hopping";

    /** The factors of S(n-1), S(n-2) and so on, for chains in which no move fits into fewer sites than they are many. */
    private static final Map<String, List<Integer>> RECURRENCES =
            Map.of(PAIR_HOPPING, List.of(2, 0, 0, -1), "pxp", List.of(2, -1, 1), "folded-xxz", List.of(2, 0, -1, 0));

    private static final List<String> FIGURES = List.of("subspaces", "frozen", "largest");

    private Censuses() {}

    static Launch by(Bench bench, String engine, String model, int qubits, String... options) {
        Stream<Object> fixed = Stream.of("census", "--engine", engine, "--model", model, "--qubits", qubits);
        return bench.cli(Stream.concat(fixed, Stream.of(options)).toArray()).heap("8g");
    }

    /** The graph engine with a master. Without one it counts a quick census on threads. */
    static Launch onSpark(Bench bench, String model, int qubits) {
        return by(bench, "graph", model, qubits).conf("spark.master", "local[*]");
    }

    static Launch pairHopping(Bench bench, int qubits) {
        return onSpark(bench, PAIR_HOPPING, qubits).check(countOf(PAIR_HOPPING, qubits));
    }

    static Launch byRules(Bench bench, String model, int sites) {
        return by(bench, "rules", model, sites, "--boundary=open").heap("2g").check(countOf(model, sites));
    }

    /** At a size for which the tests have reference answers. */
    static Launch f4(Bench bench, String engine, int qubits, String... options) {
        Map<String, String> expected = Reference.rows("census-large.csv").stream()
                .filter(row -> String.valueOf(qubits).equals(row.get("qubits")))
                .findFirst()
                .orElseThrow();
        return by(bench, engine, "f4", qubits, options)
                .heap("4g")
                .check(run -> FIGURES.forEach(key -> run.expect(key, Objects.requireNonNull(expected.get(key)))));
    }

    /** Subspaces, frozen and largest, as the peers print them. */
    static String figures(Run run) {
        JsonNode summary = run.json();
        return FIGURES.stream().map(key -> summary.path(key).asText()).collect(Collectors.joining(" "));
    }

    /** Checks the number of subspaces of an open chain against the model's recurrence. */
    static Consumer<Run> countOf(String model, int sites) {
        List<Integer> factors = Objects.requireNonNull(RECURRENCES.get(model));
        List<BigInteger> counts = new ArrayList<>();
        for (int n = 0; n <= sites; n++) {
            counts.add(
                    n < factors.size()
                            ? BigInteger.ONE.shiftLeft(n)
                            : IntStream.range(0, factors.size())
                                    .mapToObj(j -> counts.get(counts.size() - 1 - j)
                                            .multiply(BigInteger.valueOf(factors.get(j))))
                                    .reduce(BigInteger.ZERO, BigInteger::add));
        }
        return run -> run.expect("subspaces", counts.get(sites));
    }
}
