/** What every part shares: the error that a user can mend, and progress reports. */
@NullMarked
package org.hilbertsieve.core;

import org.jspecify.annotations.NullMarked;
