package org.copos.frontend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Cut;

/** The columns of a B with X = BBᵀ, where X is to meet the equations of a program in completely positive form. */
record Factor(int order, List<double[]> columns) {
    /** The share of its terms by which a sum may differ once it has been saved and added up again. */
    static final double ROUNDING = 1e-12;

    /** The cuts meet the equations as nearly as the master's linear algebra allows, which a smaller eps cannot help. */
    private static final double LEAST_TOLERANCE = 1e-6;

    /** Of a column of length 1, in a cone whose membership takes arithmetic. */
    private static final double IN_CONE = 1e-9;

    /** X = Σ weight · δδᵀ. With no cut it is 0, which has one column so that its rows are not empty. */
    static Factor of(List<Cut> cuts, int order) {
        List<double[]> columns = new ArrayList<>();
        for (Cut cut : cuts) {
            if (cut.point().length != order) {
                throw new InvalidInputException("the point of a cut must have " + order + " entries");
            }
            columns.add(Vectors.scaled(Math.sqrt(cut.weight()), cut.point()));
        }
        return new Factor(order, columns.isEmpty() ? List.of(new double[order]) : columns);
    }

    static Factor ofSaved(List<Parameters> cuts, int order) {
        return of(
                cuts.stream()
                        .map(cut -> Cut.of(0, cut.vector("point"), cut.number("weight")))
                        .toList(),
                order);
    }

    static Factor ofRows(double[][] rows) {
        return new Factor(
                rows.length,
                IntStream.range(0, rows[0].length)
                        .mapToObj(k ->
                                Arrays.stream(rows).mapToDouble(row -> row[k]).toArray())
                        .toList());
    }

    /** The largest {@link #residual} at which X counts as meeting the equations. */
    static double tolerance(double eps) {
        return Math.max(LEAST_TOLERANCE, eps);
    }

    double[][] rows() {
        return IntStream.range(0, order)
                .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
                .toArray(double[][]::new);
    }

    /** ⟨M, X⟩. */
    double times(SymmetricMatrix matrix) {
        return columns.stream().mapToDouble(matrix::quadraticForm).sum();
    }

    /** The sum of the entries of |B||B|ᵀ. */
    double mass() {
        return columns.stream()
                .mapToDouble(
                        column -> Math.pow(Arrays.stream(column).map(Math::abs).sum(), 2))
                .sum();
    }

    boolean liesIn(Cone cone) {
        return columns.stream()
                .allMatch(column -> Vectors.isFinite(column)
                        && cone.contains(column, cone.isOrthant() ? 0 : IN_CONE * Vectors.norm(column)));
    }

    /**
     * The largest |⟨A_i, X⟩ − b_i| / (|b_i| + s max |A_i|), from a dual whose costs are −b_i and whose matrices are
     * −A_i. The size s that the equations suggest for X comes from the data alone, so a large X excuses nothing.
     */
    double residual(CopositiveProgram dual) {
        double[] sides = dual.cost();
        List<SymmetricMatrix> matrices = dual.constraints().get(0).coefficients();
        double suggested = 0;
        for (int i = 0; i < sides.length; i++) {
            double largest = matrices.get(i).maxAbs();
            suggested = largest == 0 ? suggested : Math.max(suggested, Math.abs(sides[i]) / largest);
        }
        double residual = 0;
        for (int i = 0; i < sides.length; i++) {
            double error = Math.abs(times(matrices.get(i)) - sides[i]);
            double scale = Math.abs(sides[i])
                    + (suggested == 0 ? 1 : suggested) * matrices.get(i).maxAbs();
            residual = error == 0 ? residual : Math.max(residual, error / scale);
        }
        return residual;
    }
}
