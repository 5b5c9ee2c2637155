package org.hilbertsieve.jobs.input;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.hilbertsieve.jobs.shots.CellType;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;

/** The columns that folders such as {@code step=3} stand for. */
public final class Partitions {
    private static final Pattern FOLDER = Pattern.compile("[^=]+=.+");

    private final Map<String, CellType> types = new HashMap<>();

    /** A column is numeric only if no value would change its spelling, and none could be a state. */
    Partitions(ShotFiles files, ShotOptions options, @Nullable Integer width) {
        for (ShotFiles.Entry entry : files.listed()) {
            entry.partition().forEach((name, escaped) -> {
                boolean bits = name.equalsIgnoreCase("bitstring") || name.equalsIgnoreCase(options.column());
                CellType type = bits
                        ? CellType.TEXT
                        : CellType.ofText(value(escaped), width == null ? 0 : width, options.levels());
                types.merge(name, type, CellType::with);
            });
        }
    }

    public CellType type(String name) {
        return types.getOrDefault(name, CellType.TEXT);
    }

    /** The partition folders below the input's root, and the unbroken run of them in which the root ends. */
    static Map<String, String> inPath(Path file, int rootDepth) {
        List<String> folders = new ArrayList<>();
        for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
            if (FOLDER.matcher(folder.getName()).matches()) {
                folders.add(folder.getName());
            } else if (folder.depth() <= rootDepth) {
                break;
            }
        }
        Collections.reverse(folders);
        Map<String, String> values = new LinkedHashMap<>();
        for (String folder : folders) {
            int equals = folder.indexOf('=');
            values.put(unescape(folder.substring(0, equals)), folder.substring(equals + 1));
        }
        return values;
    }

    public static @Nullable String value(String escaped) {
        return escaped.equals("__HIVE_DEFAULT_PARTITION__") ? null : unescape(escaped);
    }

    private static String unescape(String text) {
        return URLDecoder.decode(
                text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
