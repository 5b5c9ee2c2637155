package org.hilbertsieve.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** The Python package. A warm call and its peer share one process and one core, since the peers use no more. */
final class PythonSuite implements Suite {
    private static final int TURNS = 15;
    private static final String FIRST = "import hilbert_sieve as hs;"
            + " print(hs.postselect(hs.Model.builtin('xxx'), {'0110': 9, '0111': 1}, initial='1010').kept)";

    @Override
    public void run(Bench bench) {
        bench.part("first selection", () -> {
            Launch first = bench.python("-c", FIRST).check(run -> Bench.check("kept", "{'0110': 9}", run.stdout()));
            // The first import compiles the modules.
            first.once();
            bench.record("Import and first selection", first.measure());
        });
        bench.part("array", () -> select(bench, "array", bench.size(1_000_000, 10_000), "`bits.sum(axis=1)==50`"));
        bench.part("dict", () -> select(bench, "dict", bench.size(100_000, 1_000), "a comprehension"));
        bench.part("weighted repair", () -> {
            int shots = bench.size(100_000, 2_000);
            Path file = Path.of(
                    System.getenv().getOrDefault("HILBERT_SIEVE_DATA", "."), "shots/ibm-n2/n2_bitarray_uint8.npy");
            warm(
                    bench,
                    String.format(
                            Locale.ROOT,
                            "Weighted repair, %,d %s shots, 32 qubits",
                            shots,
                            Files.exists(file) ? "N2" : "random"),
                    bench.python("recovery/compare.py", "race", shots, 1, file.toAbsolutePath()),
                    "`recover_configurations`",
                    Target.speedAtLeast(20));
        });
    }

    private static void select(Bench bench, String form, int shots, String peer) {
        warm(
                bench,
                String.format(Locale.ROOT, "XXX, %s of %,d shots, 100 qubits", form, shots),
                bench.python("client/race.py", form, shots, TURNS),
                peer,
                Target.timeAtMost(3));
    }

    /** @param script prints a line for each turn, with our seconds and then the peer's */
    private static void warm(Bench bench, String work, Launch script, String peer, Target target) {
        List<String[]> turns =
                script.cores(1).prepare().lines().map(line -> line.split(" ")).toList();
        IntFunction<Measurement> side = column -> new Measurement(
                turns.stream().map(turn -> Double.valueOf(turn[column])).toList(),
                Measurement.UNKNOWN,
                Measurement.UNKNOWN);
        bench.compare(work, side.apply(0), peer, side.apply(1), target);
    }
}
