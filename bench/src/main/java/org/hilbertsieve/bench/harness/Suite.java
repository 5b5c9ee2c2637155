package org.hilbertsieve.bench.harness;

/** Rows of the benchmark table. A public class {@code org.hilbertsieve.bench.FooBarSuite} is the suite {@code foo-bar}. */
public interface Suite {
    void run(Bench bench) throws Exception;
}
