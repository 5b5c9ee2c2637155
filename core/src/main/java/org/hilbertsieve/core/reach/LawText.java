package org.hilbertsieve.core.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilbertsieve.core.model.Law;
import org.hilbertsieve.core.model.Readout;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.text.SumText;

/** Says a law in terms of the bits of a shot, such as "5 ones among bits 0-15". */
public final class LawText {
    private static final int MAX_BITS_SPELT = 3;

    private LawText() {}

    /** The law with its qubits renamed to the bits that measure them, if all of them are measured. */
    public static Optional<Law> onBits(Law law, Readout readout) {
        Map<Integer, Integer> bitOf = new HashMap<>();
        IntStream.range(0, readout.bits()).forEach(bit -> bitOf.putIfAbsent(readout.qubitOf(bit), bit));
        return IntStream.of(law.qubits()).allMatch(bitOf::containsKey)
                ? Optional.of(law.renamed(qubit -> bitOf.getOrDefault(qubit, qubit)))
                : Optional.empty();
    }

    /** @param law on bits */
    public static String of(Law law) {
        int[] bits = law.qubits();
        if (law.isParity()) {
            boolean odd = law.value() * law.terms().get(0).coefficient() < 0;
            return bits.length == 1
                    ? "bit " + bits[0] + " is " + (odd ? 1 : 0)
                    : "an " + (odd ? "odd" : "even") + " number of ones among " + list(bits);
        }
        boolean single = law.hasOnlySingleZs();
        if (single && law.terms().stream().allMatch(term -> Math.abs(term.coefficient()) == 1)) {
            return count(law);
        }
        return bits.length <= MAX_BITS_SPELT ? patterns(law) : formula(law, single);
    }

    private static String count(Law law) {
        int[] plus = withSign(law, 1);
        int[] minus = withSign(law, -1);
        long excess = (plus.length - minus.length - law.value()) / 2;
        if (plus.length == 0 || minus.length == 0) {
            return ones(Math.abs(excess)) + " among " + list(law.qubits());
        }
        boolean turn = minus.length > plus.length;
        return ones(turn ? plus.length - excess : excess + minus.length) + " among " + list(law.qubits())
                + ", after flipping " + list(turn ? plus : minus);
    }

    private static int[] withSign(Law law, int sign) {
        return law.terms().stream()
                .filter(term -> term.coefficient() == sign)
                .mapToInt(term -> term.qubits().get(0))
                .sorted()
                .toArray();
    }

    private static String ones(long count) {
        return count + (count == 1 ? " one" : " ones");
    }

    /** Lists the patterns that the law allows, or those that it forbids if they are fewer. The lowest bit comes first. */
    private static String patterns(Law law) {
        int[] bits = law.qubits();
        Map<Boolean, List<String>> byVerdict = IntStream.range(0, 1 << bits.length)
                .mapToObj(pattern -> State.of(bits.length, pattern))
                .collect(Collectors.partitioningBy(
                        state -> law.holds(bit -> state.bit(Arrays.binarySearch(bits, bit))),
                        Collectors.mapping(State::toString, Collectors.toList())));
        List<String> allowed = byVerdict.getOrDefault(true, List.of());
        List<String> forbidden = byVerdict.getOrDefault(false, List.of());
        return "bits " + IntStream.of(bits).mapToObj(Integer::toString).collect(Collectors.joining(", "))
                + (forbidden.size() < allowed.size()
                        ? " never read " + String.join(" or ", forbidden)
                        : " read " + String.join(" or ", allowed));
    }

    /** A sum of single Zs reads better as one of the bits N. */
    private static String formula(Law law, boolean single) {
        List<String> pieces = law.terms().stream()
                .sorted(Comparator.<Law.Term>comparingInt(term -> term.qubits().size())
                        .thenComparing(term -> term.qubits().get(0)))
                .map(term -> SumText.scaled(
                        term.coefficient(),
                        term.qubits().stream()
                                .map(bit -> (single ? "N[" : "Z[") + bit + "]")
                                .collect(Collectors.joining(" "))))
                .toList();
        long total = law.terms().stream().mapToLong(Law.Term::coefficient).sum();
        return SumText.added(pieces) + " = " + (single ? (total - law.value()) / 2 : law.value());
    }

    /** Such as "bits 0-3, 7, 10, 12, ..., 20". */
    private static String list(int[] bits) {
        List<String> pieces = new ArrayList<>();
        for (int first = 0, last; first < bits.length; first = last + 1) {
            int stride = first + 1 < bits.length ? bits[first + 1] - bits[first] : 1;
            last = first;
            while (last + 1 < bits.length && bits[last + 1] - bits[last] == stride) {
                last++;
            }
            if (last - first < (stride == 1 ? 2 : 4)) {
                last = first;
                pieces.add(Integer.toString(bits[first]));
            } else {
                pieces.add(bits[first] + (stride == 1 ? "-" : ", " + bits[first + 1] + ", ..., ") + bits[last]);
            }
        }
        return (bits.length == 1 ? "bit " : "bits ") + String.join(", ", SumText.cut(pieces, SumText.MAX_PIECES));
    }
}
