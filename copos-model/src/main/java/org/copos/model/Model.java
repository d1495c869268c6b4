package org.copos.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.ConicSolver;
import org.copos.core.Settings;
import org.copos.io.Outputs;
import org.copos.io.ProgramInput;
import org.copos.model.Constraint.Kind;

/**
 * Variables, an affine objective, and constraints that are linear, copositive, completely positive or semidefinite, in
 * any mix. docs/modelling.md works through examples. A model may be changed and solved again. Not thread-safe.
 */
public final class Model {
    private final Map<String, Expression> variables = new LinkedHashMap<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private int unknowns;
    private Affine objective = Affine.ZERO;
    private boolean maximizes;

    /** A model with no variable, and the objective 0. */
    public Model() {}

    /** A new scalar variable. Every variable is free until it is constrained, and has a name of its own. */
    public Expression scalar(String name) {
        return vector(name, 1);
    }

    /** A new vector variable, which is a column. */
    public Expression vector(String name, int length) {
        return matrix(name, length, 1);
    }

    /** A new matrix variable with independent entries. */
    public Expression matrix(String name, int rows, int columns) {
        return declare(name, new Expression(this, rows, columns, (i, j) -> Affine.unknown(unknowns + i * columns + j)));
    }

    /** A new symmetric matrix variable. */
    public Expression symmetric(String name, int order) {
        return declare(
                name,
                new Expression(this, order, order, (i, j) -> Affine.unknown(unknowns + Triangle.place(order, i, j))));
    }

    private Expression declare(String name, Expression variable) {
        variable.requireShape(variable.rowCount() > 0 && variable.columnCount() > 0, "a variable needs an entry");
        if (name.isBlank()) {
            throw new InvalidInputException("a variable needs a name");
        } else if (variables.putIfAbsent(name, variable) != null) {
            throw new InvalidInputException("the model already has a variable named " + name);
        }
        unknowns = variable.at(variable.rowCount() - 1, variable.columnCount() - 1).unknowns[0] + 1;
        return variable;
    }

    /** Sets the objective, in place of any earlier one. */
    public void minimize(Expression scalar) {
        setObjective(scalar, false);
    }

    /** Sets the objective, in place of any earlier one. */
    public void maximize(Expression scalar) {
        setObjective(scalar, true);
    }

    private void setObjective(Expression scalar, boolean maximize) {
        scalar.requireShape(scalar.isScalar(), "an objective must be a scalar");
        scalar.sharedModel(this);
        objective = scalar.at(0, 0);
        maximizes = maximize;
    }

    /** Requires left = right, entry by entry. A scalar is compared with every entry. */
    public Constraint equal(Expression left, Expression right) {
        return add(Constraint.linear(Kind.ZERO, left.combined(-1, right, "compare")));
    }

    public Constraint equal(Expression left, double right) {
        return equal(left, Expression.of(right));
    }

    /** Requires left ≤ right, entry by entry. A scalar is compared with every entry. */
    public Constraint atMost(Expression left, Expression right) {
        return add(Constraint.linear(Kind.NONPOSITIVE, left.combined(-1, right, "compare")));
    }

    public Constraint atMost(Expression left, double right) {
        return atMost(left, Expression.of(right));
    }

    /** Requires left ≥ right, entry by entry. A scalar is compared with every entry. */
    public Constraint atLeast(Expression left, Expression right) {
        return add(Constraint.linear(
                Kind.NONPOSITIVE, left.combined(-1, right, "compare").negate()));
    }

    public Constraint atLeast(Expression left, double right) {
        return atLeast(left, Expression.of(right));
    }

    /** Requires δᵀMδ ≥ 0 for all δ ≥ 0. Like every matrix in a cone, M must be symmetric. */
    public Constraint copositive(Expression matrix) {
        return copositive(matrix, Cone.orthant(orderOf(matrix)));
    }

    /** Requires δᵀMδ ≥ 0 for all δ in a cone, such as a {@link org.copos.api.PolyhedralCone}. */
    public Constraint copositive(Expression matrix, Cone cone) {
        orderOf(matrix);
        return add(Constraint.conic(Kind.COPOSITIVE, matrix, cone));
    }

    /** Requires M = BBᵀ for some B with no negative entry. */
    public Constraint completelyPositive(Expression matrix) {
        return completelyPositive(matrix, Cone.orthant(orderOf(matrix)));
    }

    /** Requires M = BBᵀ for some B whose columns lie in a cone. */
    public Constraint completelyPositive(Expression matrix, Cone cone) {
        orderOf(matrix);
        return add(Constraint.conic(Kind.COMPLETELY_POSITIVE, matrix, cone));
    }

    /** Requires that M be positive semidefinite. */
    public Constraint semidefinite(Expression matrix) {
        return copositive(matrix, Cone.wholeSpace(orderOf(matrix)));
    }

    private static int orderOf(Expression matrix) {
        int order = matrix.rowCount();
        matrix.requireShape(order > 0 && order == matrix.columnCount(), "a cone needs a square matrix with an entry");
        return order;
    }

    private Constraint add(Constraint constraint) {
        constraint.expression.sharedModel(this);
        constraints.add(constraint);
        return constraint;
    }

    /** Solves the model with the default settings and the installed oracles. */
    public Solution solve() {
        return solve(Settings.defaults());
    }

    /**
     * Solves the model. The limits cover all the programs that this takes.
     *
     * @throws InvalidInputException if a radius is set for a model with a completely positive constraint
     */
    public Solution solve(Settings settings) {
        Problem problem = problem();
        ConicProgram program = problem.program();
        if (settings.radius().isPresent() && !program.completelyPositive().isEmpty()) {
            throw new InvalidInputException("a model with a completely positive constraint takes no radius;"
                    + " bound the variables by constraints");
        }
        return new Solution(this, problem, sign(), ConicSolver.solve(program, settings));
    }

    /**
     * The minimisation that {@link #solve} hands to the solver, without the objective's constant. Its variables are the
     * model's in order, each row by row, and of a symmetric one the upper triangle. With a completely positive
     * constraint it is the model's dual.
     *
     * @throws InvalidInputException if the model has both copositive and completely positive constraints
     */
    public CopositiveProgram program() {
        ConicProgram program = problem().program();
        return program.completelyPositive().isEmpty() ? program.data() : ConicSolver.dual(program);
    }

    /**
     * Writes the {@link #program} as a .json or .npz file, with the sense and constant that give it the model's
     * optimum. For a model with a completely positive constraint that is its dual: see {@link #saveAsWritten}.
     *
     * @throws InvalidInputException if there is no such program, or the file cannot be written
     */
    public void save(Path file) {
        if (problem().program().completelyPositive().isEmpty()) {
            saveAsWritten(file);
        } else {
            Outputs.write(ProgramInput.of(program()).withObjective(!maximizes, objective.constant), file);
        }
    }

    /**
     * Writes any model as a problem file in its own variables, with their names.
     *
     * @throws InvalidInputException if the file cannot be written
     */
    public void saveAsWritten(Path file) {
        ProgramInput input = ProgramInput.of(problem().program());
        Outputs.write(input.withObjective(maximizes, objective.constant).withNames(names()), file);
    }

    private List<String> names() {
        List<String> names = new ArrayList<>();
        variables.forEach((name, variable) -> {
            for (int i = 0; i < variable.rowCount(); i++) {
                for (int j = 0; j < variable.columnCount(); j++) {
                    // A mirrored entry repeats an unknown that has its name.
                    if (variable.at(i, j).unknowns[0] == names.size()) {
                        names.add(variable.entryName(name, i, j));
                    }
                }
            }
        });
        return names;
    }

    private double sign() {
        return maximizes ? -1 : 1;
    }

    private Problem problem() {
        if (unknowns == 0) {
            throw new InvalidInputException("the model has no variable");
        }
        return new Problem(unknowns, objective.times(sign()), List.copyOf(constraints));
    }
}
