/** The census: every subspace of a model, by the graph engine on Spark or by decision diagrams. */
@NullMarked
package org.hilbertsieve.jobs.census;

import org.jspecify.annotations.NullMarked;
