package org.copos.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.core.Result;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.model.Constraint.Kind;

/** How the solve of a {@link Model} ended, in the model's own terms. Later changes to the model do not affect it. */
public final class Solution implements Result {
    private final Model model;
    private final Problem problem;
    private final double sign;
    private final Outcome outcome;
    private final Optional<Outcome.Point> point;
    private final double seconds;

    /** The model's objective is the problem's cost times the sign. */
    Solution(Model model, Problem problem, double sign, Outcome outcome, double seconds) {
        this.model = model;
        this.problem = problem;
        this.sign = sign;
        this.outcome = outcome;
        this.seconds = seconds;
        point = outcome.status() == Status.UNBOUNDED ? Optional.empty() : outcome.point();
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
        return point.stream()
                .mapToDouble(found -> 0 + sign * problem.cost().valueAt(found.values()))
                .findAny();
    }

    /**
     * No feasible point has a better objective than this. With a completely positive constraint it is the value of the
     * dual, and holds to the tolerance of the solve.
     */
    public OptionalDouble bound() {
        return outcome.bound().stream()
                .mapToDouble(bound -> 0 + sign * bound.value())
                .findAny();
    }

    /** The values violate no constraint by more than this. After a limit it may be large, or unknown. */
    public OptionalDouble violation() {
        return point.map(Outcome.Point::violation).orElse(OptionalDouble.empty());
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
        return expression.valueAt(point.orElseThrow(() -> missing("values")).values());
    }

    /** Whether there are multipliers. They need a {@link #bound} that assumes no radius, and a feasible dual point. */
    public boolean hasDuals() {
        return outcome.bound().filter(Outcome.Bound::hasMultipliers).isPresent();
    }

    /**
     * The multiplier Y of a constraint, as a constant of its shape. It adds to the objective, or to its negative when
     * maximising, the term ⟨Y, left − right⟩ for {@code equal} and {@code atMost}, ⟨Y, right − left⟩ for
     * {@code atLeast}, and −⟨Y, M⟩ for a matrix M in a cone. So Y ≥ 0 for an inequality, and Y lies in the dual cone.
     *
     * @throws IllegalStateException unless it {@link #hasDuals}
     */
    public Expression dual(Constraint constraint) {
        return duals(constraint).multiplier(constraint);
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
        List<Atom> atoms = constraint.kind == Kind.COPOSITIVE
                ? duals(constraint).atoms().get(constraint)
                : point.orElseThrow(() -> missing("values")).atoms().get(constraint);
        if (atoms == null) {
            throw foreign();
        }
        return Atom.factor(constraint.cone().dimension(), atoms);
    }

    private Outcome.Bound duals(Constraint constraint) {
        Outcome.Bound bound =
                outcome.bound().filter(Outcome.Bound::hasMultipliers).orElseThrow(() -> missing("multipliers"));
        if (!bound.multipliers().containsKey(constraint)) {
            throw foreign();
        }
        return bound;
    }

    /**
     * The result for {@link Model#program}, with its certificates. For a model that has no single program, it is the
     * result for the last one that was needed.
     */
    public SolveResult result() {
        return outcome.result();
    }

    @Override
    public Optional<String> oracle() {
        return result().oracle();
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        boolean throughDual = problem.has(Kind.COMPLETELY_POSITIVE);
        if (throughDual && problem.has(Kind.COPOSITIVE) && status() == Status.INCONCLUSIVE) {
            notes.add("Relaxing the copositive constraints and restricting the completely positive ones left a gap.");
        }
        if (throughDual && bound().isPresent() && !hasDuals()) {
            notes.add("There are no multipliers: the dual's value was found, but no point near enough to feasible.");
        }
        String prefix = problem.has(Kind.COPOSITIVE) ? "In the last round: " : "For the dual: ";
        result().notes().forEach(note -> notes.add(throughDual ? prefix + note : note));
        return List.copyOf(notes);
    }

    /** Such as {@code solved (numerical), objective 4, bound 3.999999}, with any violation above ε, and the notes. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(status().id() + " (" + evidence().id() + ")");
        objective().ifPresent(value -> text.append(", objective ").append(Expression.shown(value)));
        bound().ifPresent(value -> text.append(", bound ").append(Expression.shown(value)));
        if (point.isPresent() && violation().orElse(Double.POSITIVE_INFINITY) > result().eps()) {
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

    private static InvalidInputException foreign() {
        return new InvalidInputException("the constraint was not in the model when it was solved");
    }
}
