package org.hilbertsieve.jobs.subspace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.matrix.MatrixRows;
import org.hilbertsieve.core.matrix.RestrictedMatrix;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.JobContext;
import org.hilbertsieve.jobs.Summary;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.runner.TaskSite;
import org.hilbertsieve.jobs.runner.ThreadRunner;

/** Builds a Hamiltonian's matrix on a subspace, on the driver's cores, and writes it for SciPy. */
final class MatrixExport {
    private static final int SAMPLED_ROWS = 200;
    private static final int ELEMENTS_PER_TASK = 1 << 19;

    private final RestrictedMatrix matrix;
    private final long heapBytes;

    /** @param heapBytes what the matrix and its basis may take */
    MatrixExport(Model model, long heapBytes) {
        this.matrix = new RestrictedMatrix(
                model.hamiltonian()
                        .orElseThrow(
                                () -> new UserException(
                                        "--export-matrix needs the amplitudes of a Hamiltonian, but this model has only gates. Give it as --hamiltonian.")),
                model.qubits());
        this.heapBytes = heapBytes;
    }

    /** Refuses a matrix past the limits, by a sample of its rows. */
    void checkSize(Members members) {
        int words = State.wordCount(members.representative().qubits());
        double rows = members.size().doubleValue();
        // A basis that is too large by itself needs no sample, which could be slow.
        check(rows, 0, words);
        check(
                rows,
                rows
                        * LongStream.range(0, SAMPLED_ROWS)
                                .mapToInt(number -> matrix.elements(Listing.draw(members, 0, number)))
                                .average()
                                .orElseThrow(),
                words);
    }

    void write(JobContext context, ResultWriter writer, EnumeratedMembers members, Summary summary) {
        long[] basis = members.words();
        int rows = members.size().intValueExact();
        int each = Math.max(1, ELEMENTS_PER_TASK / Math.max(1, matrix.mostElements()));
        List<MatrixRows> parts = new ArrayList<>();
        long[] elements = {0};
        new ThreadRunner(context::hadoop, context.progress())
                .run(
                        "Building the matrix",
                        (Integer first, TaskSite site) -> matrix.rows(basis, first, Math.min(each, rows - first)),
                        IntStream.iterate(0, first -> first < rows, first -> first + each)
                                .boxed()
                                .toList(),
                        part -> {
                            parts.add(part);
                            elements[0] += part.columns().length;
                            check(rows, elements[0], basis.length / rows);
                        });
        writer.matrix(out -> CsrFile.write(parts, matrix.isComplex(), out));
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("rows", rows);
        figures.put("nonzeros", elements[0]);
        figures.put("dtype", matrix.isComplex() ? "complex128" : "float64");
        summary.put("matrix", figures);
    }

    private void check(double rows, double elements, int words) {
        double bytes = rows * (Integer.BYTES + Long.BYTES * words)
                + elements * (Integer.BYTES + (matrix.isComplex() ? 2 : 1) * Double.BYTES);
        boolean numbered = Math.max(elements, rows * words) < Integer.MAX_VALUE - ELEMENTS_PER_TASK;
        if (!numbered || bytes > heapBytes) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "The matrix has %,.0f rows%s, and would take %s%,.1f GB. The limits are 2^31 elements, and 60%% of the driver's heap: %.1f GB. %s",
                    rows,
                    elements == 0 ? "" : String.format(Locale.ROOT, " and about %,.0f elements", elements),
                    elements == 0 ? "over " : "",
                    bytes / 1e9,
                    heapBytes / 1e9,
                    numbered
                            ? "Give the driver more memory, or take a smaller subspace."
                            : "Take a smaller subspace."));
        }
    }
}
