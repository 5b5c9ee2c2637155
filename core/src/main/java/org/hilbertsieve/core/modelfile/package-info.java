/** Reads model files in YAML and JSON. */
@NullMarked
package org.hilbertsieve.core.modelfile;

import org.jspecify.annotations.NullMarked;
