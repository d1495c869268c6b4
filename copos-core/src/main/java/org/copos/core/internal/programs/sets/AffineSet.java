package org.copos.core.internal.programs.sets;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** Ax = b, kept as an orthonormal basis of A's rows with the coordinates that x must have in it. */
public final class AffineSet implements Projection {
    private static final double CONTRADICTION = 1e-9;

    private final List<LinearConstraint> equations;
    private final int dimension;
    private final double[][] basis;
    private final double[] coordinates;

    public AffineSet(double[][] rows, double[] values) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new InvalidInputException("an affine set needs at least one equation");
        }
        Vectors.checkedCopy("the affine set's b", values, rows.length);
        dimension = rows[0].length;
        // Unit rows, so that the rank does not depend on how each equation is scaled.
        double[][] unitRows = new double[rows.length][];
        double[] unitValues = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double length =
                    Vectors.norm(Vectors.checkedCopy("row " + (i + 1) + " of the affine set", rows[i], dimension));
            double scale = length == 0 ? 1 : 1 / length;
            unitRows[i] = Vectors.scaled(scale, rows[i]);
            unitValues[i] = scale * values[i];
        }
        equations = IntStream.range(0, rows.length)
                .mapToObj(i -> LinearConstraint.equalTo(rows[i], values[i]))
                .toList();

        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(unitRows));
        double[] singular = svd.getSingularValues();
        basis = new double[svd.getRank()][];
        coordinates = new double[basis.length];
        double[] unexplained = unitValues;
        for (int k = 0; k < basis.length; k++) {
            double[] left = svd.getU().getColumn(k);
            double along = Vectors.dot(left, unitValues);
            basis[k] = svd.getV().getColumn(k);
            coordinates[k] = along / singular[k];
            unexplained = Vectors.plus(unexplained, -along, left);
        }
        if (Vectors.norm(unexplained) > CONTRADICTION * Vectors.norm(unitValues)) {
            throw new InvalidInputException("the affine set is empty: its equations contradict each other");
        }
    }

    @Override
    public double[] project(double[] x) {
        double[] nearest = x.clone();
        for (int k = 0; k < basis.length; k++) {
            nearest = Vectors.plus(nearest, coordinates[k] - Vectors.dot(basis[k], nearest), basis[k]);
        }
        return nearest;
    }

    @Override
    public OptionalInt dimension() {
        return OptionalInt.of(dimension);
    }

    @Override
    public Optional<List<LinearConstraint>> asPolyhedron() {
        return Optional.of(equations);
    }
}
