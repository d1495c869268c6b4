package org.copos.api.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.Subproblem;

/** Puts a {@link SemiInfiniteProblem} together from lambdas, which must be safe to call from several threads. */
public final class ProblemBuilder {
    private final int dimension;
    private final ToDoubleFunction<double[]> objective;
    private final UnaryOperator<double[]> subgradient;
    private final List<ConstraintFamily> constraints = new ArrayList<>();
    private Projection set = Projection.wholeSpace();
    private double[] start;
    private OptionalDouble radius = OptionalDouble.empty();
    private OptionalDouble lipschitz = OptionalDouble.empty();

    ProblemBuilder(int dimension, ToDoubleFunction<double[]> objective, UnaryOperator<double[]> subgradient) {
        this.dimension = Checks.variables(dimension);
        this.objective = objective;
        this.subgradient = subgradient;
        start = new double[dimension];
    }

    /**
     * Adds g(x; δ) ≤ 0 for all δ in an index set. Over a box, nothing then bounds the violation between the points
     * that are tried, so the result is heuristic. Both functions take x, then δ.
     */
    public ProblemBuilder subjectTo(
            IndexSet indexSet,
            ToDoubleBiFunction<double[], double[]> constraint,
            BiFunction<double[], double[], double[]> constraintSubgradient) {
        return subjectTo(new LambdaFamily(indexSet, constraint, constraintSubgradient, x -> OptionalDouble.empty()));
    }

    /**
     * Adds g(x; δ) ≤ 0 for all δ in an index set, with what an oracle needs to bound the violation.
     *
     * @param indexLipschitz for each x, a K with |g(x; δ) − g(x; δ′)| ≤ K‖δ − δ′‖₂ on the index set
     */
    public ProblemBuilder subjectTo(
            IndexSet indexSet,
            ToDoubleBiFunction<double[], double[]> constraint,
            BiFunction<double[], double[], double[]> constraintSubgradient,
            ToDoubleFunction<double[]> indexLipschitz) {
        return subjectTo(new LambdaFamily(
                indexSet, constraint, constraintSubgradient, x -> OptionalDouble.of(indexLipschitz.applyAsDouble(x))));
    }

    public ProblemBuilder subjectTo(ConstraintFamily family) {
        constraints.add(family);
        return this;
    }

    /** Sets S. */
    public ProblemBuilder over(Projection feasibleSet) {
        set = Checks.set(feasibleSet, dimension);
        return this;
    }

    public ProblemBuilder start(double... point) {
        start = Vectors.checkedCopy("the start", point, dimension);
        return this;
    }

    /** Sets {@link SemiInfiniteProblem#radius}. */
    public ProblemBuilder radius(double bound) {
        radius = Checks.nonnegative("the radius", bound);
        return this;
    }

    /** Sets {@link SemiInfiniteProblem#lipschitz}. */
    public ProblemBuilder lipschitz(double bound) {
        lipschitz = Checks.nonnegative("the Lipschitz constant", bound);
        return this;
    }

    public SemiInfiniteProblem build() {
        return new LambdaProblem(
                dimension, objective, subgradient, List.copyOf(constraints), set, start::clone, radius, lipschitz);
    }

    private record LambdaProblem(
            int dimension,
            ToDoubleFunction<double[]> function,
            UnaryOperator<double[]> slope,
            List<ConstraintFamily> constraints,
            Projection set,
            Supplier<double[]> firstPoint,
            OptionalDouble radius,
            OptionalDouble lipschitz)
            implements SemiInfiniteProblem {
        @Override
        public double objective(double[] x) {
            return function.applyAsDouble(x);
        }

        @Override
        public double[] objectiveSubgradient(double[] x) {
            return slope.apply(x);
        }

        @Override
        public double[] start() {
            return firstPoint.get();
        }
    }

    private record LambdaFamily(
            IndexSet indexSet,
            ToDoubleBiFunction<double[], double[]> function,
            BiFunction<double[], double[], double[]> slope,
            Function<double[], OptionalDouble> indexLipschitz)
            implements ConstraintFamily {
        @Override
        public double value(double[] x, double[] index) {
            double value = function.applyAsDouble(x, index);
            if (!Double.isFinite(value)) {
                throw new InvalidInputException("a constraint is " + value + " at the index " + Arrays.toString(index));
            }
            return value;
        }

        @Override
        public double[] subgradient(double[] x, double[] index) {
            return slope.apply(x, index);
        }

        @Override
        public Subproblem subproblemAt(double[] x) {
            double[] fixed = x.clone();
            return new FunctionSubproblem(indexSet, index -> -value(fixed, index), indexLipschitz.apply(fixed));
        }
    }
}
