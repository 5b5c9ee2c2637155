package org.hilbertsieve.jobs.result;

import java.util.Locale;

/** Where and how a job writes its result. Immutable. */
public final class Output {
    /** The file format of tables. */
    public enum Format {
        PARQUET,
        CSV;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final String path;
    private final Format format;
    private final boolean overwrite;

    private Output(String path, Format format, boolean overwrite) {
        this.path = path;
        this.format = format;
        this.overwrite = overwrite;
    }

    /** Parquet tables in a folder, at any Hadoop path, that is missing or empty. */
    public static Output to(String path) {
        return new Output(path, Format.PARQUET, false);
    }

    public Output format(Format tables) {
        return new Output(path, tables, overwrite);
    }

    public Format format() {
        return format;
    }

    /** Whether an earlier result of this product may be replaced, once the new one is whole. */
    public Output overwrite(boolean replace) {
        return new Output(path, format, replace);
    }

    public boolean overwrite() {
        return overwrite;
    }

    public String path() {
        return path;
    }
}
