package org.copos.core.internal.matrices.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.check.rules.Block;
import org.copos.check.rules.Form;

/**
 * A principal submatrix with a positive diagonal whose negative entries connect its rows. Its image in doubles has row
 * and column i divided by 2^exponent(i), which brings the diagonal near 1 whatever the scale of the input.
 */
public final class Component {
    private final Form matrix;
    private final int[] rows;
    private final int[] exponents;
    private final SymmetricMatrix scaled;

    Component(Form matrix, int[] rows, StopSignal stop) {
        this.matrix = matrix;
        this.rows = rows;
        exponents = Arrays.stream(rows).map(matrix::exponent).toArray();
        scaled = SymmetricMatrix.ofUpperRows(rows.length, (i, target) -> {
            Stops.poll(stop);
            for (int j = i; j < rows.length; j++) {
                double entry = matrix.scaled(rows[i], rows[j], -exponents[i] - exponents[j]);
                target[j] = Math.max(-Block.CEILING, Math.min(entry, Block.CEILING));
            }
        });
    }

    /** The image in doubles. Its diagonal lies between 1 and 4, and other entries are cut off at ±8. */
    public SymmetricMatrix scaled() {
        return scaled;
    }

    /** Turns a gap on the simplex for {@link #scaled} into one that holds for the input. */
    public double unscaledGap(double gap) {
        return Math.nextUp(Math.scalb(gap, 2 * Arrays.stream(exponents).max().orElseThrow()));
    }

    int order() {
        return rows.length;
    }

    /** The factor that a row and its column have in the image, beside that of the first. It stays finite. */
    double relativeScale(int i) {
        return Math.scalb(1.0, Math.max(-100, Math.min(exponents[0] - exponents[i], 100)));
    }

    Rational exact(int i, int j) {
        return matrix.at(rows[i], rows[j]);
    }

    int sign(int i, int j) {
        return matrix.sign(rows[i], rows[j]);
    }

    /** The square of the entry after scaling to a unit diagonal. */
    Rational squaredCosine(int i, int j) {
        return exact(i, j).multiply(exact(i, j)).divide(exact(i, i).multiply(exact(j, j)));
    }

    /** Whether the 2×2 submatrix on i ≠ j is positive definite. */
    boolean isDefinitePair(int i, int j) {
        double ratio = scaled.get(i, j) * scaled.get(i, j) / (scaled.get(i, i) * scaled.get(j, j));
        if (Math.abs(ratio - 1) > Tolerances.COSINE_DOUBT) {
            return ratio < 1;
        }
        boolean allEqual = exact(i, j).equals(exact(i, i)) && exact(i, j).equals(exact(j, j));
        return !allEqual && squaredCosine(i, j).compareTo(Rational.ONE) < 0;
    }

    /** The point of the input with these unscaled values. */
    Point point(int[] places, List<Rational> values) {
        return Point.of(inInput(places), values);
    }

    /** The point of the input for a nonnegative point of {@link #scaled}. */
    Point point(double[] y) {
        int[] places = IntStream.range(0, y.length).filter(i -> y[i] > 0).toArray();
        return point(
                places,
                Arrays.stream(places)
                        .mapToObj(i -> Rational.ofBinary(y[i]).multiply(Fractions.powerOfTwo(-exponents[i])))
                        .toList());
    }

    /** For each row of {@link #scaled}, the size of its negative entries over its diagonal entry. */
    double[] negativeLoads() {
        double[] loads = new double[rows.length];
        double[] row = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            scaled.copyRow(i, row);
            for (double entry : row) {
                loads[i] -= Math.min(0, entry);
            }
            loads[i] /= row[i];
        }
        return loads;
    }

    /** A point at which the form is not positive, or whose image is positive. Meant for a convex component. */
    Point descendUntilSigned(Point start, StopSignal stop) {
        return FaceDescent.untilSigned(start, rows, matrix, stop);
    }

    int[] inInput(int[] places) {
        int[] mapped = new int[places.length];
        Arrays.setAll(mapped, k -> rows[places[k]]);
        return mapped;
    }
}
