package org.copos.io.internal.document;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.QuadraticProgram;
import org.copos.io.internal.content.ProgramContent;
import org.copos.io.internal.content.QuadraticContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Messages;

/** Makes a quadratic program of named values: under the keys of copos, or under those of MATLAB's quadprog. */
final class QuadraticNodes {
    private static final List<String> KEYS = List.of(
            "format",
            "Q",
            "c",
            "constant",
            "sense",
            "equalities",
            "inequalities",
            "lower",
            "upper",
            "binary",
            "integer",
            "names");
    private static final List<String> QUADPROG_KEYS = List.of(
            "H", "f", "A", "b", "Aineq", "bineq", "Aeq", "beq", "lb", "ub", "LB", "UB", "cons", "x0", "solver",
            "options", "intcon");

    private QuadraticNodes() {}

    static boolean isIn(Node root) {
        return root.has("Q") || root.has("H");
    }

    static boolean isOwnKey(String name) {
        return KEYS.contains(name);
    }

    static QuadraticContent read(Node root, String format, Reading reading) {
        if (root.has("quadcon")) {
            throw root.get("quadcon")
                    .fault("states quadratic constraints, which copos does not solve; a global solver for"
                            + " quadratically constrained programs, such as SCIP, takes them");
        }
        QuadraticProgram program = root.has("Q") ? own(root, format, reading) : quadprog(root, reading);
        return new QuadraticContent(reading.origin(format), program);
    }

    private static QuadraticProgram own(Node root, String format, Reading reading) {
        root.allowOnly(KEYS);
        SymmetricMatrix form = MatrixNodes.matrix(root.get("Q"), reading).rounded();
        int n = form.order();
        ProgramContent.Statement statement = ProgramNodes.statement(root, n, false);
        QuadraticProgram.Builder program =
                statement.maximizes() ? QuadraticProgram.maximize(form) : QuadraticProgram.minimize(form);
        program.constant(statement.constant()).names(statement.names());
        root.find("c").ifPresent(node -> program.linear(node.vector(n)));
        LinearNodes.of(root, n).forEach(program::subjectTo);
        root.find("lower").ifPresent(node -> program.lower(bounds(node, n, Double.NEGATIVE_INFINITY, true)));
        root.find("upper").ifPresent(node -> program.upper(bounds(node, n, Double.POSITIVE_INFINITY, true)));
        for (String kind : List.of("binary", "integer")) {
            root.find(kind).ifPresent(node -> {
                int[] indices = indices(node, kind, 0, n);
                if (!format.equals("JSON") && !format.startsWith("NumPy")) {
                    reading.note("the indices in '" + kind + "' count from 0");
                }
                if (kind.equals("binary")) {
                    program.binary(indices);
                } else {
                    program.integer(indices);
                }
            });
        }
        return program.build();
    }

    /** Indices that the file counts from {@code first}, counted from 0. */
    private static int[] indices(Node node, String kind, int first, int count) {
        int[] indices = Arrays.stream(node.vector())
                .mapToInt(index -> MatrixNodes.whole(node, index, first, first + count - 1) - first)
                .toArray();
        if (IntStream.of(indices).distinct().count() < indices.length) {
            throw node.fault("repeats an index; it lists the " + kind + " variables, counted from " + first
                    + ", and is no mask");
        }
        return indices;
    }

    /** Minimise ½ xᵀHx + fᵀx subject to Ax ≤ b, Aeq x = beq and lb ≤ x ≤ ub. A bound that is left out is none. */
    private static QuadraticProgram quadprog(Node root, Reading reading) {
        root.allowOnly(QUADPROG_KEYS);
        SymmetricMatrix hessian = MatrixNodes.matrix(root.get("H"), reading).rounded();
        int n = hessian.order();
        QuadraticProgram.Builder program = QuadraticProgram.minimize(
                        SymmetricMatrix.of(n, (i, j) -> hessian.get(i, j) / 2))
                .bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        root.find("f").ifPresent(node -> program.linear(node.vector(n)));
        for (String suffix : List.of("eq", "", "ineq")) {
            if (root.find("A" + suffix).isPresent() || root.find("b" + suffix).isPresent()) {
                LinearNodes.system(root.get("A" + suffix), root.get("b" + suffix), suffix.equals("eq"), n)
                        .forEach(program::subjectTo);
            }
        }
        either(root, "lb").ifPresent(node -> program.lower(bounds(node, n, Double.NEGATIVE_INFINITY, false)));
        either(root, "ub").ifPresent(node -> program.upper(bounds(node, n, Double.POSITIVE_INFINITY, false)));
        root.find("intcon").ifPresent(node -> program.integer(indices(node, "integer", 1, n)));
        if (root.has("cons")) {
            reading.warn("'cons' is not one of quadprog's names, and is ignored: the objective has no constant");
        }
        if (Stream.of("x0", "options").anyMatch(name -> root.find(name).isPresent())) {
            reading.note("quadprog's start and options are not needed");
        }
        return program.build();
    }

    private static Optional<Node> either(Node root, String name) {
        String capitals = name.toUpperCase(Locale.ROOT);
        if (root.find(name).isPresent() && root.find(capitals).isPresent()) {
            throw root.get(capitals).fault("cannot stand beside \"" + name + "\"");
        }
        return root.find(name).or(() -> root.find(capitals));
    }

    /** Null is no bound. One number may stand for all, but not for quadprog, which would bound only x₁ by it. */
    private static double[] bounds(Node node, int count, double none, boolean oneForAll) {
        List<Node> elements = node.rank() < 2 ? node.elements() : new Node(node.path(), node.entries()).elements();
        if (elements.size() != count && !(oneForAll && elements.size() == 1)) {
            throw node.fault("has " + Messages.count(elements.size(), "number") + ", but needs " + count);
        }
        double[] bounds = new double[count];
        Arrays.setAll(bounds, i -> bound(elements.get(i % elements.size()), none));
        return bounds;
    }

    private static double bound(Node node, double none) {
        if (node.value() instanceof String text && text.matches("(?i)[-+]?inf(inity)?")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (node.value() instanceof Double value) {
            return value;
        }
        return node.value().equals(Node.NULL) ? none : node.number();
    }
}
