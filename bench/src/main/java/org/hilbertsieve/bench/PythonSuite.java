package org.hilbertsieve.bench;

import java.util.List;
import java.util.function.IntFunction;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** The Python package, built from this checkout, against the plain Python that a user would write. */
public final class PythonSuite implements Suite {
    private static final String FIRST = "import hilbert_sieve as hs;"
            + " print(hs.postselect(hs.Model.builtin('xxx'), {'0110': 9, '0111': 1}, initial='1010').kept)";

    @Override
    public void run(Bench bench) {
        install(bench);
        bench.part("first selection", () -> {
            Launch first = bench.python("-c", FIRST);
            first.prepare();
            StartSuite.race(
                    bench,
                    "import hilbert_sieve, and a first small selection",
                    first,
                    run -> Bench.check("kept", "{'0110': 9}", run.stdout()),
                    Target.timeAtMost(1.5));
        });
        bench.part("array", () -> warm(bench, "array", bench.size(1_000_000, 10_000), "bits.sum(axis=1) == 50"));
        bench.part("counts", () -> warm(bench, "counts", bench.size(100_000, 1_000), "a comprehension"));
    }

    static void install(Bench bench) {
        bench.python("-m", "pip", "install", "--quiet", "--no-deps", "--force-reinstall", "../python")
                .prepare();
    }

    /** Runs a script that prints a line for each turn, with our seconds and then the baseline's. */
    static Launch.Race turns(Launch script) {
        List<String[]> turns =
                script.prepare().lines().map(line -> line.split(" ")).toList();
        IntFunction<Measurement> side = column -> new Measurement(
                turns.stream().map(turn -> Double.valueOf(turn[column])).toList(),
                Measurement.UNKNOWN,
                Measurement.UNKNOWN);
        return new Launch.Race(side.apply(0), side.apply(1));
    }

    private static void warm(Bench bench, String form, int shots, String baseline) {
        Launch.Race race = turns(bench.python("client/race.py", form, shots, 15));
        bench.compare(
                String.format("warm selection in Python: %s, %,d shots of 100 qubits", form, shots),
                race.ours(),
                baseline,
                race.baseline(),
                Target.timeAtMost(3));
    }
}
