package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.Shot;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;
import org.jspecify.annotations.Nullable;

/** Amazon Braket's {@code results.json}. */
final class Braket {
    private static final Pattern EXECUTABLE = Pattern.compile("programs/(\\d{1,9})/executables/(\\d{1,9})\\.json");

    private Braket() {}

    static void read(Node node, DocumentShots out) {
        Node name = node.get("braketSchemaHeader").get("name");
        String schema = name.exists() ? name.text() : "braket.task_result.gate_model_task_result";
        out.options().requireNoRegisters(node.where());
        switch (schema) {
            case "braket.task_result.gate_model_task_result" -> gateModel(node, out);
            case "braket.task_result.program_set_task_result" -> parts(node.get("programResults"), "program", out);
            case "braket.task_result.program_result" -> parts(node.get("executableResults"), "executable", out);
            case "braket.task_result.program_set_executable_result" -> gateModel(node, placed(node, out));
            case "braket.task_result.program_set_executable_failure" -> {
                out.format("braket", BitOrder.Q0_FIRST, ShotFormat.BRAKET);
                out.warn(node.where() + " is an executable that failed, and has no shots: "
                        + UserException.quote(String.valueOf(
                                node.get("failureMetadata").get("failureReason").value())) + ".");
            }
            case "braket.task_result.analog_hamiltonian_simulation_task_result" -> Analog.braket(node, out);
            default ->
                throw Documents.unverified(node, "a Braket document of the schema " + UserException.quote(schema));
        }
    }

    /** The programs of a set, or the executables of a program. They are there, or in files of their own. */
    private static void parts(Node parts, String column, DocumentShots out) {
        List<Node> all = parts.items();
        for (int part = 0; part < all.size(); part++) {
            if (all.get(part).value() instanceof String) {
                String folder = parts.file().substring(0, parts.file().lastIndexOf('/') + 1);
                String glob = folder + (column.equals("program") ? "programs/*/" : "") + "executables/*.json";
                throw parts.refusal("only lists other files of a Braket program set. Name those that hold the shots: "
                        + ColumnNames.option("--input", glob) + ".");
            }
            read(all.get(part), out.among(column, part, all.size()));
        }
    }

    /** An executable in a file of its own has the number of its program only in its path. */
    private static DocumentShots placed(Node node, DocumentShots out) {
        Matcher path = EXECUTABLE.matcher(node.file());
        return node.path().isEmpty() && path.find()
                ? out.with("program", Long.valueOf(path.group(1))).with("executable", Long.valueOf(path.group(2)))
                : out;
    }

    private static void gateModel(Node node, DocumentShots out) {
        out.format("braket", BitOrder.Q0_FIRST, ShotFormat.BRAKET);
        Node measurements = node.get("measurements");
        Node probabilities = node.get("measurementProbabilities");
        boolean perShot = measurements.exists() && !measurements.list().isEmpty();
        if (!perShot && !probabilities.exists()) {
            throw node.refusal(
                    "has neither measurements nor measurementProbabilities. Run the task with shots above 0.");
        }
        List<?> shots = perShot
                ? measurements.list()
                : new ArrayList<>(probabilities.map().keySet());
        List<?> weights = perShot
                ? Collections.nCopies(shots.size(), Shot.ONCE)
                : new ArrayList<>(probabilities.map().values());
        if (perShot) {
            out.checkShots(node.get("taskMetadata").get("shots"), shots.size());
        }
        int[] columns = columns(node.get("measuredQubits"), out);
        BitDecoder decoder = out.decoder(columns.length);
        out.add(perShot ? "shot" : "entry", shots.size(), i -> {
            Object shot = shots.get(i);
            return new DocumentShots.Outcome(shot, decode(shot, columns, decoder), weights.get(i));
        });
    }

    private static Decoded decode(@Nullable Object shot, int[] columns, BitDecoder decoder) {
        Decoded stored = shot instanceof List<?> list ? decoder.entries(list) : Decoded.of(String.valueOf(shot));
        if (!stored.isValid()) {
            return stored;
        }
        return stored.bits().length() == columns.length
                ? decoder.finish(Bits.pick(stored.bits(), columns), BitOrder.Q0_FIRST)
                : Decoded.invalid("the shot does not have a bit for each of the " + columns.length + " measuredQubits");
    }

    /** The column of each bit: by ascending qubit number, unless the options keep the order measured. */
    private static int[] columns(Node measured, DocumentShots out) {
        List<Integer> qubits = measured.items().stream()
                .map(qubit -> qubit.count(Integer.MAX_VALUE))
                .toList();
        if (qubits.isEmpty() || Set.copyOf(qubits).size() < qubits.size()) {
            throw measured.expected("a list of different qubits");
        }
        if (out.options().measuredOrder()) {
            return IntStream.range(0, qubits.size()).toArray();
        }
        List<Integer> ascending = qubits.stream().sorted().toList();
        if (!ascending.equals(qubits)) {
            out.warn(measured.file() + " measured the qubits in the order " + UserException.quote(qubits.toString())
                    + ". They were put in ascending order, so bit 0 is the device's qubit " + ascending.get(0)
                    + ". --measured-order keeps the file's order.");
        }
        return IntStream.range(0, qubits.size())
                .boxed()
                .sorted(Comparator.comparing(qubits::get))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
