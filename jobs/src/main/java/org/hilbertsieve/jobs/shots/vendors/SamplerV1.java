package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.List;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;

/** The quasi-probabilities of Qiskit's first Sampler. Keys are binary, hexadecimal or decimal, with bit 0 lowest. */
final class SamplerV1 {
    private SamplerV1() {}

    static void read(Node node, DocumentShots parent) {
        parent.format("qiskit-samplerv1", BitOrder.Q0_LAST, ShotFormat.QISKIT);
        parent.options().requireNoRegisters(node.where());
        List<Node> circuits = node.get("quasi_dists").items();
        BitDecoder decoder = parent.noted(decoder(
                node,
                circuits.stream().flatMap(circuit -> circuit.keys().stream()).toList(),
                parent));
        for (int circuit = 0; circuit < circuits.size(); circuit++) {
            List<String> keys = circuits.get(circuit).keys();
            List<?> weights = new ArrayList<>(circuits.get(circuit).map().values());
            parent.among("circuit", circuit, circuits.size())
                    .add(
                            "entry",
                            keys.size(),
                            i -> new DocumentShots.Outcome(
                                    keys.get(i), decoder.decode(keys.get(i), BitOrder.Q0_LAST), weights.get(i)));
        }
    }

    /** A decimal number with as many digits as there are bits is too large, so a known width settles the base. */
    private static BitDecoder decoder(Node node, List<String> keys, DocumentShots out) {
        BitDecoder decoder = out.decoder();
        if (out.options().integers()
                || out.options().padLeft()
                || keys.isEmpty()
                || !keys.stream().allMatch(Bits::isDigits)
                || keys.stream().anyMatch(Bits::hasLeadingZero)) {
            return decoder.fitted(keys);
        }
        int width = decoder.stored() == 0 ? keys.get(0).length() : decoder.stored();
        boolean binary = keys.stream().allMatch(key -> Bits.isBinary(key) && key.length() == width);
        if (binary && decoder.stored() == 0 && width > 1) {
            throw node.refusal("has keys such as " + UserException.quote(keys.get(0)) + ". Pass --source-bits " + width
                    + " if they are bits, or --integers if they are decimal.");
        }
        return binary && decoder.stored() > 0 ? decoder : decoder.withIntegers();
    }
}
