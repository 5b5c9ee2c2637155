package org.hilbertsieve.bench.harness;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH method in a JVM of its own. */
final class Kernels {
    private Kernels() {}

    static Measurement measure(
            Class<?> benchmark, String method, Map<String, ?> parameters, boolean quick, int repeats) {
        TimeValue iteration = TimeValue.milliseconds(quick ? 200 : 1000);
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark.getCanonicalName() + "." + method) + "$")
                .forks(1)
                .warmupIterations(2)
                .warmupTime(iteration)
                .measurementIterations(repeats + 2)
                .measurementTime(iteration)
                .timeUnit(TimeUnit.SECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        PeakMemory memory = PeakMemory.ofOwnChildren();
        try {
            List<Double> seconds = new Runner(options.build())
                    .runSingle().getAggregatedResult().getIterationResults().stream()
                            .map(result -> result.getPrimaryResult().getScore())
                            .toList();
            return new Measurement(seconds, memory.stop(), Measurement.UNKNOWN);
        } catch (RunnerException e) {
            throw new IllegalStateException(benchmark.getSimpleName() + "." + method + " failed", e);
        } finally {
            memory.stop();
        }
    }
}
