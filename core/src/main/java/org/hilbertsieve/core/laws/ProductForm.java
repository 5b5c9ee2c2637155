package org.hilbertsieve.core.laws;

import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.circuit.Dense;
import org.hilbertsieve.core.circuit.Gates;

/** An operator of norm 1 on a gate's qubits, read as a product of spin components, one for each qubit that it acts on. */
final class ProductForm {
    private final Transfer.Image image;
    private final int width;
    private final int pattern;
    private final double sign;

    /** For each qubit, the unit vector of its component by letter. It is the letter I where the operator does not act. */
    private final double[][] axes;

    ProductForm(Transfer.Image image, int width) {
        this.image = image;
        this.width = width;
        int largest = largest(image);
        this.pattern = image.patterns()[largest];
        this.sign = Math.signum(image.coefficients()[largest]);
        this.axes = new double[width][];
        Arrays.setAll(axes, this::axis);
    }

    /** The place in an image of its largest coefficient. */
    static int largest(Transfer.Image image) {
        int largest = 0;
        for (int j = 1; j < image.patterns().length; j++) {
            largest = Math.abs(image.coefficients()[j]) > Math.abs(image.coefficients()[largest]) ? j : largest;
        }
        return largest;
    }

    /** A bound on the norm of an image less the nearer of a pattern and its negative. */
    static double distance(Transfer.Image image, int pattern) {
        double own = 0;
        double others = image.omitted();
        for (int j = 0; j < image.patterns().length; j++) {
            if (image.patterns()[j] == pattern) {
                own = Math.abs(image.coefficients()[j]);
            } else {
                others += Math.abs(image.coefficients()[j]);
            }
        }
        return others + Math.abs(1 - own);
    }

    /**
     * The turn F for which F† Z F and F† X F are the first two axes that some products have on a qubit. The axes of
     * operators that commute are parallel or at right angles.
     */
    static Dense frame(List<ProductForm> products, int position) {
        List<double[]> axes = products.stream()
                .map(form -> form.axes[position])
                .filter(axis -> axis[0] == 0)
                .toList();
        if (axes.isEmpty()) {
            return Dense.I;
        }
        double[] first = axes.get(0);
        Dense frame = Dense.toPole(first[Transfer.X], first[Transfer.Y], first[Transfer.Z]);
        for (double[] axis : axes) {
            if (Math.abs(first[1] * axis[1] + first[2] * axis[2] + first[3] * axis[3]) < 0.5) {
                Dense component = new Dense(1)
                        .set(0, 0, axis[Transfer.Z], 0)
                        .set(0, 1, axis[Transfer.X], -axis[Transfer.Y])
                        .set(1, 0, axis[Transfer.X], axis[Transfer.Y])
                        .set(1, 1, -axis[Transfer.Z], 0);
                Dense turned = frame.inverse().apply(component, 0).apply(frame, 0);
                double angle = Math.atan2(turned.im[1], turned.re[1]);
                return frame.then(Gates.phase(angle));
            }
        }
        return frame;
    }

    /** How far the operator is from the product, in the coefficients that it has. Both have norm 1, so that is enough. */
    double distance() {
        double squares = 0;
        for (int j = 0; j < image.patterns().length; j++) {
            double product = sign;
            for (int position = 0; position < width; position++) {
                product *= axes[position][Transfer.letter(image.patterns()[j], position, width)];
            }
            squares += (image.coefficients()[j] - product) * (image.coefficients()[j] - product);
        }
        return Math.sqrt(squares);
    }

    /** From the coefficients that differ from the largest in one qubit's letter only. */
    private double[] axis(int position) {
        if (Transfer.letter(pattern, position, width) == 0) {
            return new double[] {1, 0, 0, 0};
        }
        int others = ~Transfer.pattern(Transfer.Y, position, width);
        double[] axis = new double[4];
        for (int j = 0; j < image.patterns().length; j++) {
            if (((image.patterns()[j] ^ pattern) & others) == 0) {
                axis[Transfer.letter(image.patterns()[j], position, width)] = sign * image.coefficients()[j];
            }
        }
        double length = Math.sqrt(axis[1] * axis[1] + axis[2] * axis[2] + axis[3] * axis[3]);
        return new double[] {0, axis[1] / length, axis[2] / length, axis[3] / length};
    }
}
