package org.hilbertsieve.jobs.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.jobs.Product;
import org.jspecify.annotations.Nullable;

/**
 * What an output folder holds. Files are named from that folder.
 *
 * @param ours whether it has a summary of this product
 * @param files the size of each file at the top and in the tables
 * @param texts the content of each of {@link Layout#TEXTS} that is there
 * @param foreign the entries that this product did not write, and so must never delete
 */
record EarlierResult(
        boolean ours,
        List<String> tables,
        Map<String, Long> files,
        Map<String, String> texts,
        @Nullable Manifest manifest,
        List<String> foreign) {
    static final EarlierResult NONE = new EarlierResult(false, List.of(), Map.of(), Map.of(), null, List.of());

    static EarlierResult inspect(Store store, Path folder) throws IOException {
        List<FileStatus> entries = store.list(folder);
        Map<String, Long> files = new TreeMap<>();
        entries.stream()
                .filter(FileStatus::isFile)
                .forEach(file -> files.put(file.getPath().getName(), file.getLen()));
        Map<String, String> texts = new TreeMap<>();
        for (String name : Layout.TEXTS) {
            if (files.containsKey(name)) {
                store.read(new Path(folder, name)).ifPresent(text -> texts.put(name, text));
            }
        }
        Optional<String> latest = Manifest.latest(files.keySet());
        Manifest manifest = latest.isEmpty()
                ? null
                : store.read(new Path(folder, latest.get()))
                        .flatMap(Manifest::parse)
                        .orElse(null);
        boolean ours = false;
        boolean exported = false;
        Set<String> tables = new LinkedHashSet<>();
        for (Map<String, String> source : manifest == null ? List.of(texts) : List.of(manifest.texts(), texts)) {
            JsonNode summary = parse(source.getOrDefault(Layout.SUMMARY, ""));
            if (Product.NAME.equals(summary.path("product").asText())) {
                ours = true;
                exported |= summary.has("matrix");
                summary.path("tables").forEach(table -> tables.add(table.asText()));
            }
        }
        List<String> foreign = new ArrayList<>();
        for (FileStatus entry : entries) {
            String name = entry.getPath().getName();
            if (tables.contains(name) && entry.isDirectory()) {
                for (FileStatus file : store.list(entry.getPath())) {
                    files.put(name + "/" + file.getPath().getName(), file.getLen());
                }
            } else if (!ours || !(entry.isFile() || isLeftByALateCopy(store, entry))) {
                foreign.add(name);
            }
        }
        files.keySet().stream().filter(file -> !isOwn(file)).forEach(foreign::add);
        if (ours && !exported && files.containsKey(Layout.MATRIX)) {
            foreign.add(Layout.MATRIX);
        }
        foreign.sort(null);
        return new EarlierResult(ours, List.copyOf(tables), files, texts, manifest, foreign);
    }

    /** A copy makes its target's folder first, even if its source is gone. No commit on such a store deletes that. */
    private static boolean isLeftByALateCopy(Store store, FileStatus folder) throws IOException {
        return !store.renamesAtomically() && store.list(folder.getPath()).isEmpty();
    }

    /** Whether a file of a result has a name that this product writes. */
    static boolean isOwn(String file) {
        // Hadoop's local file system keeps the checksum of NAME in .NAME.crc.
        String name = file.substring(file.indexOf('/') + 1).replaceFirst("^\\.(.+)\\.crc$", "$1");
        return (file.contains("/") && name.startsWith("part-"))
                || Layout.TEXTS.contains(name)
                || Manifest.isName(name)
                || file.equals(Layout.MATRIX)
                || file.equals("." + Layout.MATRIX + ".crc")
                || name.equals(Layout.SUCCESS)
                || name.equals(".DS_Store");
    }

    static Map<String, Long> rowFiles(Map<String, Long> files) {
        Map<String, Long> rows = new TreeMap<>(files);
        rows.keySet().removeIf(file -> !Layout.holdsRows(file));
        return rows;
    }

    Map<String, Long> rowFiles() {
        return rowFiles(files);
    }

    boolean isEmpty() {
        return !ours && foreign.isEmpty();
    }

    boolean isReplaceable() {
        return foreign.isEmpty();
    }

    boolean isMarkedWhole() {
        return files.containsKey(Layout.SUCCESS);
    }

    /** Whether the manifest vouches for the rows and for all that describes them. */
    boolean isAsCommitted() {
        return manifest != null
                && changedRows().isEmpty()
                && changedDescriptions().isEmpty();
    }

    /** How the files of rows differ from those in the manifest, if there is one. */
    List<String> changedRows() {
        return manifest == null ? List.of() : changes(manifest.rowFiles(), rowFiles());
    }

    /** How the other files differ from those in the manifest, if there is one. */
    List<String> changedDescriptions() {
        if (manifest == null) {
            return List.of();
        }
        List<String> changes = changes(manifest.texts(), texts);
        if (!isMarkedWhole()) {
            changes.add(Layout.SUCCESS + " is missing");
        }
        return changes;
    }

    private static <T> List<String> changes(Map<String, T> committed, Map<String, T> found) {
        Set<String> names = new TreeSet<>(committed.keySet());
        names.addAll(found.keySet());
        List<String> changes = new ArrayList<>();
        for (String name : names) {
            if (!found.containsKey(name)) {
                changes.add(name + " is missing");
            } else if (!Objects.equals(committed.get(name), found.get(name))) {
                changes.add(name + (committed.containsKey(name) ? " was changed" : " was added"));
            }
        }
        return changes;
    }

    private static JsonNode parse(String text) {
        ObjectMapper json = new ObjectMapper();
        try {
            return json.readTree(text);
        } catch (JsonProcessingException e) {
            return json.missingNode();
        }
    }
}
