package org.copos.api.oracle;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.copos.api.InvalidInputException;

/**
 * Minimise a function that can only be evaluated, over a box or a finite set.
 *
 * @param lipschitz a K with |h(δ) − h(δ′)| ≤ K‖δ − δ′‖₂ on the set, without which no search of a box can bound h
 */
public record FunctionSubproblem(IndexSet indexSet, ToDoubleFunction<double[]> function, OptionalDouble lipschitz)
        implements Subproblem {
    public FunctionSubproblem {
        if (lipschitz.isPresent() && !(lipschitz.getAsDouble() >= 0)) {
            throw new InvalidInputException("a Lipschitz constant cannot be " + lipschitz.getAsDouble());
        }
    }

    @Override
    public int dimension() {
        return indexSet.dimension();
    }

    @Override
    public double valueAt(double[] point) {
        return function.applyAsDouble(point);
    }

    @Override
    public boolean contains(double[] point, double tolerance) {
        return point.length == dimension() && indexSet.contains(point, tolerance);
    }
}
