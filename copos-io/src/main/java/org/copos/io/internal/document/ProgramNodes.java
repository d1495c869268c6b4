package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.ProgramContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** Makes a program of the values in a JSON, .npz or .mat file. */
final class ProgramNodes {
    private static final List<String> BLOCK_KEYS = List.of("A0", "A", "cone");
    private static final List<String> KEYS =
            List.of("format", "c", "A0", "A", "cone", "blocks", "equalities", "inequalities", "set", "start", "radius");

    private ProgramNodes() {}

    static ProgramContent program(Node root, String format, Reading reading) {
        try {
            root.allowOnly(KEYS);
        } catch (InvalidInputException e) {
            throw format.equals("JSON")
                    ? e
                    : new OpenChoice(
                            e.getMessage() + "; save a program's variables alone, or pick one matrix",
                            OpenChoice.Kind.VARIABLE);
        }
        double[] cost = root.get("c").vector();
        if (cost.length < 1 || cost.length > Limits.VARIABLES) {
            throw root.get("c").fault("must have from 1 to " + Limits.VARIABLES + " numbers, not " + cost.length);
        }
        CopositiveProgram.Builder core = CopositiveProgram.minimize(cost);
        List<ProgramContent.NamedBlock> blocks = blocks(root, cost.length, reading);
        root.find("equalities").ifPresent(node -> addLinear(node, cost.length, LinearConstraint::equalTo, core));
        root.find("inequalities").ifPresent(node -> addLinear(node, cost.length, LinearConstraint::atMost, core));
        root.find("start").ifPresent(node -> core.start(point(node, cost.length)));
        root.find("radius").ifPresent(node -> core.radius(node.number()));
        Optional<Map<String, ?>> set = root.find("set").map(node -> set(node, cost.length));
        return new ProgramContent(reading.origin(format), core.build(), blocks, set);
    }

    private static List<ProgramContent.NamedBlock> blocks(Node root, int variables, Reading reading) {
        if (!root.has("blocks")) {
            return List.of(block(root, variables, reading));
        }
        for (String key : BLOCK_KEYS) {
            if (root.has(key)) {
                throw root.get(key).fault("cannot stand beside \"blocks\"; move it into a block");
            }
        }
        List<ProgramContent.NamedBlock> blocks = new ArrayList<>();
        for (Node node : root.get("blocks").elements()) {
            node.allowOnly(BLOCK_KEYS);
            blocks.add(block(node, variables, reading));
        }
        return blocks;
    }

    private static ProgramContent.NamedBlock block(Node node, int variables, Reading reading) {
        SymmetricMatrix constant = MatrixNodes.matrix(node.get("A0"), reading).rounded();
        List<SymmetricMatrix> coefficients =
                MatrixNodes.coefficients(node.get("A"), variables, constant.order(), reading);
        return new ProgramContent.NamedBlock(
                Block.of(constant, coefficients), node.find("cone").map(Node::text));
    }

    private static void addLinear(
            Node node,
            int variables,
            BiFunction<double[], Double, LinearConstraint> relation,
            CopositiveProgram.Builder core) {
        node.allowOnly(List.of("A", "b"));
        Node matrix = node.get("A");
        double[] bounds = node.get("b").vector();
        List<Numbers> rows = rows(matrix, variables);
        if (rows.size() != bounds.length) {
            throw matrix.fault("has " + Messages.count(rows.size(), "row") + ", but \"b\" has "
                    + Messages.count(bounds.length, "number"));
        }
        for (int i = 0; i < bounds.length; i++) {
            if (rows.get(i).size() != variables) {
                throw matrix.fault("has " + Messages.count(rows.get(i).size(), "number") + " in row " + (i + 1)
                        + ", but \"c\" has " + variables);
            }
            core.subjectTo(relation.apply(matrix.finite(rows.get(i)), bounds[i]));
        }
    }

    /** A flat list is one row, or for one variable one column. */
    private static List<Numbers> rows(Node matrix, int variables) {
        List<Numbers> rows = matrix.rows();
        return matrix.rank() < 2 && (variables == 1 || rows.get(0).size() == 0) ? DenseRows.transposed(rows) : rows;
    }

    /** Gives back to an affine set's matrix the dimension that MATLAB drops. */
    private static Map<String, ?> set(Node node, int variables) {
        Map<String, Object> values = new LinkedHashMap<>(node.parameters());
        if (node.get("type").text().equals("affine") && node.has("A")) {
            values.put(
                    "A",
                    rows(node.get("A"), variables).stream().map(Node::toList).toList());
        }
        return values;
    }

    private static double[] point(Node node, int variables) {
        double[] point = node.vector();
        if (point.length != variables) {
            throw node.fault("has " + Messages.count(point.length, "number") + ", but \"c\" has " + variables);
        }
        return point;
    }
}
