/** Arrow's files and streams, of which Feather is one. */
@NullMarked
package org.hilbertsieve.jobs.shots.arrow;

import org.jspecify.annotations.NullMarked;
