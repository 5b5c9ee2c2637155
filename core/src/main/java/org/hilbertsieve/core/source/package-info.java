/** The front door to models: by name, or from a model file, a circuit or a Hamiltonian. */
@NullMarked
package org.hilbertsieve.core.source;

import org.jspecify.annotations.NullMarked;
