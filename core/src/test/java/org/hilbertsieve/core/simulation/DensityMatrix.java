package org.hilbertsieve.core.simulation;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.Operation;
import org.hilbertsieve.core.state.State;

/** The noise model, word for word, on a dense density matrix. */
final class DensityMatrix {
    private final Model model;
    private final int size;
    private Complex[][] rho;
    private int step;

    DensityMatrix(Model model, State initial) {
        this.model = model;
        this.size = 1 << model.qubits();
        long start = initial.toLong();
        rho = matrix((row, column) -> row == start && column == start ? Complex.ONE : Complex.ZERO);
    }

    /** Runs the next step and its noise, and returns the probability of every state. */
    double[] next(double error) {
        for (Operation operation : model.dynamics().step(++step)) {
            rho = adjointOfProduct(operation, adjointOfProduct(operation, rho));
        }
        for (int qubit = 0; qubit < model.qubits(); qubit++) {
            int bit = 1 << qubit;
            Complex[][] old = rho;
            rho = matrix((row, column) -> {
                int sign = ((row ^ column) & bit) == 0 ? 1 : -1;
                Complex x = old[row ^ bit][column ^ bit];
                Complex y = x.multiply(sign);
                Complex z = old[row][column].multiply(sign);
                return old[row][column]
                        .multiply(1 - 3 * error)
                        .add(x.add(y).add(z).multiply(error));
            });
        }
        return IntStream.range(0, size).mapToDouble(b -> rho[b][b].getReal()).toArray();
    }

    private Complex[][] adjointOfProduct(Operation operation, Complex[][] right) {
        int[] sites = operation.sites();
        return matrix((column, row) -> {
            Complex sum = Complex.ZERO;
            for (int pattern = 0; pattern < 1 << sites.length; pattern++) {
                int rowPattern = 0;
                int inner = row;
                for (int j = 0; j < sites.length; j++) {
                    int position = model.qubits() - 1 - sites[j];
                    rowPattern = rowPattern * 2 + (row >> position & 1);
                    inner = inner & ~(1 << position) | (pattern >> (sites.length - 1 - j) & 1) << position;
                }
                Complex element = new Complex(
                        operation.matrix().re(rowPattern, pattern),
                        operation.matrix().im(rowPattern, pattern));
                sum = sum.add(element.multiply(right[inner][column]));
            }
            return sum.conjugate();
        });
    }

    private interface Element {
        Complex at(int row, int column);
    }

    private Complex[][] matrix(Element element) {
        return IntStream.range(0, size)
                .mapToObj(row -> IntStream.range(0, size)
                        .mapToObj(column -> element.at(row, column))
                        .toArray(Complex[]::new))
                .toArray(Complex[][]::new);
    }
}
