package org.hilbertsieve.jobs.shots.vendors;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Json;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** Qiskit's {@code Result.to_dict()}. */
final class Qiskit {
    private Qiskit() {}

    static boolean isResult(Node node) {
        return node.get("results").value() instanceof List<?> results
                && !results.isEmpty()
                && node.get("results").get(0).get("data").value() instanceof Map;
    }

    static void read(Node node, DocumentShots out) {
        List<Node> circuits = node.get("results").items();
        if (!circuits.isEmpty() && SamplerV2.isRest(circuits.get(0))) {
            SamplerV2.rest(circuits, out);
            return;
        }
        out.format("qiskit-result", BitOrder.Q0_LAST, ShotFormat.QISKIT);
        for (int i = 0; i < circuits.size(); i++) {
            circuit(circuits.get(i), out.among("circuit", i, circuits.size()));
        }
    }

    private static void circuit(Node result, DocumentShots out) {
        Node counts = result.get("data").get("counts");
        Node memory = result.get("data").get("memory");
        if (result.get("meas_level").value() instanceof Long level && level != 2) {
            throw result.refusal(
                    "has meas_level " + level + ", which holds signals and no bits. Run with meas_level 2.");
        }
        if (!counts.exists() && !memory.exists()) {
            throw result.refusal("has neither counts nor memory: the circuit failed, measured nothing, or the file is"
                    + " in another layout. Save the counts as a JSON object, and pass --input-format qiskit.");
        }
        if (Boolean.FALSE.equals(result.get("success").value())) {
            out.warn(result.where() + " is marked as not successful. Its shots were read all the same.");
        }
        List<?> keys = counts.exists() ? new ArrayList<>(counts.map().keySet()) : memory.list();
        List<?> weights =
                counts.exists() ? new ArrayList<>(counts.map().values()) : Collections.nCopies(keys.size(), Shot.ONCE);
        if (counts.exists() && memory.exists()) {
            requireAgreement(result, counts.map(), memory.list());
        }
        if (weights.stream().allMatch(Long.class::isInstance)) {
            out.checkShots(
                    result.get("shots"),
                    weights.stream().mapToLong(weight -> (Long) weight).sum());
        }
        Node slots = result.get("header").get("memory_slots");
        List<int[]> ranges = ranges(result.get("header").get("creg_sizes"), out);
        int all = slots.exists() ? slots.count(ShotOptions.MAX_BITS) : 0;
        int chosen = ranges.isEmpty()
                ? all
                : ranges.stream().mapToInt(range -> range[1] - range[0]).sum();
        BitDecoder decoder =
                chosen > 0 ? out.decoder(chosen) : out.noted(out.decoder().fitted(keys));
        int width =
                Math.max(all, ranges.stream().mapToInt(range -> range[1]).max().orElse(0));
        out.add(counts.exists() ? "entry" : "shot", keys.size(), i -> {
            Object key = keys.get(i);
            Decoded bits = width == 0 ? decoder.decode(key, BitOrder.Q0_LAST) : decode(key, width, ranges, decoder);
            return new DocumentShots.Outcome(key, bits, weights.get(i));
        });
    }

    /** The first bit and the end of each register that the options choose; none if all bits are read. */
    private static List<int[]> ranges(Node sizes, DocumentShots out) {
        if (out.options().registers().isEmpty()) {
            return List.of();
        }
        Map<String, int[]> registers = new LinkedHashMap<>();
        int at = 0;
        for (Node register : sizes.items()) {
            int size = register.get(1).count(ShotOptions.MAX_BITS - at);
            registers.put(register.get(0).text(), new int[] {at, at + size});
            at += size;
        }
        return out.registers(sizes, List.copyOf(registers.keySet())).stream()
                .map(name -> Objects.requireNonNull(registers.get(name)))
                .toList();
    }

    private static Decoded decode(@Nullable Object key, int width, List<int[]> ranges, BitDecoder decoder) {
        Decoded all = padded(key, width);
        if (!all.isValid()) {
            return all;
        }
        if (ranges.isEmpty()) {
            return decoder.finish(all.bits(), BitOrder.Q0_LAST);
        }
        String ascending = Bits.reverse(all.bits());
        StringBuilder joined = new StringBuilder();
        ranges.forEach(range -> joined.append(ascending, range[0], range[1]));
        return decoder.finish(joined.toString(), BitOrder.Q0_FIRST);
    }

    /** An outcome as so many bits with bit 0 last, or a fault. */
    static Decoded padded(@Nullable Object key, int width) {
        String bits = digits(key);
        return Bits.isBinary(bits) && bits.length() <= width
                ? Decoded.of(Bits.padLeft(bits, width))
                : Decoded.invalid(UserException.quote(String.valueOf(key)) + " is no outcome of " + width + " bits");
    }

    /** The binary digits of a key, with no leading zeros. */
    private static String digits(@Nullable Object key) {
        String text = key instanceof String string ? string.replace(" ", "") : "?" + key;
        if (BitDecoder.isPrefixed(text) && text.length() < Json.MAX_DIGITS) {
            return new BigInteger(text.substring(2), Character.toLowerCase(text.charAt(1)) == 'x' ? 16 : 2).toString(2);
        }
        return Bits.isBinary(text) ? Bits.padLeft(StringUtils.stripStart(text, "0"), 1) : text;
    }

    private static void requireAgreement(Node result, Map<?, ?> counts, List<?> memory) {
        Map<String, Double> excess = new TreeMap<>();
        counts.forEach((key, count) -> excess.merge(digits(key), BitDecoder.valueOf(count), Double::sum));
        memory.forEach(key -> excess.merge(digits(key), -1.0, Double::sum));
        excess.forEach((bits, difference) -> {
            if (difference != 0) {
                throw result.refusal("has counts and memory that disagree, as on the outcome "
                        + UserException.quote(bits) + ". Remove the one that is out of date.");
            }
        });
    }
}
