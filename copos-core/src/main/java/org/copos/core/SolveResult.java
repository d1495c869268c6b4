package org.copos.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The result of solving a problem. */
public interface SolveResult extends Result {
    /** The method that ran, never {@link Method#AUTO}. */
    Method method();

    /** The best point, which lies in S. Absent for an infeasible problem. */
    Optional<double[]> x();

    /** f(x). It may be a little below the optimum, because x may violate the constraints a little. */
    OptionalDouble objective();

    /** A lower bound on the optimum, which assumes {@link #radius} if that is present. */
    OptionalDouble lowerBound();

    /** An upper bound on max(0, G(x)). Absent if nothing backs one. */
    OptionalDouble violation();

    /** The lower bound, and the objective of a point that was shown to be feasible. */
    default Bracket optimum() {
        return new Bracket(radius().isEmpty() ? lowerBound() : OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** The tolerance ε that the method worked to. */
    double eps();

    long iterations();

    /** The paper's N = ⌈L²R²/ε²⌉, if Algorithm 1 ran and R is known. It may be too large for a long. */
    OptionalDouble iterationBound();

    /** The bound R on the distance from the first iterate to an optimum, if {@link #lowerBound} assumes one. */
    OptionalDouble radius();

    /**
     * The weighted constraints behind the lower bound, or behind infeasibility. For a copositive program, Σ weight ·
     * δδᵀ over the cuts of a block is the completely positive dual matrix.
     */
    List<Cut> cuts();

    /**
     * The weight of each linear constraint beside the cuts: positive on its upper end, negative on its lower. Empty
     * when there is no dual solution.
     */
    double[] multipliers();

    /** For an unbounded problem, a direction along which x stays feasible and the objective falls. */
    Optional<double[]> ray();

    /**
     * The free directions that facial reduction found, or none. Each has no cost, and its matrices are copositive where
     * those of the earlier ones vanish. Points far along them approach the optimum, which need not be attained.
     */
    default List<double[]> directions() {
        return List.of();
    }

    /** The certificate that goes with the {@link #directions}, as the maps, lists and numbers of a result file. */
    default Optional<Map<String, Object>> reduction() {
        return Optional.empty();
    }

    /**
     * Where the optimum may not be attained and x lies far out: a feasible point of moderate size, whose objective is
     * a little higher.
     */
    default Optional<double[]> feasibleX() {
        return Optional.empty();
    }

    /**
     * The certificates of the inner approximation, as the fields of a result file: {@code inner} for x, or for the
     * point of the {@link #reduction}, and {@code feasibleInner} for {@link #feasibleX}. Either may be absent.
     */
    default Map<String, Object> certificates() {
        return Map.of();
    }
}
