package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** Quantinuum's raw results, and pytket's {@code BackendResult.to_dict()}. */
final class Quantinuum {
    private Quantinuum() {}

    /** Whether an object of lists has strings of digits in all of them, or numbers if the user says that it is raw. */
    static boolean isRaw(Node node, ShotOptions options) {
        return options.format() == ShotFormat.QUANTINUUM
                || node.map().values().stream()
                        .allMatch(value -> value instanceof List<?> shots
                                && !shots.isEmpty()
                                && shots.get(0) instanceof String first
                                && first.matches("-?\\d+"));
    }

    /** The H-series has bit 0 rightmost, and what Helios calls {@code register_bitstrings} has it leftmost. */
    static void raw(Node node, DocumentShots out) {
        boolean helios = out.options().format() == ShotFormat.HELIOS;
        BitOrder order = helios ? BitOrder.Q0_FIRST : BitOrder.Q0_LAST;
        out.format(helios ? "helios" : "quantinuum", order, ShotFormat.QUANTINUUM, ShotFormat.HELIOS);
        List<List<?>> registers = new ArrayList<>();
        out.registers(node, node.keys())
                .forEach(name -> registers.add(node.get(name).list()));
        int shots = registers.get(0).size();
        if (registers.stream().anyMatch(register -> register.size() != shots)) {
            throw node.refusal("has registers with different numbers of shots. Read each alone.");
        }
        if (registers.size() > 1 && (out.options().integers() || out.options().padLeft())) {
            throw node.refusal("does not record the width of each register, so --integers and --pad-left read only"
                    + " one. Name one with --register.");
        }
        IntFunction<@Nullable Object> joined = shot -> {
            Object bits = registers.get(0).get(shot);
            for (int register = 1; register < registers.size(); register++) {
                Object next = registers.get(register).get(shot);
                bits = helios ? bits + " " + next : next + " " + bits;
            }
            return bits;
        };
        BitDecoder decoder = out.noted(out.decoder()
                .fitted(IntStream.range(0, Math.min(shots, Likeness.SAMPLE_ROWS))
                        .mapToObj(joined)
                        .toList()));
        out.add("shot", shots, shot -> {
            Object bits = joined.apply(shot);
            return DocumentShots.Outcome.once(bits, decoder.decode(bits, order));
        });
    }

    static boolean isPytket(Node node) {
        return node.get("bits").value() instanceof List && node.get("qubits").value() instanceof List;
    }

    static void pytket(Node node, DocumentShots out) {
        out.format("pytket", BitOrder.Q0_FIRST, ShotFormat.PYTKET, ShotFormat.QUANTINUUM);
        int width = node.get("bits").list().size();
        int[] columns = columns(node.get("bits"), out);
        BitDecoder decoder = out.decoder(columns.length);
        if (node.has("shots")) {
            List<?> rows = rows(node.get("shots"), width);
            out.add(
                    "shot",
                    rows.size(),
                    i -> DocumentShots.Outcome.once(rows.get(i), decode(rows.get(i), width, columns, decoder)));
        } else if (node.has("counts")) {
            Node counts = node.get("counts");
            out.add("entry", counts.list().size(), i -> {
                List<?> rows = rows(counts.get(i).get("outcome"), width);
                Object row = rows.size() == 1 ? rows.get(0) : null;
                return new DocumentShots.Outcome(
                        rows,
                        decode(row, width, columns, decoder),
                        counts.get(i).get("count").value());
            });
        } else {
            throw node.refusal("is a pytket result with neither shots nor counts. Run the circuit with n_shots.");
        }
    }

    private static List<?> rows(Node outcomes, int width) {
        if (outcomes.get("width").count(ShotOptions.MAX_BITS) != width) {
            throw outcomes.get("width").expected(width + ", the number of bits");
        }
        return outcomes.get("array").list();
    }

    /** The columns of the chosen registers, each by ascending index. The file may list them in any order. */
    private static int[] columns(Node bits, DocumentShots out) {
        Map<String, TreeMap<int[], Integer>> registers = new LinkedHashMap<>();
        for (int column = 0; column < bits.list().size(); column++) {
            Node bit = bits.get(column);
            int[] index = bit.get(1).items().stream()
                    .mapToInt(axis -> axis.count(Integer.MAX_VALUE))
                    .toArray();
            if (registers
                            .computeIfAbsent(bit.get(0).text(), name -> new TreeMap<>(Arrays::compare))
                            .put(index, column)
                    != null) {
                throw bit.expected("a bit that is not listed yet");
            }
        }
        return out.registers(bits, List.copyOf(registers.keySet())).stream()
                .flatMap(name -> Objects.requireNonNull(registers.get(name)).values().stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static Decoded decode(@Nullable Object row, int width, int[] columns, BitDecoder decoder) {
        byte[] bytes = new byte[(width + 7) / 8];
        if (!(row instanceof List<?> list)
                || list.size() != bytes.length
                || !list.stream().allMatch(entry -> entry instanceof Long value && value >= 0 && value <= 255)) {
            return Decoded.invalid("the shot is not " + width + " bits packed in bytes");
        }
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = ((Long) list.get(i)).byteValue();
        }
        return decoder.finish(Bits.pick(Bits.highFirst(bytes, 0, width), columns), BitOrder.Q0_FIRST);
    }
}
