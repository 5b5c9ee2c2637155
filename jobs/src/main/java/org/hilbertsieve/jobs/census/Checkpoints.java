package org.hilbertsieve.jobs.census;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.census.CensusPlan;
import org.hilbertsieve.core.census.Outline;
import org.hilbertsieve.core.census.Round;
import org.hilbertsieve.jobs.HadoopPaths;
import org.slf4j.LoggerFactory;

/** The results of finished tasks, of labelling and of the merge, which executors write and a later run reads. */
final class Checkpoints implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String folder;
    private final String fingerprint;
    private final Set<String> earlier;

    private Checkpoints(Path folder, String fingerprint, Set<String> earlier) {
        this.folder = folder.toString();
        this.fingerprint = fingerprint;
        this.earlier = earlier;
    }

    /** Whether an earlier run of this plan left checkpoints under {@code root}. */
    static boolean exist(Path root, Configuration hadoop, CensusPlan plan) {
        try {
            return HadoopPaths.rawFileSystem(root, hadoop).exists(folder(root, plan.fingerprint()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Notes what earlier runs of this plan left under {@code root}, and deletes all else there. */
    static Checkpoints open(Path root, Configuration hadoop, CensusPlan plan) {
        String fingerprint = plan.fingerprint();
        Path folder = folder(root, fingerprint);
        Set<String> earlier = new HashSet<>();
        try {
            FileSystem fs = HadoopPaths.rawFileSystem(folder, hadoop);
            fs.mkdirs(folder);
            for (FileStatus entry : fs.listStatus(root)) {
                if (!entry.getPath().getName().equals(folder.getName())) {
                    fs.delete(entry.getPath(), true);
                }
            }
            for (FileStatus entry : fs.listStatus(folder)) {
                earlier.add(entry.getPath().getName());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Checkpoints(folder, fingerprint, earlier);
    }

    /** Deletes all checkpoints, for a run that would only be refused again. */
    static void discard(Path root, Configuration hadoop) {
        try {
            HadoopPaths.rawFileSystem(root, hadoop).delete(root, true);
        } catch (IOException e) {
            LoggerFactory.getLogger(Checkpoints.class).warn("Could not delete {}", root, e);
        }
    }

    /** The outline that an earlier run saved, if it is whole. */
    Optional<Outline> earlier(int tile, Configuration hadoop) {
        String name = "tile-" + tile;
        return earlier.contains(name)
                ? read(name, hadoop).flatMap(bytes -> OutlineFormat.decode(bytes, fingerprint, tile))
                : Optional.empty();
    }

    void save(Outline outline, Configuration hadoop) throws IOException {
        write("tile-" + outline.tile(), OutlineFormat.encode(outline, fingerprint), hadoop);
    }

    /** Whether an earlier run left a file for every task of a round. */
    boolean hadAll(Round.Settings round) {
        return IntStream.range(0, round.tasks()).allMatch(task -> earlier.contains(name(round, task)));
    }

    /** The encoded result of a task of the merge, if it is whole. */
    Optional<byte[]> load(Round.Settings round, int task, Configuration hadoop) {
        String name = name(round, task);
        return read(name, hadoop)
                .flatMap(bytes -> Seal.open(line(name), bytes))
                .map(content -> Arrays.copyOfRange(content.array(), content.position(), content.limit()));
    }

    void save(Round.Settings round, int task, byte[] result, Configuration hadoop) throws IOException {
        String name = name(round, task);
        write(name, Seal.close(Seal.begin(line(name), result.length).put(result)), hadoop);
    }

    private static String name(Round.Settings round, int task) {
        return "round-v" + Round.VERSION + "-" + round.share() + "-" + round.number() + "-" + task + "-of-"
                + round.tasks();
    }

    private String line(String name) {
        return "hilbert-sieve census " + name + " " + fingerprint;
    }

    private Optional<byte[]> read(String name, Configuration hadoop) {
        Path file = new Path(new Path(folder), name);
        try (InputStream in = HadoopPaths.rawFileSystem(file, hadoop).open(file)) {
            return Optional.of(in.readAllBytes());
        } catch (IOException e) {
            LoggerFactory.getLogger(Checkpoints.class).warn("Could not read {}", file, e);
            return Optional.empty();
        }
    }

    /** Attempts at one task may overlap. They write equal bytes under names of their own, so any of them may win. */
    private void write(String name, byte[] bytes, Configuration hadoop) throws IOException {
        Path file = new Path(new Path(folder), name);
        Path draft = file.suffix("." + UUID.randomUUID());
        FileSystem fs = HadoopPaths.rawFileSystem(file, hadoop);
        try (OutputStream out = fs.create(draft)) {
            out.write(bytes);
        }
        fs.delete(file, false);
        if (!fs.rename(draft, file)) {
            fs.delete(draft, false);
        }
    }

    private static Path folder(Path root, String fingerprint) {
        return new Path(root, "tiles-v" + OutlineFormat.VERSION + "-" + fingerprint);
    }
}
