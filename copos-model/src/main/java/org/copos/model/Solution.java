package org.copos.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.Bracket;
import org.copos.core.ConicResult;
import org.copos.core.Result;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.model.Constraint.Kind;

/** How the solve of a {@link Model} ended, in the model's own terms. Later changes to the model do not affect it. */
public final class Solution implements Result {
    private final Model model;
    private final Problem problem;
    private final double sign;
    private final ConicResult outcome;
    private final Optional<ConicResult.Point> point;
    /** Each constraint's block, or its first row. */
    private final Map<Constraint, Integer> places = new HashMap<>();

    /** The model's objective is the problem's cost times the sign. */
    Solution(Model model, Problem problem, double sign, ConicResult outcome) {
        this.model = model;
        this.problem = problem;
        this.sign = sign;
        this.outcome = outcome;
        point = outcome.status() == Status.UNBOUNDED ? Optional.empty() : outcome.point();
        problem.conic().forEach(constraint -> places.put(constraint, places.size()));
        int row = 0;
        for (Constraint constraint : problem.linear()) {
            places.put(constraint, row);
            row += constraint.entries().size();
        }
    }

    @Override
    public Status status() {
        return outcome.status();
    }

    @Override
    public Evidence evidence() {
        return outcome.evidence();
    }

    /** The objective at the variables' values. It is present just when they have values. */
    public OptionalDouble objective() {
        return point.isEmpty() ? OptionalDouble.empty() : restated(outcome.objective(), 0);
    }

    /** No feasible point has a better objective. With a completely positive constraint, that holds to the tolerance. */
    public OptionalDouble bound() {
        return restated(outcome.lowerBound(), -1);
    }

    /** The optimum lies between these ends, whatever the status and the sense. */
    public Bracket optimum() {
        OptionalDouble bound = restated(outcome.optimum().low(), -1);
        OptionalDouble attained = restated(outcome.optimum().high(), 1);
        return sign > 0 ? new Bracket(bound, attained) : new Bracket(attained, bound);
    }

    /** A value of the program as one of the model, with the sum rounded down for −1 and up for 1. */
    private OptionalDouble restated(OptionalDouble value, int direction) {
        if (value.isEmpty()) {
            return value;
        }
        double constant = problem.cost().constant;
        double sum = value.getAsDouble() + constant;
        double part = sum - constant;
        double error = (constant - (sum - part)) + (value.getAsDouble() - part);
        boolean inside = direction * error > 0;
        return OptionalDouble.of(0 + sign * (inside ? Math.nextAfter(sum, direction * Double.MAX_VALUE) : sum));
    }

    /** The values violate no constraint by more than this. After a limit it may be large, or unknown. */
    public OptionalDouble violation() {
        return point.isEmpty() ? OptionalDouble.empty() : outcome.violation();
    }

    /**
     * The value of a variable or of any other expression, as a constant of the same shape.
     *
     * @throws IllegalStateException if there is no {@link #objective}
     */
    public Expression value(Expression expression) {
        expression.sharedModel(model);
        if (expression.entries().anyMatch(entry -> !entry.isWithin(problem.unknowns()))) {
            throw new InvalidInputException("the expression holds a variable that was added after the solve");
        }
        return expression.valueAt(point.orElseThrow(() -> missing("values")).x());
    }

    /** Whether there are multipliers. They need a {@link #bound} that assumes no radius, and a feasible dual point. */
    public boolean hasDuals() {
        return outcome.multipliers().isPresent();
    }

    /**
     * The multiplier Y of a constraint, as a constant of its shape. It adds to the objective, or to its negative when
     * maximising, the term ⟨Y, left − right⟩ for {@code equal} and {@code atMost}, ⟨Y, right − left⟩ for
     * {@code atLeast}, and −⟨Y, M⟩ for a matrix M in a cone. So Y ≥ 0 for an inequality, and Y lies in the dual cone.
     *
     * @throws IllegalStateException unless it {@link #hasDuals}
     */
    public Expression dual(Constraint constraint) {
        ConicResult.Multipliers duals = duals();
        int place = placeOf(constraint);
        if (constraint.isLinear()) {
            return constraint.multiplier(duals.rows(), place);
        }
        SymmetricMatrix matrix = duals.matrices().get(place);
        if (matrix != null) {
            return Expression.of(matrix);
        }
        List<double[]> columns = columnsOfDual(place);
        int order = constraint.cone().dimension();
        return Expression.of(
                order,
                order,
                (i, j) -> columns.stream()
                        .mapToDouble(column -> column[i] * column[j])
                        .sum());
    }

    /**
     * A matrix B whose columns lie in the constraint's cone. BBᵀ is the matrix of a completely positive constraint,
     * and the {@link #dual} of a copositive one.
     *
     * @throws IllegalStateException if that matrix is not known
     */
    public Expression factor(Constraint constraint) {
        if (constraint.kind != Kind.COMPLETELY_POSITIVE && constraint.kind != Kind.COPOSITIVE) {
            throw new InvalidInputException("only a completely positive or copositive constraint has a factor");
        }
        int block = placeOf(constraint);
        List<double[]> columns = constraint.kind == Kind.COPOSITIVE
                ? columnsOfDual(block)
                : point.orElseThrow(() -> missing("values")).factors().getOrDefault(block, List.of());
        return Expression.of(constraint.cone().dimension(), columns.size(), (i, k) -> columns.get(k)[i]);
    }

    private List<double[]> columnsOfDual(int block) {
        return duals().cuts().stream()
                .filter(cut -> cut.block() == block && cut.weight() > 0)
                .map(cut -> Vectors.scaled(Math.sqrt(cut.weight()), cut.point()))
                .toList();
    }

    private ConicResult.Multipliers duals() {
        return outcome.multipliers().orElseThrow(() -> missing("multipliers"));
    }

    private int placeOf(Constraint constraint) {
        Integer place = places.get(constraint);
        if (place == null) {
            throw new InvalidInputException("the constraint was not in the model when it was solved");
        }
        return place;
    }

    /**
     * The result for {@link Model#program}, with its certificates. For a model that has no single program, it is the
     * result for the dual that gave the bound.
     */
    public SolveResult result() {
        return outcome.certificate().result();
    }

    @Override
    public Optional<String> oracle() {
        return outcome.oracle();
    }

    @Override
    public double seconds() {
        return outcome.seconds();
    }

    @Override
    public List<String> notes() {
        return outcome.notes();
    }

    /** Such as {@code solved (numerical), objective 4, bound 3.999999}, with any violation above ε, and the notes. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(status().id() + " (" + evidence().id() + ")");
        objective().ifPresent(value -> text.append(", objective ").append(Expression.shown(value)));
        bound().ifPresent(value -> text.append(", bound ").append(Expression.shown(value)));
        if (point.isPresent() && violation().orElse(Double.POSITIVE_INFINITY) > outcome.eps()) {
            text.append(", violation ")
                    .append(
                            violation().isEmpty()
                                    ? "unknown"
                                    : Expression.shown(violation().getAsDouble()));
        }
        notes().forEach(note -> text.append('\n').append(note));
        return text.toString();
    }

    private IllegalStateException missing(String what) {
        return new IllegalStateException("the solve ended as " + status().id() + ", with no " + what);
    }
}
