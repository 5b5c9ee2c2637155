/** Runs suites: times whole processes and JMH kernels, and prints their tables. */
@NullMarked
package org.hilbertsieve.bench.harness;

import org.jspecify.annotations.NullMarked;
