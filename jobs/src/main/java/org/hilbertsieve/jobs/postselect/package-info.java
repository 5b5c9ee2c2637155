/**
 * Keeps the shots that lie in the initial state's subspace.
 *
 * <p>All tables and figures come from one scan, with no shuffle. Drawn repairs take a second scan. Too many groups are
 * refused before any shot is read where Parquet files show them, and otherwise as soon as the scan meets one too many.
 *
 * <p>An incremental run commits its rows, its summary and its {@link Ledger} together. It refuses a change of the
 * model, the initial state, the method, μ, the grouping, the tables, the observables, the repair rule, the seed, the
 * reading options or the columns. Each run replaces the table of observables with the figures of all runs.
 */
@NullMarked
package org.hilbertsieve.jobs.postselect;

import org.jspecify.annotations.NullMarked;
