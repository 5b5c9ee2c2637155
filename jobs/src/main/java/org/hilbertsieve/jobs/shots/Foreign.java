package org.hilbertsieve.jobs.shots;

import java.util.List;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;

/** Files of known kinds that are not read. Each refusal says how their shots can get in all the same. */
public final class Foreign {
    private static final Pattern PICKLE =
            Pattern.compile("\\x80[\\x02-\\x05]|\\((dp|lp)\\d+\\n|c[\\w.]+\\n\\w+\\np\\d+\\n");
    private static final String DATASET = "h5py.File(%s)[\"NAME\"][()]";
    private static final String SHEET = "pandas.read_excel(%s, dtype=str)";

    /**
     * @param mark how such a file starts
     * @param shots Python for the shots of the file {@code %s}
     */
    private record Kind(Pattern mark, String name, String shots) {
        Kind(String mark, String name, String shots) {
            this(Pattern.compile(mark, Pattern.DOTALL), name, shots);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("\\x89HDF.*pandas_type", "an HDF5 file from pandas", "pandas.read_hdf(%s)"),
            new Kind("\\x89HDF", "an HDF5 file", DATASET),
            new Kind("MATLAB 7\\.3 MAT", "a MATLAB .mat file in HDF5", DATASET + ".T"),
            new Kind("MATLAB \\d\\.\\d MAT", "a MATLAB .mat file", "scipy.io.loadmat(%s)[\"NAME\"]"),
            new Kind("\\xd0\\xcf\\x11\\xe0", "an Excel workbook", SHEET),
            new Kind("ORC.{0,64}[\\x00-\\x08]", "an ORC file", "pandas.read_orc(%s)"),
            new Kind("Obj\\x01", "an Avro file", "polars.read_avro(%s)"),
            new Kind("FEA1.{0,64}\\x00", "a Feather file of version 1", "pandas.read_feather(%s)"),
            new Kind(
                    "SQLite format 3\\x00",
                    "an SQLite database",
                    "pandas.read_sql(\"select * from NAME\", sqlite3.connect(%s))"),
            new Kind(".{8}DUCK.{0,64}\\x00", "a DuckDB database", "duckdb.connect(%s).table(\"NAME\").df()"));

    private Foreign() {}

    /** @param head a file's first bytes, a character for each */
    public static void refuse(String file, String head) {
        if (PICKLE.matcher(head).lookingAt()) {
            throw pickle(file, "pandas.read_pickle(%s)");
        }
        for (Kind kind : KINDS) {
            if (kind.mark().matcher(head).lookingAt()) {
                throw viaPython(file, "is " + kind.name() + ", which is not read directly", kind.shots());
            }
        }
        if (head.startsWith("ustar", 257) && head.indexOf(0) >= 0) {
            throw new UserException(file + " is a tar archive. Unpack it, and name the folder with --input.");
        }
        if (head.startsWith("version https://git-lfs")) {
            throw new UserException(file + " is a Git LFS pointer. Fetch the file with git lfs pull.");
        }
    }

    /** Refuses a zip archive that is really a document. */
    public static void refuseArchive(String file, List<String> members) {
        if (members.contains("xl/workbook.xml") || members.containsAll(List.of("mimetype", "content.xml"))) {
            String what = members.contains("mimetype") ? "an OpenDocument file" : "an Excel workbook (.xlsx)";
            throw viaPython(file, "is " + what + ", which is not read directly", SHEET);
        }
        if (members.stream().anyMatch(name -> name.endsWith("/data.pkl"))) {
            throw pickle(file, "torch.load(%s).numpy()");
        }
    }

    /** @param shots Python for the shots of the file {@code %s} */
    public static UserException pickle(String file, String shots) {
        return new UserException(file + " holds a Python pickle, which is never loaded because it can run code. If you"
                + " trust it, pass the shots from Python, adding your options as keywords: " + line(file, shots));
    }

    /** @param shots Python for the shots of the file {@code %s} */
    public static UserException viaPython(String file, String problem, String shots) {
        return new UserException(file + " " + problem + ". Pass the shots from Python, adding your options as keywords"
                + (shots.contains("NAME") ? " and putting the shots' own name for NAME: " : ": ") + line(file, shots));
    }

    private static String line(String file, String shots) {
        String literal = '"' + file.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        return "hilbert_sieve.postselect(model, " + shots.replace("%s", literal) + ")";
    }
}
