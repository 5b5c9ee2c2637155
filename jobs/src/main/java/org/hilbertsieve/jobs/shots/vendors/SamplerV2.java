package org.hilbertsieve.jobs.shots.vendors;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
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

/** A SamplerV2 job's result, or a part of it, from Qiskit Runtime's {@code RuntimeEncoder} or from IBM's REST API. */
final class SamplerV2 {
    private static final String UNEQUAL =
            "has another number of shots than a register that it is joined with. Read each alone.";

    /** One register's shots: each row is a big-endian integer, whose spare high bits may hold anything. */
    private record BitArray(List<Long> axes, byte[] data, int rowBytes, int bits) {
        String shot(int row) {
            return Bits.highFirst(data, 8L * rowBytes * (row + 1L) - bits, bits);
        }
    }

    private SamplerV2() {}

    static void read(Node node, DocumentShots out) {
        String type = node.get("__type__").text();
        Node value = node.get("__value__");
        switch (type) {
            case "Result" -> Qiskit.read(value, out);
            case "SamplerResult" -> SamplerV1.read(value, out);
            case "PrimitiveResult" -> {
                out.format("qiskit-samplerv2", BitOrder.Q0_LAST, ShotFormat.QISKIT);
                List<Node> pubs = value.get("pub_results").items();
                for (int i = 0; i < pubs.size(); i++) {
                    read(pubs.get(i), out.among("pub", i, pubs.size()));
                }
            }
            case "SamplerPubResult", "PubResult" -> read(value.get("data"), out);
            case "DataBin" -> {
                Node fields = value.get("fields");
                registers(
                        out.registers(fields, fields.keys()).stream()
                                .map(fields::get)
                                .toList(),
                        out);
            }
            case "BitArray" -> {
                out.options().requireNoRegisters(node.where());
                registers(List.of(node), out);
            }
            default -> throw Documents.unverified(node, "a Qiskit object of type " + UserException.quote(type));
        }
    }

    static boolean isRest(Node pub) {
        return pub.get("data").value() instanceof Map
                && pub.get("data").keys().stream()
                        .anyMatch(name -> pub.get("data").get(name).has("samples"));
    }

    /** Each register has {@code samples} in hexadecimal, in nested lists if there is a sweep. */
    static void rest(List<Node> pubs, DocumentShots parent) {
        parent.format("qiskit-samplerv2", BitOrder.Q0_LAST, ShotFormat.QISKIT);
        for (int pub = 0; pub < pubs.size(); pub++) {
            Node data = pubs.get(pub).get("data");
            List<Node> registers =
                    parent.registers(data, data.keys()).stream().map(data::get).toList();
            samples(registers, parent.among("pub", pub, pubs.size()));
        }
    }

    private static void samples(List<Node> registers, DocumentShots out) {
        List<List<List<?>>> runs = registers.stream()
                .map(register -> points(register.get("samples")).toList())
                .toList();
        if (runs.stream()
                        .map(run -> run.stream().map(List::size).toList())
                        .distinct()
                        .count()
                > 1) {
            throw registers.get(0).refusal(UNEQUAL);
        }
        boolean sized = registers.size() > 1 || registers.get(0).has("num_bits");
        int[] widths = registers.stream()
                .mapToInt(register -> sized ? register.get("num_bits").count(ShotOptions.MAX_BITS) : 0)
                .toArray();
        BitDecoder decoder = out.decoder(IntStream.of(widths).sum());
        for (int point = 0; point < runs.get(0).size(); point++) {
            int at = point;
            out.among("sweep", at, runs.get(0).size())
                    .add("shot", runs.get(0).get(at).size(), shot -> {
                        StringBuilder joined = new StringBuilder();
                        for (int register = 0; register < widths.length; register++) {
                            Object sample = runs.get(register).get(at).get(shot);
                            if (!sized) {
                                return DocumentShots.Outcome.once(sample, decoder.decode(sample, BitOrder.Q0_LAST));
                            }
                            Decoded bits = Qiskit.padded(sample, widths[register]);
                            if (!bits.isValid()) {
                                return DocumentShots.Outcome.once(sample, bits);
                            }
                            joined.insert(0, bits.bits());
                        }
                        return DocumentShots.Outcome.once(joined, decoder.finish(joined.toString(), BitOrder.Q0_LAST));
                    });
        }
    }

    /** The innermost lists, row by row. */
    private static Stream<List<?>> points(Node samples) {
        return samples.get(0).value() instanceof List
                ? samples.items().stream().flatMap(SamplerV2::points)
                : Stream.of(samples.list());
    }

    private static void registers(List<Node> nodes, DocumentShots out) {
        out.format("qiskit-samplerv2", BitOrder.Q0_LAST, ShotFormat.QISKIT, ShotFormat.BITARRAY);
        List<BitArray> arrays = nodes.stream().map(SamplerV2::bitArray).toList();
        List<Long> axes = arrays.get(0).axes();
        if (arrays.stream().anyMatch(array -> !array.axes().equals(axes))) {
            throw nodes.get(0).refusal(UNEQUAL);
        }
        BitDecoder decoder =
                out.decoder(arrays.stream().mapToInt(BitArray::bits).sum());
        int rows = arrays.get(0).data().length / arrays.get(0).rowBytes();
        int shots = rows == 0 ? 0 : axes.get(axes.size() - 1).intValue();
        for (int first = 0; first < rows; first += shots) {
            int start = first;
            out.among("sweep", first / shots, rows / shots).add("shot", shots, i -> {
                String bits = arrays.get(0).shot(start + i);
                for (int register = 1; register < arrays.size(); register++) {
                    bits = arrays.get(register).shot(start + i) + bits;
                }
                return DocumentShots.Outcome.once(bits, decoder.finish(bits, BitOrder.Q0_LAST));
            });
        }
    }

    private static BitArray bitArray(Node node) {
        if (!"BitArray".equals(node.get("__type__").value())) {
            throw node.refusal("is no BitArray, so it holds no sampled bits. Pass the result of a SamplerV2 job.");
        }
        int bits = node.get("__value__").get("num_bits").count(ShotOptions.MAX_BITS);
        Node array = node.get("__value__").get("array").get("__value__");
        String where = node.where();
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getMimeDecoder().decode(array.text())))) {
            NpyHeader header = NpyHeader.read(where, in);
            int axes = header.shape().size();
            if (!header.isBytes() || axes < 2 || bits == 0 || header.axis(0) != (bits + 7) / 8) {
                throw node.refusal("has an array of shape " + header.shape() + " that is not " + bits
                        + " bits a shot in bytes of uint8. Save the result again with RuntimeEncoder.");
            }
            return new BitArray(header.shape().subList(0, axes - 1), header.load(where, in), (bits + 7) / 8, bits);
        } catch (IOException | IllegalArgumentException e) {
            throw NpyHeader.damaged(where, "it is not zlib data in base64");
        }
    }
}
