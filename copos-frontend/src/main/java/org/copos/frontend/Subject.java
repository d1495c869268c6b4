package org.copos.frontend;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.ExactMatrix;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Plugins;
import org.copos.frontend.text.Text;
import org.copos.io.GraphInput;
import org.copos.io.Input;
import org.copos.io.MatrixInput;
import org.copos.io.ProblemInput;
import org.copos.io.ProgramInput;
import org.copos.io.Resolver;

/**
 * An input, seen as whatever a command needs it to be.
 *
 * @param coneText the cone that overrides the file's own
 */
record Subject(Input input, Optional<String> coneText, Plugins plugins) implements Resolver {
    /** The file's matrix, exactly as written. */
    ExactMatrix exactMatrix() {
        if (input instanceof MatrixInput matrix) {
            return matrix.exact();
        }
        throw new InvalidInputException(
                input instanceof GraphInput
                        ? "holds a graph, not a matrix; 'copos solve' and 'copos stqp' take a graph"
                        : "holds a program, not a matrix; try 'copos solve'");
    }

    /** The file's matrix in doubles, or a graph's clique matrix. */
    SymmetricMatrix matrix() {
        return graph().map(Graph::cliqueMatrix)
                .orElseGet(() -> input instanceof MatrixInput read
                        ? read.matrix()
                        : exactMatrix().rounded());
    }

    /** The vector c beside a matrix, or none. */
    List<Rational> linearTerm() {
        return input instanceof MatrixInput matrix ? matrix.linearTerm() : List.of();
    }

    /** Says that a linear term was passed over, by a question that is about the matrix alone. */
    Findings withoutLinearTerm(Findings findings) {
        return linearTerm().isEmpty()
                ? findings
                : findings.warn("The linear term beside the matrix was passed over: only stqp takes one.");
    }

    /** The cone of a matrix input. */
    Cone coneOfOrder(int order) {
        if (!(input instanceof MatrixInput matrix)) {
            return cone(Optional.empty(), order);
        }
        Cone named = cone(matrix.cone(), order);
        return matrix.on().map(on -> ConeSection.cut(named, on)).orElse(named);
    }

    /** How a program's objective is stated. */
    Objective objective() {
        return input instanceof ProgramInput program
                ? new Objective(program.maximizes(), program.constant(), program.isCompletelyPositive())
                : Objective.PLAIN;
    }

    /** The file's problem, or a graph's clique program. */
    SemiInfiniteProblem problem() {
        if (input instanceof ProgramInput program) {
            return program.builder(this).build();
        }
        if (input instanceof ProblemInput general) {
            if (coneText.isPresent()) {
                throw new InvalidInputException("a cone does not apply to a problem that a plugin makes");
            }
            return plugins.problem(general.problem());
        }
        return CopositiveProgram.cliqueNumber(graph().orElseThrow(() -> new InvalidInputException(
                "holds one matrix, not a program; try 'copos stqp', 'copos copositive' or 'copos cp'")));
    }

    Optional<Graph> graph() {
        if (!(input instanceof GraphInput read)) {
            return Optional.empty();
        }
        if (!coneOfOrder(read.graph().vertices()).isOrthant()) {
            throw new InvalidInputException("a cone does not apply to a graph");
        }
        return Optional.of(read.graph());
    }

    @Override
    public Cone cone(Optional<String> inFile, int order) {
        return coneText.or(() -> inFile).map(text -> plugins.cone(text, order)).orElseGet(() -> Cone.orthant(order));
    }

    @Override
    public Projection set(int dimension, Parameters set) {
        return plugins.set(dimension, set);
    }

    /** The size of a quadratic form, in words. */
    String describe(int order, Cone cone) {
        return graph().map(Subject::describe)
                .orElse("a matrix of order " + order + (cone.isOrthant() ? "" : " " + describe(cone)));
    }

    /** The size of a problem, in words. */
    String describe(SemiInfiniteProblem problem) {
        if (input instanceof GraphInput read) {
            return "the clique program of " + describe(read.graph());
        }
        return (problem instanceof CopositiveProgram ? "a copositive program with " : "a semi-infinite problem with ")
                + parts(problem);
    }

    /** A problem's variables and constraints, in words. */
    String parts(SemiInfiniteProblem problem) {
        StringJoiner parts = new StringJoiner(", ");
        parts.add(Text.count(problem.dimension(), "variable", "variables"));
        if (problem instanceof CopositiveProgram program) {
            int largest =
                    program.constraints().stream().mapToInt(Block::order).max().orElse(0);
            int blocks = program.constraints().size();
            parts.add(Text.count(blocks, "block", "blocks")
                    + (blocks == 0 ? "" : (blocks == 1 ? " of order " : " of order up to ") + largest));
            program.constraints().stream()
                    .map(Block::cone)
                    .filter(cone -> !cone.isOrthant())
                    .map(cone -> describe(cone))
                    .distinct()
                    .forEach(parts::add);
        } else {
            parts.add(Text.count(problem.constraints().size(), "family", "families") + " of constraints");
        }
        if (!problem.linearConstraints().isEmpty()) {
            parts.add(Text.count(problem.linearConstraints().size(), "linear constraint", "linear constraints"));
        }
        return parts.toString();
    }

    private static String describe(Cone cone) {
        return cone.isWholeSpace()
                ? "some semidefinite"
                : cone instanceof PolyhedralCone ? "on a polyhedral cone" : "over " + cone.name();
    }

    private static String describe(Graph graph) {
        return "a graph with " + Text.count(graph.vertices(), "vertex", "vertices") + " and "
                + Text.count(graph.edges(), "edge", "edges");
    }
}
