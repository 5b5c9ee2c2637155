package org.hilbertsieve.core.laws;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.model.Walsh;

/**
 * What a gate U makes of the Pauli strings P on its qubits: U† P U, as a real sum of such strings. Each image is worked
 * out when it is first asked for.
 *
 * <p>A <em>letter</em> is 0 for I, 1 for X, 2 for Z and 3 for Y, so that letters multiply by exclusive or. A
 * <em>pattern</em> holds the low bits of its letters in its low half and their high bits in its high half, with the
 * gate's first qubit highest in each.
 */
final class Transfer {
    static final int X = 1;
    static final int Z = 2;
    static final int Y = 3;

    /** Coefficients this small are rounding. */
    private static final double ROUNDING = 1e-15;

    /**
     * A sum of patterns.
     *
     * @param omitted the sum of the magnitudes of the coefficients that were left out as rounding
     */
    record Image(int[] patterns, double[] coefficients, double omitted) {}

    private final Dense gate;
    private final Effort effort;
    private final Int2ObjectMap<Image> images = new Int2ObjectOpenHashMap<>();

    Transfer(Dense gate, Effort effort) {
        this.gate = gate;
        this.effort = effort;
    }

    /** The pattern of one letter on the qubit at a position of a gate on {@code width} qubits. */
    static int pattern(int letter, int position, int width) {
        return ((letter & 1) | (letter >> 1) << width) << (width - 1 - position);
    }

    static int letter(int pattern, int position, int width) {
        int shifted = pattern >> (width - 1 - position);
        return (shifted & 1) | (shifted >> width & 1) << 1;
    }

    Image of(int pattern) {
        Image image = images.get(pattern);
        if (image == null) {
            image = decompose(conjugate(pattern & (gate.size - 1), pattern >> gate.qubits));
            images.put(pattern, image);
        }
        return image;
    }

    /** The string with these bits sends state c to state c ^ flips, times i^|flips & signs| (-1)^|signs & c|. */
    private Dense conjugate(int flips, int signs) {
        int size = gate.size;
        Dense product = new Dense(gate.qubits);
        for (int state = 0; state < size; state++) {
            int turns = Integer.bitCount(flips & signs) + 2 * Integer.bitCount(signs & state);
            for (int row = 0; row < size; row++) {
                double real = gate.re[(state ^ flips) * size + row];
                double imaginary = -gate.im[(state ^ flips) * size + row];
                if (real != 0 || imaginary != 0) {
                    double a = realPart(real, imaginary, turns);
                    double b = realPart(real, imaginary, turns + 3);
                    for (int column = 0; column < size; column++) {
                        int from = state * size + column;
                        product.re[row * size + column] += a * gate.re[from] - b * gate.im[from];
                        product.im[row * size + column] += a * gate.im[from] + b * gate.re[from];
                    }
                    effort.spend(size);
                }
            }
        }
        return product;
    }

    /** For each choice of flips, the traces with all choices of signs are one Walsh transform. */
    private Image decompose(Dense operator) {
        int size = operator.size;
        IntArrayList patterns = new IntArrayList();
        DoubleArrayList coefficients = new DoubleArrayList();
        double omitted = 0;
        double[] re = new double[size];
        double[] im = new double[size];
        for (int flips = 0; flips < size; flips++) {
            for (int state = 0; state < size; state++) {
                re[state] = operator.re[state * size + (state ^ flips)];
                im[state] = operator.im[state * size + (state ^ flips)];
            }
            Walsh.transform(re);
            Walsh.transform(im);
            for (int signs = 0; signs < size; signs++) {
                double coefficient = realPart(re[signs], im[signs], Integer.bitCount(flips & signs)) / size;
                if (Math.abs(coefficient) > ROUNDING) {
                    patterns.add(flips | signs << operator.qubits);
                    coefficients.add(coefficient);
                } else {
                    omitted += Math.abs(coefficient);
                }
            }
        }
        effort.spend((long) size * size * (2 + operator.qubits));
        return new Image(patterns.toIntArray(), coefficients.toDoubleArray(), omitted);
    }

    /** The real part of a number times i^turns. */
    private static double realPart(double real, double imaginary, int turns) {
        return switch (turns & 3) {
            case 0 -> real;
            case 1 -> -imaginary;
            case 2 -> -real;
            default -> imaginary;
        };
    }
}
