package org.hilbertsieve.jobs.shots;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hilbertsieve.core.UserException;
import org.jspecify.annotations.Nullable;

/** The values of {@code --input-format}. */
public enum ShotFormat {
    PARQUET("parquet"),
    ARROW("arrow", "feather", "ipc"),
    CSV("csv"),
    TSV("tsv"),
    JSONL("jsonl", "ndjson", "json-lines"),
    TEXT("text", "txt", "savetxt"),
    JSON("json"),
    JSON_INDEX("json-index"),
    COUNTS("counts", "dict"),
    HISTOGRAM("histogram"),
    NPY("npy", "numpy", "npz"),
    BITARRAY("bitarray", "qiskit-bitarray"),
    QISKIT(
            "qiskit",
            "qiskit-counts",
            "qiskit-result",
            "qiskit-samplerv2",
            "samplerv2",
            "qiskit-samplerv1",
            "samplerv1",
            "ibm"),
    EXECUTOR("executor"),
    CIRQ("cirq"),
    BRAKET("braket", "braket-analog", "braket-ahs"),
    BLOQADE("bloqade"),
    IONQ("ionq", "ionq-v1", "ionq-v2"),
    QUANTINUUM("quantinuum", "quantinuum-raw"),
    HELIOS("helios"),
    PYTKET("pytket", "tket"),
    QSHARP("qsharp"),
    STIM_01("stim-01", "01", "stim01"),
    STIM_B8("stim-b8", "b8", "stimb8"),
    PENNYLANE("pennylane", "pennylane-counts");

    private final List<String> names;

    ShotFormat(String... names) {
        this.names = List.of(names);
    }

    static ShotFormat named(String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
        return Arrays.stream(values())
                .filter(format -> format.names.contains(plain))
                .findFirst()
                .orElseThrow(() -> new UserException("--input-format " + UserException.quote(name)
                        + " is no known format. Choose one of " + Arrays.toString(values()) + "."));
    }

    @Override
    public String toString() {
        return names.get(0);
    }

    /** Refuses a format that was asked for, unless it is one of those that fit. */
    public static void require(String file, String found, @Nullable ShotFormat asked, ShotFormat... fitting) {
        if (asked != null && !List.of(fitting).contains(asked)) {
            throw new UserException(file + " holds " + found + ", which --input-format " + asked
                    + " does not read. Leave the option out, or name the right format.");
        }
    }
}
