package org.hilbertsieve.bench;

import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** Weighted repair against qiskit-addon-sqd's configuration recovery, both as warm calls in one Python process. */
public final class RecoverySuite implements Suite {
    @Override
    public void run(Bench bench) {
        PythonSuite.install(bench);
        bench.python("-m", "pip", "install", "--quiet", "-r", "recovery/requirements.txt")
                .prepare();
        int shots = bench.size(100_000, 5_000);
        Launch.Race race = PythonSuite.turns(bench.python("recovery/compare.py", "race", shots, bench.size(3, 1)));
        bench.compare(
                String.format("weighted repair in Python, %,d shots of 32 qubits", shots),
                race.ours(),
                "recover_configurations",
                race.baseline(),
                Target.speedAtLeast(20));
    }
}
