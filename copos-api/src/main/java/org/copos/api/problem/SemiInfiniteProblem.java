package org.copos.api.problem;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Minimise a convex f(x) subject to g(x; δ) ≤ 0 for all δ in Δ, and x in a closed convex set S. The violation of a
 * point is G(x), the largest g(x; δ) over all families and linear constraints.
 *
 * <p>Implement it, or give lambdas to {@link #minimize}. Methods do not change their arguments.
 */
public interface SemiInfiniteProblem {
    /** Starts a problem from f and a function that gives a subgradient of f. */
    static ProblemBuilder minimize(
            int dimension, ToDoubleFunction<double[]> objective, UnaryOperator<double[]> subgradient) {
        return new ProblemBuilder(dimension, objective, subgradient);
    }

    /** The number of variables. */
    int dimension();

    /** f(x). */
    double objective(double[] x);

    /** A subgradient of f at x. */
    double[] objectiveSubgradient(double[] x);

    List<? extends ConstraintFamily> constraints();

    /** Further constraints, which are met to the same tolerance as the families. S is met exactly. */
    default List<LinearConstraint> linearConstraints() {
        return List.of();
    }

    /** S. */
    default Projection set() {
        return Projection.wholeSpace();
    }

    /** The first iterate is the projection of this point onto S. */
    default double[] start() {
        return new double[dimension()];
    }

    /** A bound on the distance from the start to an optimal point, if one is known. */
    default OptionalDouble radius() {
        return OptionalDouble.empty();
    }

    /**
     * L: a bound on the norms of the subgradients of f and of every g(·; δ) on S. If it is absent, copos uses the
     * largest norm that it meets, for which the same guarantee holds.
     */
    default OptionalDouble lipschitz() {
        return OptionalDouble.empty();
    }
}
