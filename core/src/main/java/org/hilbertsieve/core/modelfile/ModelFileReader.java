package org.hilbertsieve.core.modelfile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.EditMap;
import org.hilbertsieve.core.model.EditMaps;
import org.hilbertsieve.core.model.Matrix;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelBuilder;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.Tolerance;
import org.hilbertsieve.core.pauli.LocalTerm;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.hilbertsieve.core.text.SourceText;
import org.jspecify.annotations.Nullable;

/** Turns a model file, in YAML or JSON, into a model. {@code --bit-order} never changes what a file means. */
public final class ModelFileReader {
    static final long MAX_SITES = 4_000_000;
    static final long MAX_PATTERNS = 1 << 24;

    private static final List<String> FILE_KEYS =
            List.of("name", "description", "qubits", "levels", "gates", "format_version");
    private static final List<String> GATE_KEYS = List.of("moves", "matrix", "paulis", "sites", "name");
    private static final List<String> FORMS = GATE_KEYS.subList(0, 3);

    private final ModelOptions options;
    private final int qubits;
    private final Levels levels;
    private final GateValues values;
    private final Tolerance tolerance;
    private final ModelBuilder builder;
    private final TimeStep step = new TimeStep();
    private boolean usesBoundary;
    private long sitesPlaced;
    private long patterns;

    private ModelFileReader(ModelOptions options, int qubits, Levels levels) {
        this.levels = levels;
        this.values = new GateValues(levels);
        this.options = options;
        this.qubits = qubits;
        this.tolerance = options.toleranceOr(Tolerance.DEFAULT);
        this.builder = Model.builder(qubits, levels, tolerance, options.basis());
    }

    public static Model read(SourceText source, ModelOptions options) {
        options.refuseFermions("--model");
        if (options.grid() != null || options.lattice() != null) {
            options.refuseGeometry("a model file");
        }
        YamlNode root = Document.parse(source);
        Map<String, YamlNode> file = root.mapping("a model file", FILE_KEYS);
        YamlNode version = file.get("format_version");
        if (version != null && version.integer("the format's version, 1") != 1) {
            throw version.error("format_version is " + version.text() + ", but this release reads version 1."
                    + " Use a newer release.");
        }
        YamlNode gates = file.get("gates");
        if (gates == null) {
            throw root.error("The model file has no 'gates'. Add a list of them, each with its moves and sites.");
        }
        ModelFileReader reader = new ModelFileReader(options, size(root, file, options), levels(file.get("levels")));
        reader.builder.describe("source", "file").describe("file", source.name());
        YamlNode name = file.get("name");
        if (name != null) {
            reader.builder.describe("name", name.scalar("a name"));
        }
        return reader.build(gates.list("a list of gates, each starting with '-'"));
    }

    private static int size(YamlNode root, Map<String, YamlNode> file, ModelOptions options) {
        Integer size = options.initialWidth();
        YamlNode stated = file.get("qubits");
        if (stated != null) {
            String wanted = "a number of qubits from 1 to " + Model.MAX_QUBITS;
            size = stated.integer(wanted);
            if (size < 1 || size > Model.MAX_QUBITS) {
                throw stated.expected(wanted);
            }
        }
        Integer asked = options.qubits();
        size = asked != null ? asked : size;
        if (size == null) {
            throw root.error("The model needs a size. Add 'qubits' to the file, or pass --qubits N.");
        }
        return size;
    }

    private static Levels levels(@Nullable YamlNode stated) {
        if (stated == null) {
            return Levels.QUBITS;
        }
        String wanted = "a number of levels from 2 to " + Levels.MAX;
        int count = stated.integer(wanted);
        if (count < 2 || count > Levels.MAX) {
            throw stated.expected(wanted);
        }
        return new Levels(count);
    }

    private Model build(List<YamlNode> gates) {
        for (int index = 0; index < gates.size(); index++) {
            addGate(gates.get(index), index + 1);
        }
        if (usesBoundary) {
            builder.describe("boundary", boundary().toString());
        } else if (options.boundary() != null) {
            builder.warn("--boundary " + boundary() + " changes nothing: no gate of the file has 'sites: chain'.");
        }
        return builder.dynamics(step).build();
    }

    private void addGate(YamlNode gate, int number) {
        Map<String, YamlNode> keys = gate.mapping("a gate", GATE_KEYS);
        List<String> forms = FORMS.stream().filter(keys::containsKey).toList();
        if (forms.size() != 1) {
            throw gate.error("Gate " + number + " has " + (forms.isEmpty() ? "none" : String.join(" and ", forms))
                    + ", but needs exactly one of moves, matrix and paulis. Start each gate with its own '-'.");
        }
        YamlNode sites = keys.get("sites");
        if (sites == null) {
            throw gate.error("Gate " + number + " has no 'sites'. Add them as " + GateValues.SITES + ".");
        }
        String form = forms.get(0);
        YamlNode value = Objects.requireNonNull(keys.get(form));
        if (!levels.areQubits()) {
            if (form.equals("paulis")) {
                throw value.error("Paulis act on qubits, but these sites have " + levels.count()
                        + " levels. Give the gate as moves or a matrix.");
            }
            EditMap map = form.equals("moves") ? values.moves(value) : values.editMapOfMatrix(value, tolerance);
            runs(sites, map.qubits() / levels.bits(), number).forEach(run -> builder.gateOnRun(map, run));
            return;
        }
        if (form.equals("matrix")) {
            Matrix matrix = values.matrix(value);
            for (int[] run : runs(sites, matrix.qubits(), number)) {
                builder.matrixOnRun(matrix, run).ifPresent(operation -> step.add(value, number, operation));
            }
            return;
        }
        step.lacksAmplitudes(value, number, form);
        if (form.equals("moves")) {
            EditMap moves = values.moves(value);
            runs(sites, moves.qubits(), number).forEach(run -> addMoves(moves, run));
        } else {
            addPaulis(value, sites, number);
        }
    }

    private void addMoves(EditMap moves, int[] run) {
        if (options.basis() == Basis.Z) {
            builder.gateOnRun(moves, run);
            return;
        }
        // Moves leave even the diagonal open, and in another basis a diagonal alone can flip any site.
        Arrays.stream(run).filter(site -> site != Boundary.MISSING).forEach(site -> builder.gate(EditMaps.FLIP, site));
        builder.warn("'moves' have no amplitudes, so in --basis " + options.basis() + " they were taken to connect all"
                + " patterns of their sites, which filters nothing there. Give the gate as 'matrix' or 'paulis'.");
    }

    private void addPaulis(YamlNode value, YamlNode sites, int number) {
        value.scalar("a sum in quotes, such as \"0.5 XX + 0.5 YY\"");
        if (value.folded() && Stream.of("#", "%", "//").anyMatch(value.text()::contains)) {
            throw value.error("YAML joins the lines of this sum into one, so a comment in it would hide all later"
                    + " terms. Remove the comment, or start the sum with 'paulis: |', which keeps the lines.");
        }
        LocalTerm term = new LocalTerm(value.text(), value::errorAt, options.basis(), tolerance);
        if (options.bitOrder() == BitOrder.Q0_LAST && term.dependsOnLabelOrder()) {
            builder.warn("--bit-order q0-last does not mirror the 'paulis' of gate " + number
                    + ": in a model file, character j of a label always belongs to the gate's site j.");
        }
        runs(sites, term.width(), number).forEach(run -> term.place(builder, run));
    }

    private List<int[]> runs(YamlNode sites, int width, int number) {
        patterns += 1L << Math.min(width * levels.bits(), EditMap.MAX_QUBITS);
        if (!sites.isScalar()) {
            List<int[]> listed = values.sites(sites, width, qubits);
            checkSize(sites, (long) listed.size() * width);
            return listed;
        }
        String word = sites.text().strip().toLowerCase(Locale.ROOT);
        if (!word.equals("chain") && !word.equals("ring")) {
            throw sites.expected(GateValues.SITES);
        }
        usesBoundary |= word.equals("chain");
        checkSize(sites, (long) qubits * width);
        List<int[]> runs;
        try {
            runs = (word.equals("ring") ? Boundary.PERIODIC : boundary()).runs(width, qubits);
        } catch (UserException e) {
            throw sites.error(String.valueOf(e.getMessage()));
        }
        if (runs.isEmpty()) {
            builder.warn("Gate " + number + " acts on " + width + " " + levels.noun()
                    + ", so it fits nowhere on a chain of " + qubits + ". Check the size.");
        }
        return runs;
    }

    private void checkSize(YamlNode sites, long moreSites) {
        sitesPlaced += moreSites;
        if (sitesPlaced > MAX_SITES || patterns > MAX_PATTERNS) {
            throw sites.error("The gates up to here have more than " + MAX_SITES + " sites or " + MAX_PATTERNS
                    + " local patterns in all, the limit. Merge gates that share their sites.");
        }
    }

    private Boundary boundary() {
        return Objects.requireNonNullElse(options.boundary(), Boundary.OPEN);
    }
}
