/** Decodes users' text files as they were saved. */
@NullMarked
package org.hilbertsieve.core.text;

import org.jspecify.annotations.NullMarked;
