/** The command line. A command only parses options and prints; the job does the work. */
@NullMarked
package org.hilbertsieve.jobs.cli;

import org.jspecify.annotations.NullMarked;
