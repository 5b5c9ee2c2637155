package org.hilbertsieve.bench;

import java.util.List;
import java.util.Locale;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.SameAnswer;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** The census against a graph of all states, and at sizes that no such graph reaches. */
final class CensusSuite implements Suite {
    private static final String MODEL = Censuses.PAIR_HOPPING;

    @Override
    public void run(Bench bench) {
        bench.part("census against SciPy", () -> againstSciPy(bench));
        bench.part("census against GraphFrames", () -> againstGraphFrames(bench));
        bench.part("census on Spark", () -> {
            int qubits = bench.size(36, 20);
            bench.record(
                    qubits + " qubits, on Spark",
                    Censuses.pairHopping(bench, qubits).once());
        });
        bench.part("census by rules", () -> {
            int sites = bench.size(1000, 100);
            bench.record(
                    String.format(Locale.ROOT, "%,d qubits, by rules, the count alone", sites),
                    Censuses.byRules(bench, MODEL, sites).measure());
        });
        bench.part("census by diagram", () -> {
            int qubits = bench.size(100, 24);
            bench.record(
                    "F4, " + qubits + " qubits, by diagram",
                    Censuses.f4(bench, "diagram", qubits).measure());
        });
    }

    private static void againstSciPy(Bench bench) {
        int qubits = bench.size(26, 18);
        SameAnswer answer = new SameAnswer("the census");
        bench.race(
                "`pair-hopping`, " + qubits + " qubits, one core",
                Censuses.by(bench, "graph", MODEL, qubits).cores(1).check(run -> answer.check(Censuses.figures(run))),
                "SciPy",
                bench.python("census/scipy_components.py", qubits).cores(1).check(run -> answer.check(run.stdout())),
                Target.timeAtMost(1));
    }

    private static void againstGraphFrames(Bench bench) {
        int qubits = bench.size(20, 8);
        SameAnswer answer = new SameAnswer("the census");
        Launch ours = Censuses.pairHopping(bench, qubits).check(run -> answer.check(Censuses.figures(run)));
        Launch peer = bench.spark(PlainGraphFrames.class, List.of(6, Launch.OUTPUT), qubits, Launch.OUTPUT)
                .heap("8g")
                .check(run -> answer.check(run.stdout()));
        bench.compare(
                qubits + " qubits, on Spark", ours.measure(), "plain GraphFrames", peer.once(), Target.timeAtMost(1));
    }
}
