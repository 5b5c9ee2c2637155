package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Evidence;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** IonQ's results of version 2. Those of version 1 are bare counts. */
final class IonQ {
    /** The register that the system adds to those of the program. */
    private static final String ALL = "output_all";

    private IonQ() {}

    static boolean wrote(Node node) {
        return Stream.of("probabilities", "histogram")
                        .anyMatch(key -> node.get(key).has("registers"))
                || (node.get("shots").value() instanceof List
                        && node.get("shots").get(0).has("registers"));
    }

    static void read(Node node, DocumentShots out) {
        if (!(node.get("shots").value() instanceof List)) {
            throw node.refusal(
                    "is an IonQ result of version 2 with counts or probabilities, whose bit order this reader does"
                            + " not know. Download the job's shots instead, or save its counts alone as a JSON object, and give their"
                            + " order with --bit-order.");
        }
        shots(node.get("shots"), out);
    }

    /** Entry i of a register is its bit i. */
    static void shots(Node shots, DocumentShots out) {
        out.format("ionq-v2", BitOrder.Q0_FIRST, ShotFormat.IONQ);
        Node first = shots.get(0).get("registers");
        List<String> present = new ArrayList<>(first.keys());
        if (present.size() > 1 && out.options().registers().isEmpty() && present.remove(ALL)) {
            out.warn(
                    shots.file() + ": the program's own register was read. For the one that IonQ adds, pass --register "
                            + ALL + ".");
        }
        ListedRegisters chosen = new ListedRegisters(
                out.registers(first, present), name -> first.get(name).list().size());
        BitDecoder decoder = out.decoder(chosen.width());
        out.add("shot", shots.list().size(), i -> {
            Node shot = shots.get(i);
            return chosen.join(
                    shot.value(),
                    name -> Evidence.cells(shot.get("registers").get(name).value()),
                    bits -> isSet(shot.get("leakage_bits").value())
                            ? Decoded.invalid("an ion leaked out of its qubit's levels")
                            : decoder.decode(bits, BitOrder.Q0_FIRST));
        });
    }

    private static boolean isSet(@Nullable Object leakage) {
        return Evidence.isContainer(leakage)
                ? Evidence.cells(leakage).stream().anyMatch(IonQ::isSet)
                : leakage != null
                        && BitDecoder.valueOf(leakage) != 0
                        && !String.valueOf(leakage).matches("0*");
    }
}
