package org.hilbertsieve.core.model;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A term of a Hamiltonian, as a coefficient times X on some qubits times Z on some, so that Y counts as iXZ. It takes a
 * state b to b with {@code flips} flipped, with a minus sign for each qubit of {@code signs} that is 1 in b.
 */
public record PauliTerm(IntList flips, IntList signs, double re, double im) {}
