package org.hilbertsieve.jobs.options;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.lattice.Lattice;
import org.hilbertsieve.core.lattice.LatticeFiles;
import org.hilbertsieve.core.text.SourceText;
import org.hilbertsieve.jobs.HadoopPaths;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.input.ShotFiles;
import org.hilbertsieve.jobs.input.Storage;
import org.hilbertsieve.jobs.shots.vendors.AtomPositions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a model any graph of neighbours. */
final class LatticeFlags {
    /** No machine has its atoms closer than this, so a smaller radius was meant in another unit. */
    private static final double LEAST_MICROMETRES = 0.01;

    private static final Pattern DOCUMENT = Pattern.compile("\\uFEFF?[\\s\\[]*+\\{");
    private static final int HEAD_BYTES = 256;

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

    List<String> shots = List.of();
    boolean incremental;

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
                    "The files of an --incremental run come and go, but its lattice must stay. Add --coordinates FILE, with a copy of one result.");
        }
        try {
            if (coordinates == null) {
                return ofAtoms(inShots(context), "the shots", radius);
            }
            SourceText source = HadoopPaths.readSource("--coordinates", coordinates, context::hadoop);
            return DOCUMENT.matcher(source.text()).lookingAt()
                    ? ofAtoms(
                            AtomPositions.of(
                                    source.name(),
                                    new ByteArrayInputStream(source.text().getBytes(StandardCharsets.UTF_8))),
                            source.name(),
                            radius)
                    : LatticeFiles.coordinates(source, radius);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<double[][]> inShots(JobContext context) throws IOException {
        List<double[][]> all = new ArrayList<>();
        for (FileStatus file : shots.isEmpty() || shots.contains("-")
                ? List.<FileStatus>of()
                : ShotFiles.list(context, shots).files()) {
            try (InputStream in = new BufferedInputStream(Storage.open(file.getPath(), context.hadoop()))) {
                in.mark(HEAD_BYTES);
                boolean document = DOCUMENT.matcher(new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8))
                        .lookingAt();
                in.reset();
                List<double[][]> own = document ? AtomPositions.of(HadoopPaths.display(file.getPath()), in) : List.of();
                if (own.isEmpty()) {
                    throw withoutPositions(HadoopPaths.display(file.getPath()));
                }
                all.addAll(own);
            }
        }
        return all;
    }

    private static Lattice ofAtoms(List<double[][]> lattices, String where, double radius) {
        if (lattices.isEmpty()) {
            throw withoutPositions(where);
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

    private static UserException withoutPositions(String where) {
        return new UserException(
                "--radius needs positions, and none are in " + where
                        + ": they are read only from the plain JSON of an analog result of Braket or Bloqade. Add --coordinates FILE, with a position on each line.");
    }
}
