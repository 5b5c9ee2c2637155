package org.hilbertsieve.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.Packing;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name measurements and say how to read them. */
final class ShotFlags {
    @Option(
            names = "--input",
            paramLabel = "PATH",
            required = true,
            arity = "1..*",
            order = 1,
            description = "A file, folder or glob of shots. Repeatable.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            order = 50,
            description = "parquet, arrow, csv, tsv, jsonl, text, json, json-index, counts, histogram, npy, bitarray,"
                    + " qiskit, executor, cirq, braket, bloqade, ionq, quantinuum, helios, pytket, qsharp, stim-01,"
                    + " stim-b8 or pennylane. Default: by content.")
    private @Nullable String format;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            order = 51,
            description = "The bits. Default: bitstring, or the only column that could be.")
    private @Nullable String column;

    @Option(
            names = "--count-column",
            paramLabel = "NAME",
            order = 52,
            description = "The weight of each row, or none. Default: count or counts if present.")
    private @Nullable String countColumn;

    @Option(
            names = "--bit-columns",
            paramLabel = "NAME",
            split = ",",
            order = 53,
            description = "One column per bit, bit 0 first. Default: numbered columns such as q0, q1.")
    private List<String> bitColumns = new ArrayList<>();

    @Option(
            names = {"--register", "--key"},
            paramLabel = "NAME",
            order = 54,
            description = "The register, key or member to read. Registers, as in a,b, are joined from bit 0 on.")
    private List<String> registers = new ArrayList<>();

    @Option(
            names = "--bits",
            paramLabel = "LIST",
            order = 55,
            description = "Picks and reorders bits, as in 0-3,9,7-5: the i-th one listed becomes qubit i.")
    private @Nullable String bits;

    @Option(
            names = "--source-bits",
            paramLabel = "N",
            order = 56,
            description = "The bits in a stored shot, for --bits on a layout that does not record it.")
    private @Nullable Integer sourceBits;

    @Option(names = "--invert", order = 57, description = "Swaps 0 and 1.")
    private boolean invert;

    @Option(names = "--spins", order = 58, description = "Reads +1 as bit 0 and -1 as bit 1.")
    private boolean spins;

    @Option(names = "--pad-left", order = 59, description = "Restores leading zeros that bitstrings have lost.")
    private boolean padLeft;

    @Option(names = "--integers", order = 60, description = "Reads text such as 10 as a decimal integer.")
    private boolean integers;

    @Option(
            names = "--measured-order",
            order = 61,
            description = "Keeps Braket's columns in the order measured. Default: by qubit number.")
    private boolean measuredOrder;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            order = 62,
            description = "Settles a weight such as 1,234.")
    private @Nullable String decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 63,
            description = "For text that is not UTF-8 and has no byte-order mark, such as windows-1252.")
    private @Nullable String encoding;

    @Option(
            names = "--packing",
            paramLabel = "qiskit|numpy|stim",
            order = 64,
            description = "The order of the bits in a column of bytes that hold eight each.")
    private @Nullable Packing packing;

    List<String> inputs() {
        return List.copyOf(inputs);
    }

    ShotOptions options(BitOrder bitOrder) {
        return new ShotOptions()
                .bitOrder(bitOrder)
                .format(format)
                .column(column)
                .countColumn(countColumn)
                .bitColumns(bitColumns)
                .registers(registers)
                .bits(bits)
                .sourceBits(sourceBits)
                .invert(invert)
                .spins(spins)
                .padLeft(padLeft)
                .integers(integers)
                .measuredOrder(measuredOrder)
                .decimalMark(decimalMark)
                .encoding(encoding)
                .packing(packing);
    }
}
