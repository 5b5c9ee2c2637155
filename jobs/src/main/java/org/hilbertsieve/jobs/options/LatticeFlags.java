package org.hilbertsieve.jobs.options;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.lattice.Lattice;
import org.hilbertsieve.core.lattice.LatticeFiles;
import org.hilbertsieve.core.text.SourceText;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.input.AnalogFiles;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.json.Json;
import org.hilbertsieve.jobs.shots.vendors.AtomPositions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a model any graph of neighbours. */
final class LatticeFlags {
    /** No machine has its atoms closer than this, so a smaller radius was meant in another unit. */
    private static final double LEAST_MICROMETRES = 0.01;

    private static final Pattern DOCUMENT = Pattern.compile("\\uFEFF?[\\s\\[]*+\\{");

    @Option(
            names = "--edges",
            paramLabel = "FILE",
            order = 74,
            description = "For xxx and pxp: a pair of neighbours on each line.")
    private @Nullable String edges;

    @Option(
            names = "--coordinates",
            paramLabel = "FILE",
            order = 74,
            description = "For xxx and pxp: a site's position on each line, or an analog result of Braket or Bloqade.")
    private @Nullable String coordinates;

    @Option(
            names = "--radius",
            paramLabel = "R",
            order = 74,
            description =
                    "Sites at most R apart are neighbours. In micrometres if the positions come from an analog result.")
    private @Nullable Double radius;

    private List<String> shots = List.of();
    private ShotOptions reading = new ShotOptions();
    private boolean incremental;

    void forShots(List<String> inputs, ShotOptions options, boolean incrementalRun) {
        shots = inputs;
        reading = options;
        incremental = incrementalRun;
    }

    boolean comesFromShots() {
        return radius != null && coordinates == null;
    }

    /** @param sites the model's size, if something else has given it */
    @Nullable
    Lattice load(JobContext context, @Nullable Integer sites) {
        if (edges != null && (coordinates != null || radius != null)) {
            throw new UserException(
                    "--edges does not go with --coordinates or --radius. Give the neighbours in one way.");
        }
        if (edges != null) {
            return LatticeFiles.edges(HadoopPaths.readSource("--edges", edges, context::hadoop), sites);
        }
        if (radius == null) {
            if (coordinates != null) {
                throw new UserException(
                        "--coordinates needs --radius R, the distance up to which sites are neighbours. Add it.");
            }
            return null;
        }
        if (coordinates == null && incremental) {
            throw new UserException(
                    "The files of an --incremental run come and go, but its lattice must stay. Add --coordinates FILE, with "
                            + (reading.bits().isEmpty()
                                    ? "a copy of one result."
                                    : "a line for the position of each site that --bits lists."));
        }
        if (coordinates == null) {
            BitDecoder decoder = new BitDecoder(reading, sites == null ? 0 : sites);
            boolean inFiles = !shots.isEmpty() && !shots.contains("-");
            return ofAtoms(inFiles ? AnalogFiles.positions(context, shots, decoder) : List.of(), "the shots", radius);
        }
        SourceText source = HadoopPaths.readSource("--coordinates", coordinates, context::hadoop);
        return DOCUMENT.matcher(source.text()).lookingAt()
                ? ofAtoms(positionsIn(source), source.name(), radius)
                : LatticeFiles.coordinates(source, radius);
    }

    private static List<double[][]> positionsIn(SourceText result) {
        InputStream text = new ByteArrayInputStream(result.text().getBytes(StandardCharsets.UTF_8));
        try {
            return AtomPositions.of(result.name(), Json.document(result.name(), text, false));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Lattice ofAtoms(List<double[][]> lattices, String where, double radius) {
        if (lattices.isEmpty()) {
            throw AtomPositions.missingFrom(where);
        }
        if (!lattices.stream().allMatch(other -> AtomPositions.areAlike(lattices.get(0), other))) {
            throw new UserException(
                    "The atoms do not stand alike in all the tasks of " + where
                            + ", but a run has one lattice. Give those of each lattice to a run of their own, or name one with --coordinates.");
        }
        if (radius > 0 && radius < LEAST_MICROMETRES) {
            throw new UserException("--radius is " + radius
                    + ", but beside an analog result it is in micrometres. For metres, write --radius "
                    + BigDecimal.valueOf(radius)
                            .movePointRight(6)
                            .stripTrailingZeros()
                            .toPlainString() + ".");
        }
        return Lattice.ofCoordinates(lattices.get(0), radius, Map.of("radius_unit", "micrometres"), List.of());
    }
}
