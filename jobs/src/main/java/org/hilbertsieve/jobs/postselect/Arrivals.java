package org.hilbertsieve.jobs.postselect;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.jobs.HadoopPaths;

/** Sorts today's input files into those already read, those to read now, and those that must wait. */
final class Arrivals {
    /** The files read so far and now, under their present paths. */
    final Map<String, Ledger.Entry> files;

    final Map<Path, FileStatus> fresh = new HashMap<>();
    /** Each file that waits, with the reason. */
    final List<String> waiting = new ArrayList<>();

    private final Configuration hadoop;
    private boolean renamed;

    Arrivals(Map<String, Ledger.Entry> read, List<FileStatus> listed, WriteWatch watch, Configuration hadoop)
            throws IOException {
        this.files = new TreeMap<>(read);
        this.hadoop = hadoop;
        List<FileStatus> unknown = new ArrayList<>();
        for (FileStatus file : listed) {
            Ledger.Entry entry = read.get(key(file.getPath()));
            if (entry == null) {
                unknown.add(file);
            } else if (entry.bytes() != file.getLen() || entry.modified() != file.getModificationTime()) {
                throw new UserException(HadoopPaths.display(file.getPath()) + " changed after an earlier run read it ("
                        + (entry.bytes() != file.getLen()
                                ? entry.bytes() + " bytes then, " + file.getLen() + " now"
                                : "its modification time differs")
                        + "), and its old rows cannot be taken back. Put new shots in new files, or add --overwrite"
                        + " once to read everything again.");
            }
        }
        Map<Ledger.Entry, List<String>> earlier = new HashMap<>();
        read.forEach((path, entry) ->
                earlier.computeIfAbsent(entry, same -> new ArrayList<>()).add(path));
        watch.pause(unknown);
        for (FileStatus file : unknown) {
            Optional<FileEnds> ends = isUnchanged(file) ? FileEnds.read(file, hadoop) : Optional.empty();
            Optional<String> reason =
                    ends.isEmpty() ? Optional.of("it is still changing") : watch.whyUnfinished(file, ends.get());
            if (reason.isPresent()) {
                waiting.add(HadoopPaths.display(file.getPath()) + " (" + reason.get() + ")");
            } else {
                admit(file, ends.orElseThrow(), earlier);
            }
        }
    }

    /** Whether the record changed, even if there is nothing to read. */
    boolean hasRenames() {
        return renamed;
    }

    /** Refuses the run if a file changed while it was being read. */
    void checkUnchanged() throws IOException {
        for (FileStatus file : fresh.values()) {
            if (!isUnchanged(file)) {
                throw new UserException(HadoopPaths.display(file.getPath()) + " changed while it was being read, so"
                        + " nothing was added. Run again; --settle SECONDS makes young files wait.");
            }
        }
    }

    private void admit(FileStatus file, FileEnds ends, Map<Ledger.Entry, List<String>> earlier) throws IOException {
        Ledger.Entry entry = new Ledger.Entry(file.getLen(), file.getModificationTime(), ends.digest());
        files.put(key(file.getPath()), entry);
        for (String former : earlier.getOrDefault(entry, List.of())) {
            Path path = new Path(former);
            // One file system can go by several names, such as hdfs://host and hdfs://host:8020.
            boolean respelt =
                    path.toUri().getPath().equals(file.getPath().toUri().getPath());
            if (files.containsKey(former)
                    && (respelt || !path.getFileSystem(hadoop).exists(path))) {
                files.remove(former);
                renamed = true;
                return;
            }
        }
        fresh.put(file.getPath(), file);
    }

    private boolean isUnchanged(FileStatus file) throws IOException {
        try {
            FileStatus now = file.getPath().getFileSystem(hadoop).getFileStatus(file.getPath());
            return now.getLen() == file.getLen() && now.getModificationTime() == file.getModificationTime();
        } catch (FileNotFoundException e) {
            return false;
        }
    }

    /** One name for a file, through whichever symbolic link it was reached. */
    private static String key(Path path) throws IOException {
        return HadoopPaths.real(path).toString();
    }
}
