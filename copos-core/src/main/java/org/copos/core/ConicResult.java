package org.copos.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.SymmetricMatrix;

/** The result of {@link ConicSolver#solve}, in the program's own variables and blocks. Do not change its arrays. */
public interface ConicResult extends Result {
    /**
     * Values of the variables.
     *
     * @param factors for each completely positive block, and perhaps others, the columns of a B with BBᵀ its matrix
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Point(double[] x, Map<Integer, List<double[]>> factors) {}

    /**
     * A solution of the dual.
     *
     * @param rows as {@link SolveResult#multipliers}
     * @param cuts the multiplier of a block that has no matrix is Σ weight · δδᵀ over its cuts
     * @param matrices the multipliers of the other blocks, each copositive over its block's cone
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Multipliers(double[] rows, List<Cut> cuts, Map<Integer, SymmetricMatrix> matrices) {}

    /**
     * What backs the bound, or infeasibility.
     *
     * @param result that of the dual, or of the program itself if no block is completely positive
     * @param points the dual is that of the relaxation which keeps only these cuts of the copositive blocks. With the
     *     block −1, a point is the normal of a half-space that holds the set
     * @param feasibility whether the cost was replaced by the sum of the traces, to look for any feasible point
     */
    record Certificate(SolveResult result, List<Cut> points, boolean feasibility) {}

    /** The best point. For an unbounded program, the one at which the ray starts. */
    Optional<Point> point();

    /** For an unbounded program, a direction along which the point stays feasible and the objective falls. */
    Optional<Point> ray();

    OptionalDouble objective();

    /** A lower bound, which for a solved program holds to the tolerance. */
    OptionalDouble lowerBound();

    /** The bounds that need no tolerance. */
    Bracket optimum();

    /** The point violates no constraint by more than this. */
    OptionalDouble violation();

    /** The largest violation of an equation or inequality, as a share of its own absolute terms. */
    OptionalDouble residual();

    /** Absent without a bound, and where the dual's optimum is only approached. */
    Optional<Multipliers> multipliers();

    Certificate certificate();

    double eps();

    /** Those of all the copositive programs that were solved. */
    long iterations();
}
