package org.copos.core.internal.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.run.Candidate;
import org.copos.core.internal.run.Run;
import org.copos.numerics.Kernels;

/**
 * A nonnegative B and its residual X = BBᵀ − C. Descent on ‖X‖² moves the columns, and any δ ≥ 0 with δᵀXδ &lt; 0 is a
 * new one. When neither helps, BBᵀ is the nearest completely positive matrix, X is copositive and ⟨C, X⟩ = −‖X‖².
 */
final class Fit {
    /** The weight of the entries of BBᵀ where C is 0. */
    private static final double ZERO_PENALTY = 0.01;

    private static final int WARM_STARTS = 16;

    final ScaledMatrix target;
    private final int order;
    private final double[][] residual;
    private List<double[]> columns;

    Fit(ScaledMatrix target, List<double[]> start) {
        this.target = target;
        order = target.order();
        residual = new double[order][order];
        columns = new ArrayList<>(start);
        setResidual(flat());
    }

    /** The same columns on fewer rows. */
    Fit restrictedTo(int[] places) {
        return new Fit(
                target.restrictedTo(places),
                columns.stream()
                        .map(column -> Arrays.stream(places)
                                .mapToDouble(i -> column[i])
                                .toArray())
                        .toList());
    }

    List<double[]> columns() {
        return List.copyOf(columns);
    }

    /** X, which the next change overwrites. */
    double[][] residual() {
        return residual;
    }

    double error() {
        return Kernels.frobeniusNorm(residual);
    }

    /** Whether B is a factor, both of the scaled matrix and of the rows as they were given. */
    boolean isFactor() {
        double allowed = Tolerances.ACCEPTED_RESIDUAL;
        return error() <= allowed * target.norm() && target.unscaledShare(residual) <= allowed;
    }

    /** Descends for as long as every {@code window} steps halve ‖X‖², then merges parallel columns. */
    Fit descend(int window, StopSignal stop) {
        return descend(this::evaluate, window, 0.5, stop);
    }

    /**
     * Descends on ‖X‖² plus a multiple of the entries of BBᵀ where C is 0. That term vanishes at every factor and rises
     * linearly away from it, where ‖X‖² alone is so flat that descent crawls.
     */
    Fit descendOnFace(int window, StopSignal stop) {
        double[][] weights = SymmetricMatrix.of(order, (i, j) -> target.entries[i][j] == 0 ? ZERO_PENALTY : 0)
                .toArray();
        double[] part = new double[order];
        QuasiNewton.Smooth penalised = (b, gradient) -> {
            double value = evaluate(b, gradient);
            for (int from = 0; from < b.length; from += order) {
                multiply(weights, b, from, part);
                for (int i = 0; i < order; i++) {
                    value += b[from + i] * part[i] / 2;
                    gradient[from + i] += part[i];
                }
            }
            return value;
        };
        return descend(penalised, window, 0.7, stop);
    }

    private Fit descend(QuasiNewton.Smooth function, int window, double ratio, StopSignal stop) {
        if (stop.isRaised()) {
            return this;
        }
        double[] b = new QuasiNewton(function, flat(), true).descend(Tolerances.FIT_GOAL, window, ratio, stop);
        setResidual(b);
        List<double[]> reached = new ArrayList<>();
        for (int from = 0; from < b.length; from += order) {
            reached.add(Arrays.copyOfRange(b, from, from + order));
        }
        columns = Columns.tidied(reached, Tolerances.TIDYING * error());
        setResidual(flat());
        return this;
    }

    /** Adds the best multiple of a nonnegative vector as a column, if it lowers the error. */
    void add(double[] point) {
        double[] unit = Vectors.scaled(1 / Vectors.norm(point), point);
        double value = IntStream.range(0, order)
                .mapToDouble(i -> unit[i] * Vectors.dot(residual[i], unit))
                .sum();
        if (value < 0) {
            double[] column = Vectors.scaled(Math.sqrt(-value), unit);
            columns.add(column);
            addSquare(column);
        }
    }

    /** The search for the next column. */
    OracleRequest request(Run run) {
        List<double[]> starts = new ArrayList<>();
        for (double[] column : columns.subList(Math.max(0, columns.size() - WARM_STARTS), columns.size())) {
            double sum = Arrays.stream(column).sum();
            if (sum > 1e-100) {
                starts.add(Vectors.scaled(1 / sum, column));
            }
        }
        return run.request(QuadraticSubproblem.onSimplex(SymmetricMatrix.of(order, (i, j) -> residual[i][j])))
                .withWarmStarts(starts);
    }

    /** Low points of X, the lowest first: from the oracle's scout, or from its full search if it has none. */
    List<Candidate> lowPoints(Run run) {
        OracleRequest request = request(run).withAccuracy(error() * error() / (4 * target.mass()));
        List<Candidate> points = run.scout(request);
        return points.isEmpty() ? run.minimize(request).candidates() : points;
    }

    private double[] flat() {
        return columns.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private void setResidual(double[] b) {
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                residual[i][j] = -target.entries[i][j];
            }
        }
        double[] part = new double[order];
        for (int from = 0; from < b.length; from += order) {
            System.arraycopy(b, from, part, 0, order);
            addSquare(part);
        }
    }

    /** ‖X‖²/4 and its gradient XB. Sets the residual. */
    private double evaluate(double[] b, double[] gradient) {
        setResidual(b);
        double[] part = new double[order];
        for (int from = 0; from < b.length; from += order) {
            multiply(residual, b, from, part);
            System.arraycopy(part, 0, gradient, from, order);
        }
        double squares = 0;
        for (double[] row : residual) {
            squares += Vectors.dot(row, row);
        }
        return squares / 4;
    }

    /** A symmetric matrix times the column of b that starts at {@code from}. */
    private static void multiply(double[][] matrix, double[] b, int from, double[] product) {
        Arrays.fill(product, 0);
        for (int i = 0; i < product.length; i++) {
            if (b[from + i] != 0) {
                Kernels.addScaled(b[from + i], matrix[i], product);
            }
        }
    }

    private void addSquare(double[] column) {
        for (int i = 0; i < order; i++) {
            if (column[i] != 0) {
                Kernels.addScaled(column[i], column, residual[i]);
            }
        }
    }
}
