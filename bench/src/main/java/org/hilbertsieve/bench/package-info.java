/** The benchmark suites and their inputs, and the peers that run on Spark. */
@NullMarked
package org.hilbertsieve.bench;

import org.jspecify.annotations.NullMarked;
