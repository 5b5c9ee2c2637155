package org.hilbertsieve.bench.harness;

/** The rows of one table. */
public interface Suite {
    void run(Bench bench) throws Exception;
}
