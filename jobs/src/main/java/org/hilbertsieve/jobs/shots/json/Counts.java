package org.hilbertsieve.jobs.shots.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Histogram;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;

/** Bare counts and bare lists of shots. They name no vendor, so their order comes from their keys or from the user. */
public final class Counts {
    private static final int SAMPLE_KEYS = 1000;
    private static final Pattern KEY = Pattern.compile("[^\\p{L}]*[\\d+-][^\\p{L}]*");

    /** How the keys of one object or list are read. A null order follows the options. */
    private record Reading(String format, @Nullable BitOrder order, BitDecoder decoder) {
        Decoded decode(@Nullable Object key) {
            return decoder.decode(key, order == null ? decoder.options().bitOrder() : order);
        }
    }

    private Counts() {}

    /** Whether the values are scalars and most keys could be shots. */
    public static boolean isCounts(Map<?, ?> object, ShotOptions options) {
        if (!options.bitColumns().isEmpty()
                || object.values().stream().anyMatch(value -> value instanceof Map || value instanceof List)) {
            return false;
        }
        long keys = object.keySet().stream()
                .limit(SAMPLE_KEYS)
                .filter(key -> !(key instanceof String text) || isKey(BitDecoder.unwrap(text)))
                .count();
        return 2 * keys >= Math.min(object.size(), SAMPLE_KEYS);
    }

    private static boolean isKey(String text) {
        return KEY.matcher(text).matches()
                || BitDecoder.isPrefixed(text)
                || BitDecoder.isAtoms(text)
                || BitDecoder.isResults(text);
    }

    public static void read(Node node, DocumentShots out) {
        read(
                node,
                new ArrayList<>(node.map().keySet()),
                new ArrayList<>(node.map().values()),
                out);
    }

    /** One of several sets of counts that share their keys, as after a pivot: a null is a state that was not seen. */
    public static Node withoutGaps(Node node) {
        Map<Object, @Nullable Object> seen = new LinkedHashMap<>(node.map());
        seen.values().removeIf(count -> count == null || (count instanceof Double real && real.isNaN()));
        return new Node(seen, node.file(), node.path());
    }

    /** The count of each state at the place of its integer; or a list of such lists. */
    public static void histogram(Node node, DocumentShots out) {
        List<?> entries = node.list();
        if (!entries.isEmpty() && entries.get(0) instanceof List) {
            for (int sweep = 0; sweep < entries.size(); sweep++) {
                histogram(node.get(sweep), out.among("sweep", sweep, entries.size()));
            }
            return;
        }
        out.format("histogram", null, ShotFormat.HISTOGRAM);
        BitDecoder decoder = out.noted(Histogram.decoder(node.where(), entries.size(), out.decoder()));
        int[] seen = IntStream.range(0, entries.size())
                .filter(state -> BitDecoder.valueOf(entries.get(state)) != 0)
                .toArray();
        out.add(
                "state seen",
                seen.length,
                i -> new DocumentShots.Outcome(
                        seen[i],
                        decoder.decode(seen[i], out.options().bitOrder()),
                        Histogram.weight(entries.get(seen[i]))));
    }

    /** An outcome and its weight, as in {@code counts.items()}. */
    public static boolean isPair(@Nullable Object value) {
        return value instanceof List<?> pair
                && pair.size() == 2
                && (pair.get(0) instanceof String || pair.get(0) instanceof List)
                && pair.get(1) instanceof Number;
    }

    public static void pairs(Node node, DocumentShots out) {
        List<@Nullable Object> keys = new ArrayList<>();
        List<@Nullable Object> weights = new ArrayList<>();
        for (Object entry : node.list()) {
            List<?> pair = entry instanceof List<?> list && list.size() == 2 ? list : Arrays.asList(entry, null);
            keys.add(pair.get(0));
            weights.add(pair.get(1));
        }
        if (out.options().format() == null) {
            out.warn(node.where() + " was read as pairs of bitstring and count; --input-format counts confirms that.");
        }
        read(node, keys, weights, out);
    }

    private static void read(Node node, List<?> keys, List<?> weights, DocumentShots out) {
        if (weights.stream()
                        .allMatch(weight -> weight instanceof String text
                                && Bits.spells(text, out.options().levels()))
                && weights.stream().anyMatch(weight -> Bits.hasLeadingZero(String.valueOf(weight)))) {
            throw node.refusal(
                    "has bitstrings where counts belong. Save the shots as a list, or as an object from bitstring to count.");
        }
        boolean fractions = !weights.isEmpty()
                && weights.stream()
                        .allMatch(weight -> weight instanceof Number number && Math.abs(number.doubleValue()) <= 1)
                && weights.stream().anyMatch(Double.class::isInstance);
        Reading reading = reading(node, keys, "counts", fractions, out);
        out.add(
                "entry",
                keys.size(),
                i -> new DocumentShots.Outcome(keys.get(i), reading.decode(keys.get(i)), weights.get(i)));
    }

    public static void shots(Node node, DocumentShots out) {
        List<?> shots = node.list();
        ShotOptions options = out.options();
        int stored = out.decoder().stored();
        boolean numbers = shots.stream().anyMatch(Objects::nonNull)
                && shots.stream().allMatch(shot -> shot == null || shot instanceof Number || shot instanceof Boolean);
        if (numbers && options.format() == ShotFormat.PENNYLANE && stored != 1) {
            shots = List.of(shots);
        } else if (numbers
                && stored != 1
                && !options.integers()
                && options.format() != ShotFormat.IONQ
                && options.format() != ShotFormat.CIRQ) {
            throw node.refusal("is a list of numbers, which does not say where qubit 0 is. Pass --input-format ionq for"
                    + " integers with qubit 0 in the lowest bit, --integers to follow --bit-order, or --input-format"
                    + " pennylane for the bits of one shot."
                    + (Likeness.fits(shots.size() - 1, stored)
                            ? " If it has the count of each state at the place of its integer, pass --input-format histogram."
                            : ""));
        }
        List<?> all = shots;
        Reading reading = reading(node, all, "json", false, out);
        boolean integers = numbers || stored == 1 || options.integers() || options.format() == ShotFormat.IONQ;
        out.add("shot", all.size(), i -> {
            Object shot = all.get(i);
            return DocumentShots.Outcome.once(
                    shot,
                    shot instanceof Number && !integers
                            ? Decoded.invalid(
                                    shot
                                            + " is a number among bitstrings (for counts, save an object from bitstring to count)")
                            : reading.decode(shot));
        });
    }

    private static Reading reading(Node node, List<?> keys, String plain, boolean fractions, DocumentShots out) {
        out.options().requireNoRegisters(node.where());
        Reading reading = choose(node, keys, plain, fractions, out);
        if (reading.format().equals("ionq")
                && out.options().measuredOrder()
                && out.options().bits().isEmpty()) {
            throw node.refusal(
                    "is IonQ's, and so has a bit for each qubit, but the circuit's classical bits are not its"
                            + " qubits in order. Pass --bits with the qubit that each classical bit measured, such as 2,0,1.");
        }
        out.format(
                reading.format(),
                reading.order(),
                ShotFormat.COUNTS,
                ShotFormat.QISKIT,
                ShotFormat.IONQ,
                ShotFormat.CIRQ,
                ShotFormat.BRAKET,
                ShotFormat.PYTKET,
                ShotFormat.HELIOS,
                ShotFormat.QSHARP,
                ShotFormat.PENNYLANE);
        BitDecoder fitted = reading.decoder().fitted(keys.subList(0, Math.min(SAMPLE_KEYS, keys.size())));
        return new Reading(reading.format(), reading.order(), out.noted(fitted));
    }

    private static Reading choose(Node node, List<?> keys, String plain, boolean fractions, DocumentShots out) {
        BitDecoder decoder = out.decoder();
        ShotOptions options = out.options();
        ShotFormat format = options.format();
        List<String> texts = keys.stream()
                .filter(String.class::isInstance)
                .map(key -> BitDecoder.unwrap((String) key))
                .toList();
        if (format == ShotFormat.IONQ) {
            if (texts.stream().anyMatch(key -> Bits.isBinary(key) && Bits.hasLeadingZero(key))) {
                throw node.refusal(
                        "has bitstrings for keys, where IonQ writes decimal integers. Name the library that saved"
                                + " them, such as --input-format qiskit, or pass --input-format counts to follow --bit-order.");
            }
            return new Reading("ionq", BitOrder.Q0_LAST, decoder.withIntegers());
        }
        boolean spins = keys.stream().anyMatch(key -> BitDecoder.valueOf(key) == -1);
        if (spins && !options.spins()) {
            throw node.refusal("has the eigenvalue -1 among its outcomes. Pass --spins to read +1 as 0 and -1 as 1.");
        }
        if (texts.stream().anyMatch(BitDecoder::isPrefixed)) {
            return new Reading("qiskit-counts", BitOrder.Q0_LAST, decoder);
        }
        boolean digits = decoder.levels().areQubits()
                && !options.integers()
                && !options.spins()
                && !texts.isEmpty()
                && texts.stream().allMatch(Bits::isDigits);
        boolean unpadded = digits && texts.stream().noneMatch(Bits::hasLeadingZero);
        if (format == ShotFormat.CIRQ) {
            boolean bits = texts.stream().allMatch(key -> Bits.isBinary(key) && key.length() == decoder.stored());
            return new Reading("cirq", BitOrder.Q0_FIRST, unpadded && !bits ? decoder.withIntegers() : decoder);
        }
        int width = decoder.stored() != 0 || texts.isEmpty()
                ? decoder.stored()
                : texts.get(0).length();
        if (unpadded && texts.stream().anyMatch(key -> key.length() != width)) {
            long decimal = texts.stream().filter(key -> !Bits.isBinary(key)).count();
            if (decimal > 0 && format == ShotFormat.QISKIT) {
                return new Reading("qiskit-counts", BitOrder.Q0_LAST, decoder.withIntegers());
            }
            if (decimal > 0 && fractions && format == null) {
                out.warn(node.where() + " was read as IonQ's probabilities, with qubit 0 in the lowest bit of each key;"
                        + " --input-format ionq confirms that, and --integers follows --bit-order instead.");
                return new Reading("ionq", BitOrder.Q0_LAST, decoder.withIntegers());
            }
            String odd = texts.stream()
                    .filter(key -> key.length() != width)
                    .max(Comparator.comparing(String::length))
                    .orElseThrow();
            if (decimal > 0
                    || (!options.padLeft() && odd.length() < width)
                    || (!options.padLeft() && decoder.stored() == 0)) {
                throw node.refusal("has keys such as " + UserException.quote(odd) + " that are not " + width + " bits. "
                        + (decimal > 0
                                ? "Pass"
                                : "If they have lost leading zeros, pass --pad-left. If they are decimal, pass")
                        + " --input-format ionq for integers with qubit 0 in the lowest bit, or --integers to follow"
                        + " --bit-order.");
            }
        }
        if (format == ShotFormat.QISKIT) {
            return new Reading("qiskit-counts", BitOrder.Q0_LAST, decoder);
        }
        if (format == ShotFormat.PENNYLANE
                || format == ShotFormat.BRAKET
                || format == ShotFormat.PYTKET
                || format == ShotFormat.HELIOS
                || format == ShotFormat.QSHARP) {
            return new Reading(format.toString(), BitOrder.Q0_FIRST, decoder);
        }
        if (format == null
                && !options.spins()
                && !texts.isEmpty()
                && texts.stream().allMatch(key -> key.indexOf(' ') > 0 && Bits.isBinary(key.replace(" ", "")))) {
            if (texts.get(0).length() >= 2 * texts.get(0).replace(" ", "").length() - 1
                    && options.bitOrder() != BitOrder.Q0_LAST) {
                throw node.refusal(
                        "has keys such as " + UserException.quote(texts.get(0)) + ". Pass --input-format qiskit"
                                + " if they are registers with bit 0 rightmost, or --input-format counts to follow --bit-order.");
            }
            return new Reading("qiskit-counts", BitOrder.Q0_LAST, decoder);
        }
        boolean results = !keys.isEmpty() && BitDecoder.isResults(keys.get(0));
        return new Reading(results ? "qsharp" : plain, BitDecoder.ownOrder(keys), decoder);
    }
}
