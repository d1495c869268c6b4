package org.copos.core.internal.matrices.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;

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
        setResidual(columns.toArray(double[][]::new));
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
        return descend(this::squares, false, window, 0.5, stop);
    }

    /**
     * Descends on ‖X‖² plus a multiple of the entries of BBᵀ where C is 0. That term vanishes at every factor and rises
     * linearly away from it, where ‖X‖² alone is so flat that descent crawls.
     */
    Fit descendOnFace(int window, StopSignal stop) {
        double[][] zeros = target.zeroPattern();
        DoubleSupplier penalised = () -> {
            double value = squares();
            for (int i = 0; i < order; i++) {
                value += ZERO_PENALTY * Kernels.dot(zeros[i], residual[i], order) / 2;
                Kernels.addScaled(ZERO_PENALTY, zeros[i], residual[i]);
            }
            return value;
        };
        return descend(penalised, false, window, 0.7, stop);
    }

    /** Makes BBᵀ exactly 0 where C is, by cutting each column down to a clique, and descends on what is left. */
    Fit onCliques(int window, StopSignal stop) {
        Fit cut = new Fit(
                target,
                columns.stream()
                        .map(column -> Columns.onClique(column, target.entries))
                        .toList());
        return cut.descend(cut::squares, target.hasZero(), window, 0.7, stop);
    }

    /** Descends on what X exceeds a share of C by, entry by entry, and says whether nothing is left of that. */
    boolean comesWithin(double share, int window, StopSignal stop) {
        DoubleSupplier excess = () -> {
            shrinkResidual(Tolerances.AIM * share);
            return squares();
        };
        descend(excess, target.hasZero(), window, 0.7, stop);
        return IntStream.range(0, order)
                .allMatch(i -> IntStream.range(0, order)
                        .allMatch(j -> Math.abs(residual[i][j]) <= share * target.entries[i][j]));
    }

    private void shrinkResidual(double share) {
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                double allowed = share * target.entries[i][j];
                residual[i][j] -= Math.max(-allowed, Math.min(allowed, residual[i][j]));
            }
        }
    }

    /** ‖X‖²/4, whose gradient is XB. */
    private double squares() {
        double sum = 0;
        for (double[] row : residual) {
            sum += Kernels.dot(row, row, order);
        }
        return sum / 4;
    }

    /**
     * Descends on a function of X.
     *
     * @param objective gives its value, and replaces X by the matrix G for which GB is its gradient
     * @param keepsZeros whether the zeros of B must stay
     */
    private Fit descend(DoubleSupplier objective, boolean keepsZeros, int window, double ratio, StopSignal stop) {
        if (stop.isRaised()) {
            return this;
        }
        double[][] b = columns.stream().map(double[]::clone).toArray(double[][]::new);
        double[][] product = new double[b.length][order];
        double[] start = Rows.joined(b);
        QuasiNewton.Smooth function = (flat, gradient) -> {
            Rows.split(flat, b);
            setResidual(b);
            double value = objective.getAsDouble();
            Products.times(b, residual, product);
            Rows.join(product, gradient);
            for (int k = 0; keepsZeros && k < start.length; k++) {
                gradient[k] = start[k] == 0 ? 0 : gradient[k];
            }
            return value;
        };
        double goal = Tolerances.FIT_GOAL * target.dot(target.entries);
        Rows.split(new QuasiNewton(function, start, true).descend(goal, window, ratio, stop), b);
        setResidual(b);
        // Merging two columns joins their supports.
        columns = keepsZeros
                ? new ArrayList<>(Arrays.asList(b))
                : Columns.tidied(Arrays.asList(b), Tolerances.TIDYING * error());
        setResidual(columns.toArray(double[][]::new));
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

    private void setResidual(double[][] b) {
        Products.gram(b, b.length, residual);
        for (int i = 0; i < order; i++) {
            Kernels.addScaled(-1, target.entries[i], residual[i]);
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
