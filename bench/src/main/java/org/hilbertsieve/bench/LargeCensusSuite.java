package org.hilbertsieve.bench;

import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** The census of pair-hopping on Spark up to 40 qubits, with one run of each size against the size before. */
final class LargeCensusSuite implements Suite {
    @Override
    public void run(Bench bench) {
        Measurement before = null;
        for (int qubits = bench.size(32, 20); qubits <= bench.size(40, 21); qubits++) {
            String work = "`pair-hopping`, " + qubits + " qubits, on Spark";
            Measurement now = Censuses.pairHopping(bench, qubits).countShuffle().once();
            if (before == null) {
                bench.record(work, now);
            } else {
                bench.compare(work, now, "ours on one qubit fewer", before, Target.timeAtMost(2.2));
            }
            before = now;
        }
    }
}
