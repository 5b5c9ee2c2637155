package org.hilbertsieve.jobs.shots;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;

/** What Qiskit Runtime's {@code RuntimeEncoder} writes for the result of a SamplerV2 job, or for a part of it. */
final class SamplerV2 {
    /** One register's shots: each row is a big-endian integer, whose spare high bits may hold anything. */
    private record BitArray(List<Long> axes, byte[] data, int rowBytes, int bits) {
        String shot(int row) {
            return Bits.highFirst(data, 8L * rowBytes * (row + 1L) - bits, bits);
        }
    }

    private SamplerV2() {}

    static void read(Node node, Batches out) {
        String type = node.get("__type__").text();
        Node value = node.get("__value__");
        switch (type) {
            case "Result" -> Qiskit.read(value, out);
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

    private static void registers(List<Node> nodes, Batches out) {
        out.format("qiskit-samplerv2", BitOrder.Q0_LAST, ShotFormat.QISKIT, ShotFormat.BITARRAY);
        List<BitArray> arrays = nodes.stream().map(SamplerV2::bitArray).toList();
        List<Long> axes = arrays.get(0).axes();
        if (arrays.stream().anyMatch(array -> !array.axes().equals(axes))) {
            throw nodes.get(0)
                    .refusal("has another number of shots than a register that it is joined with. Read each alone.");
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
                return Batches.Outcome.once(bits, decoder.finish(bits, BitOrder.Q0_LAST));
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
