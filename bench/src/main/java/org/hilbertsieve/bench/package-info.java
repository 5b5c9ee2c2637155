/** The benchmark suites and their baselines. A class named *Suite here is found by the harness. */
@NullMarked
package org.hilbertsieve.bench;

import org.jspecify.annotations.NullMarked;
