package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** The shots of Quantinuum's Helios: for each a list of tags and values, as {@code QsysResult} takes them. */
final class Helios {
    private static final Pattern INDEXED = Pattern.compile("(.+)\\[(\\d{1,6})]");

    private Helios() {}

    static boolean wrote(Node shots, DocumentShots out) {
        return !shots.list().isEmpty()
                && entries(shots.list().get(0)).stream()
                        .limit(1)
                        .anyMatch(entry -> entry instanceof List<?> pair
                                && pair.size() == 2
                                && pair.get(0) instanceof String tag
                                && (pair.get(1) instanceof List
                                        || pair.get(1) instanceof Number
                                        || pair.get(1) instanceof Boolean)
                                && (out.options().format() == ShotFormat.HELIOS
                                        || pair.get(1) instanceof List
                                        || (tag.matches("(?s)\\p{L}.*") && !Likeness.isShot(tag, out.decoder()))));
    }

    static void read(Node node, DocumentShots out) {
        out.format("helios", BitOrder.Q0_FIRST, ShotFormat.HELIOS, ShotFormat.QUANTINUUM);
        List<?> shots = node.list();
        // A program may also report numbers, and may end early in some shots.
        Map<String, Integer> widths = new LinkedHashMap<>();
        shots.stream()
                .limit(Likeness.SAMPLE_ROWS)
                .forEach(shot -> registers(shot).forEach((name, bits) -> {
                    if (bits.stream()
                            .allMatch(bit ->
                                    !(bit instanceof Double) && (bit == null || Likeness.isBit(bit, out.decoder())))) {
                        widths.merge(name, bits.size(), Math::max);
                    }
                }));
        ListedRegisters chosen = new ListedRegisters(
                out.registers(node, List.copyOf(widths.keySet())), name -> widths.getOrDefault(name, 0));
        BitDecoder decoder = out.decoder(chosen.width());
        out.add("shot", shots.size(), i -> {
            Map<String, List<@Nullable Object>> registers = registers(shots.get(i));
            return chosen.join(
                    shots.get(i),
                    name -> registers.getOrDefault(name, List.of()),
                    bits -> decoder.decode(bits, BitOrder.Q0_FIRST));
        });
    }

    /** A tag such as {@code c[2]} sets one bit. The values of a tag that comes again are joined, as by {@code collate_tags}. */
    private static Map<String, List<@Nullable Object>> registers(@Nullable Object shot) {
        Map<String, List<@Nullable Object>> registers = new LinkedHashMap<>();
        for (Object entry : entries(shot)) {
            if (!(entry instanceof List<?> pair) || pair.size() != 2 || !(pair.get(0) instanceof String tag)) {
                return Map.of();
            }
            Matcher indexed = INDEXED.matcher(tag);
            boolean one = indexed.matches();
            List<@Nullable Object> bits =
                    registers.computeIfAbsent(one ? indexed.group(1) : tag, name -> new ArrayList<>());
            if (one) {
                int index = Integer.parseInt(indexed.group(2));
                bits.addAll(Collections.nCopies(Math.max(0, index + 1 - bits.size()), null));
                bits.set(index, pair.get(1));
            } else {
                bits.addAll(pair.get(1) instanceof List<?> list ? list : Collections.singletonList(pair.get(1)));
            }
        }
        return registers;
    }

    /** {@code dataclasses.asdict} puts them under a name. */
    private static List<?> entries(@Nullable Object shot) {
        return (shot instanceof Map<?, ?> named ? named.get("entries") : shot) instanceof List<?> entries
                ? entries
                : List.of();
    }
}
