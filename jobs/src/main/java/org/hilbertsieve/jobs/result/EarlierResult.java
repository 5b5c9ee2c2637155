package org.hilbertsieve.jobs.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.jobs.Product;

/**
 * What an output folder holds.
 *
 * @param ours whether it has a summary of this product
 * @param whole whether it has {@code _SUCCESS}
 * @param foreign the entries that this product did not write, and so must never delete
 */
record EarlierResult(boolean ours, boolean whole, List<String> tables, List<String> foreign) {
    private static final Set<String> OWN_FILES =
            Set.of(Layout.SUMMARY, Layout.REPORT, Layout.SUCCESS, "_incremental.json", ".DS_Store");

    static EarlierResult inspect(Store store, Path folder) throws IOException {
        Path summary = new Path(folder, Layout.SUMMARY);
        JsonNode found = store.isFile(summary) ? parse(store.read(summary)) : null;
        boolean ours =
                found != null && Product.NAME.equals(found.path("product").asText());
        List<String> tables = new ArrayList<>();
        if (found != null && ours) {
            found.path("tables").forEach(table -> tables.add(table.asText()));
        }
        List<String> foreign = new ArrayList<>();
        for (FileStatus entry : store.list(folder)) {
            String name = entry.getPath().getName();
            if (tables.contains(name) && entry.isDirectory()) {
                store.list(entry.getPath()).stream()
                        .map(file -> file.getPath().getName())
                        .filter(file -> !isTableFile(file))
                        .forEach(file -> foreign.add(name + "/" + file));
            } else if (!ours || !OWN_FILES.contains(withoutChecksum(name))) {
                foreign.add(name);
            }
        }
        foreign.sort(null);
        return new EarlierResult(ours, store.exists(new Path(folder, Layout.SUCCESS)), tables, foreign);
    }

    boolean isEmpty() {
        return !ours && foreign.isEmpty();
    }

    boolean isReplaceable() {
        return foreign.isEmpty();
    }

    private static boolean isTableFile(String name) {
        return withoutChecksum(name).startsWith("part-") || OWN_FILES.contains(withoutChecksum(name));
    }

    /** Hadoop's local file system keeps the checksum of NAME in .NAME.crc. */
    private static String withoutChecksum(String name) {
        return name.matches("\\..+\\.crc") ? name.substring(1, name.length() - ".crc".length()) : name;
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
