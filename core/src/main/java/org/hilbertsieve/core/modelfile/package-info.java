/**
 * Reads model files in YAML and JSON.
 *
 * <p>Keys may be in any letter case, and unquoted patterns keep their zeros, so {@code [0011, 1100]} is a class.
 * {@code sites: [0, 7]} is one place of a gate on two qubits, or two places of a gate on one. A Pauli sum on several
 * lines may hold comments only in a literal block, because YAML otherwise joins its lines.
 *
 * <p>To bound time and memory, a file may have 2^24 characters with its aliases written out, 32 levels of nesting, 4
 * million sites over all placed gates, and 2^24 local patterns over all gates.
 */
@NullMarked
package org.hilbertsieve.core.modelfile;

import org.jspecify.annotations.NullMarked;
