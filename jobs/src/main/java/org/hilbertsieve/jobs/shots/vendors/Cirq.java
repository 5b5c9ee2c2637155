package org.hilbertsieve.jobs.shots.vendors;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.binary.NpyHeader;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;

/** What {@code cirq.to_json} writes for a result. */
final class Cirq {
    /** The shots of one measurement key; a key that a circuit measures repeatedly has several instances. */
    private record Key(int shots, int instances, int qubits, IntFunction<Object> row) {}

    private Cirq() {}

    static void read(Node node, DocumentShots parent) {
        String type = node.get("cirq_type").text();
        if (!List.of("ResultDict", "Result", "TrialResult", "cirq.google.EngineResult")
                .contains(type)) {
            throw node.refusal("is a Cirq object of type " + UserException.quote(type)
                    + ", not a result. Save what run or run_sweep returns.");
        }
        parent.format("cirq", BitOrder.Q0_FIRST, ShotFormat.CIRQ);
        DocumentShots out = withParameters(node.get("params").get("param_dict"), parent);
        Node records = node.get(node.has("records") ? "records" : "measurements");
        List<Key> keys = out.registers(records, records.keys()).stream()
                .map(name -> key(records.get(name)))
                .toList();
        Key first = keys.get(0);
        if (keys.stream().anyMatch(key -> key.shots() != first.shots() || key.instances() != first.instances())) {
            throw records.refusal("has keys that were measured a different number of times. Read each alone.");
        }
        BitDecoder decoder = out.decoder(keys.stream().mapToInt(Key::qubits).sum());
        for (int instance = 0; instance < (first.shots() == 0 ? 0 : first.instances()); instance++) {
            int offset = instance;
            out.among("instance", instance, first.instances()).add("shot", first.shots(), shot -> {
                StringBuilder digits = new StringBuilder();
                for (Key key : keys) {
                    Object row = key.row().apply(shot * key.instances() + offset);
                    Decoded bits = row instanceof String text ? Decoded.of(text) : decoder.entries((List<?>) row);
                    if (!bits.isValid()) {
                        return DocumentShots.Outcome.once(row, bits);
                    }
                    digits.append(bits.bits());
                }
                return DocumentShots.Outcome.once(digits, decoder.finish(digits.toString(), BitOrder.Q0_FIRST));
            });
        }
    }

    private static DocumentShots withParameters(Node pairs, DocumentShots parent) {
        DocumentShots out = parent;
        for (Node pair : pairs.exists() ? pairs.items() : List.<Node>of()) {
            Node name = pair.get(0).has("name") ? pair.get(0).get("name") : pair.get(0);
            Object value = pair.get(1).value();
            if (value != null) {
                out = out.with(name.text(), value);
            }
        }
        return out;
    }

    private static Key key(Node node) {
        List<Node> shape = node.get("shape").items();
        if (shape.size() != 2 && shape.size() != 3) {
            throw node.get("shape").expected("two or three numbers");
        }
        int shots = shape.get(0).count(Integer.MAX_VALUE);
        int instances = shape.size() == 2 ? 1 : shape.get(1).count(Integer.MAX_VALUE / Math.max(shots, 1));
        int qubits = shape.get(shape.size() - 1).count(ShotOptions.MAX_BITS);
        long digits = (long) shots * instances * qubits;
        try {
            byte[] bytes = HexFormat.of().parseHex(node.get("packed_digits").text());
            if (!Boolean.FALSE.equals(node.get("binary").value())) {
                // The whole array is packed as one run of bits: shots do not start at byte boundaries.
                if (qubits > 0 && bytes.length == (digits + 7) / 8) {
                    return new Key(shots, instances, qubits, row -> Bits.highFirst(bytes, (long) row * qubits, qubits));
                }
            } else {
                InputStream in = new ByteArrayInputStream(bytes);
                NpyHeader header = NpyHeader.read(node.where(), in);
                byte[] data = header.load(node.where(), in);
                if (qubits > 0 && header.elements() == digits) {
                    return new Key(shots, instances, qubits, row -> header.row(data, row * qubits, qubits));
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw node.get("packed_digits").expected("hexadecimal bytes");
        }
        throw node.refusal("has packed_digits that do not fit its shape. Save the result again with cirq.to_json.");
    }
}
