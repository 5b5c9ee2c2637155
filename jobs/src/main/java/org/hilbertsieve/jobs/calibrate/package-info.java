/**
 * Measures how often chi fails at each depth, and recommends one.
 *
 * <p>A depth is good enough if no failure was found, or if the upper end of the rate is at most
 * {@code --max-failure-rate}. With an initial state the failures are false rejections, and otherwise failed searches.
 * There may be fewer or more of the first than of the second: if the initial state's own search fails, every member
 * whose search succeeds is rejected.
 *
 * <p>For states of w words, every state is searched up to 2^20 / w states, or on request up to 2^24 / w, which also
 * bounds a sample. That bound is lower with a heap under 1 GB. Every depth gets the same draws.
 *
 * <p>The driver finds the exact subspaces, as diagrams or as lists of up to ten million states, and refuses one that
 * fits neither. Tasks run the searches, except that an exhaustive run of up to 2^17 / w states stays on the driver. If
 * a depth passes chi's limit on one step, the smaller depths' rows are kept, with a warning. The summary lists the
 * least 1,000 representatives of incomplete subspaces, and the table all of them.
 */
@NullMarked
package org.hilbertsieve.jobs.calibrate;

import org.jspecify.annotations.NullMarked;
