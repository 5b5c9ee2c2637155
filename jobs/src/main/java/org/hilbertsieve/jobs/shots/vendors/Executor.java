package org.hilbertsieve.jobs.shots.vendors;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** The results of IBM's Executor. Each register is a tensor of booleans whose last axis is the bit, from bit 0 on. */
final class Executor {
    private static final String FLIPS = "measurement_flips.";
    /** The signs of error cancellation, which are no measurements. */
    private static final String SIGNS = "pauli_signs";

    /** The whole array is packed lowest bit first, with no padding between rows. */
    private record Tensor(List<Integer> shape, BitSet bits) {
        int width() {
            return shape.get(shape.size() - 1);
        }

        List<Integer> axes() {
            return shape.subList(0, shape.size() - 1);
        }

        /** The row that NumPy's broadcasting gives to a row of an array with other axes. */
        int rowFor(int row, List<Integer> of) {
            int own = 0;
            int stride = 1;
            int rest = row;
            for (int back = 1; back <= axes().size(); back++) {
                int length = axes().get(axes().size() - back);
                own += rest % of.get(of.size() - back) % length * stride;
                stride *= length;
                rest /= of.get(of.size() - back);
            }
            return own;
        }
    }

    private record Register(Tensor measured, @Nullable Tensor flips) {
        void append(int row, StringBuilder shot) {
            int width = measured.width();
            int flipped = flips == null ? 0 : flips.rowFor(row, measured.axes()) * width;
            for (int bit = 0; bit < width; bit++) {
                shot.append(
                        measured.bits().get(row * width + bit)
                                        ^ (flips != null && flips.bits().get(flipped + bit))
                                ? '1'
                                : '0');
            }
        }
    }

    private Executor() {}

    static boolean wrote(Node node) {
        return node.has("schema_version")
                && node.get("data").value() instanceof List
                && node.get("data").get(0).get("results").value() instanceof Map<?, ?> results
                && results.values().stream()
                        .anyMatch(tensor -> tensor instanceof Map<?, ?> map && map.containsKey("dtype"));
    }

    static void read(Node node, DocumentShots out) {
        String version = String.valueOf(node.get("schema_version").value());
        if (!version.matches("v[012]\\.\\d+")) {
            throw Documents.unverified(
                    node, "a result of IBM's Executor in the version " + UserException.quote(version));
        }
        out.format("executor", BitOrder.Q0_FIRST, ShotFormat.EXECUTOR, ShotFormat.QISKIT);
        Object twirled = node.get("passthrough_data")
                .get("post_processor")
                .get("twirling")
                .value();
        List<Node> items = node.get("data").items();
        for (int item = 0; item < items.size(); item++) {
            item(
                    items.get(item).get("results"),
                    version.startsWith("v2"),
                    twirled,
                    out.among("item", item, items.size()));
        }
    }

    /** @param twirled whether the first axis counts randomizations, if a Sampler has said so */
    private static void item(Node results, boolean zlib, @Nullable Object twirled, DocumentShots out) {
        List<String> present = results.keys().stream()
                .filter(name -> !name.startsWith(FLIPS)
                        && !name.equals(SIGNS)
                        && "bool".equals(results.get(name).get("dtype").value()))
                .toList();
        List<Register> registers = out.registers(results, present).stream()
                .map(name -> register(results, name, zlib))
                .toList();
        List<Integer> axes = registers.get(0).measured().axes();
        if (registers.stream().anyMatch(register -> !register.measured().axes().equals(axes))) {
            throw results.refusal("has registers with different numbers of shots. Read each alone.");
        }
        BitDecoder decoder = out.decoder(registers.stream()
                .mapToInt(register -> register.measured().width())
                .sum());
        int shots = axes.get(axes.size() - 1);
        int runs = shots == 0 ? 0 : axes.stream().reduce(1, Math::multiplyExact) / shots;
        int points = Boolean.TRUE.equals(twirled) && axes.size() > 1 && runs > 0 ? runs / axes.get(0) : runs;
        // Unless a Sampler has marked the axis of randomizations, nothing tells them from the points of a sweep.
        boolean grouped = twirled != null || registers.stream().allMatch(register -> register.flips() == null);
        for (int point = 0; point < points; point++) {
            int at = point;
            DocumentShots part =
                    grouped || points == 1 ? out.among("sweep", at, points) : out.withField("sweep", (long) at);
            part.add("shot", runs / points * shots, i -> {
                StringBuilder bits = new StringBuilder();
                registers.forEach(register -> register.append((i / shots * points + at) * shots + i % shots, bits));
                return DocumentShots.Outcome.once(bits, decoder.finish(bits.toString(), BitOrder.Q0_FIRST));
            });
        }
    }

    private static Register register(Node results, String name, boolean zlib) {
        Tensor measured = tensor(results.get(name), zlib);
        if (measured.shape().size() < 2) {
            throw results.get(name).get("shape").expected("the shots and the bits");
        }
        Node stored = results.get(FLIPS + name);
        Tensor flips = stored.exists() ? tensor(stored, zlib) : null;
        int missing =
                flips == null ? 0 : measured.shape().size() - flips.shape().size();
        if (flips != null
                && (missing < 0
                        || flips.width() != measured.width()
                        || IntStream.range(0, flips.axes().size())
                                .anyMatch(axis -> flips.axes().get(axis) != 1
                                        && !flips.axes()
                                                .get(axis)
                                                .equals(measured.axes().get(axis + missing))))) {
            throw stored.refusal("has the shape " + flips.shape() + ", which does not fit its register's "
                    + measured.shape() + ". Download the result again.");
        }
        return new Register(measured, flips);
    }

    private static Tensor tensor(Node node, boolean zlib) {
        List<Integer> shape = node.get("shape").items().stream()
                .map(axis -> axis.count(Integer.MAX_VALUE))
                .toList();
        if (shape.isEmpty()
                || shape.get(shape.size() - 1) == 0
                || !"bool".equals(node.get("dtype").value())) {
            throw node.refusal("is no tensor of bits. Download the result again.");
        }
        if (shape.stream().mapToDouble(axis -> Math.max(axis, 1)).reduce(1, (a, b) -> a * b)
                > Integer.MAX_VALUE - Byte.SIZE) {
            throw node.refusal("has more than 2^31 bits, the limit for one register. Save its shots with numpy.save.");
        }
        int bytes = (shape.stream().reduce(1, Math::multiplyExact) + 7) / 8;
        try (InputStream stored = new ByteArrayInputStream(
                        Base64.getMimeDecoder().decode(node.get("data").text()));
                InputStream in = zlib ? new InflaterInputStream(stored) : stored) {
            byte[] data = in.readNBytes(bytes);
            if (data.length == bytes && in.read() < 0) {
                return new Tensor(shape, BitSet.valueOf(data));
            }
        } catch (IOException | IllegalArgumentException e) {
            throw node.get("data").expected(zlib ? "zlib data in base64" : "base64");
        }
        throw node.refusal("has data that do not fit its shape " + shape + ". Download the result again.");
    }
}
