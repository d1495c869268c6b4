package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.internal.content.Negation;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.ProgramContent;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;

/** Makes a program of the values in a JSON, .npz or .mat file. */
final class ProgramNodes {
    private static final List<String> BLOCK_KEYS = List.of("A0", "A", "cone", "on", "kind");
    private static final List<String> KEYS = List.of(
            "format",
            "c",
            "A0",
            "A",
            "cone",
            "on",
            "kind",
            "blocks",
            "equalities",
            "inequalities",
            "set",
            "start",
            "radius",
            "sense",
            "constant",
            "names",
            "form");
    private static final List<String> COMPLETELY_POSITIVE_KEYS =
            List.of("format", "form", "C", "A", "b", "cone", "on", "sense", "constant", "names");

    private ProgramNodes() {}

    /** The keys C, A and b show the form too, so that a misspelt one is reported. */
    static boolean isCompletelyPositive(Node root) {
        return root.has("form")
                && (root.get("form").value().equals("completely-positive")
                        || (root.has("C") && root.has("A") && root.has("b")));
    }

    static ProgramContent completelyPositive(Node root, String format, Reading reading) {
        allowOnly(root, COMPLETELY_POSITIVE_KEYS, format);
        root.get("form").oneOf("completely-positive");
        double[] b = cost(root.get("b"));
        ProgramContent.NamedBlock primal = block(root, "C", root.get("b"), b.length, reading, new ArrayList<>());
        return ProgramContent.dualOf(reading.origin(format), primal, b, statement(root, b.length, true));
    }

    static ProgramContent program(Node root, String format, Reading reading) {
        allowOnly(root, KEYS, format);
        root.find("form").ifPresent(form -> form.oneOf("copositive"));
        double[] cost = cost(root.get("c"));
        ProgramContent.Statement statement = statement(root, cost.length, false);
        CopositiveProgram.Builder core = CopositiveProgram.minimize(statement.negates() ? Negation.of(cost) : cost);
        List<ExactNodes.Block> written = new ArrayList<>();
        List<ProgramContent.NamedBlock> blocks = blocks(root, cost.length, reading, written);
        LinearNodes.of(root, cost.length).forEach(core::subjectTo);
        root.find("start").ifPresent(node -> core.start(node.vector(cost.length)));
        root.find("radius").ifPresent(node -> core.radius(node.number()));
        Optional<Map<String, ?>> set = root.find("set").map(node -> set(node, cost.length));
        return new ProgramContent(reading.origin(format), core.build(), blocks, set, statement)
                .asWritten(reading, rounded -> ExactNodes.program(rounded, root, written, statement.negates()));
    }

    /** The "sense", "constant" and "names" of a problem in so many variables. */
    static ProgramContent.Statement statement(Node root, int variables, boolean completelyPositive) {
        List<String> names = root.find("names").map(Node::texts).orElse(List.of());
        if (!names.isEmpty() && names.size() != variables) {
            throw root.get("names")
                    .fault("has " + Messages.count(names.size(), "name") + " for "
                            + Messages.count(variables, completelyPositive ? "constraint" : "variable"));
        }
        boolean maximizes = root.find("sense")
                .map(sense -> sense.oneOf("minimize", "maximize"))
                .orElse("")
                .equals("maximize");
        root.find("constant").ifPresent(Node::number);
        return new ProgramContent.Statement(
                maximizes,
                root.find("constant").map(node -> node.entries().exact(0)).orElse(Rational.ZERO),
                completelyPositive,
                names);
    }

    private static void allowOnly(Node root, List<String> keys, String format) {
        try {
            root.allowOnly(keys);
        } catch (InvalidInputException e) {
            throw format.equals("JSON")
                    ? e
                    : new OpenChoice(
                            e.getMessage() + "; save a program's variables alone, or pick one matrix",
                            OpenChoice.Kind.VARIABLE);
        }
    }

    private static double[] cost(Node node) {
        double[] cost = node.vector();
        if (cost.length < 1 || cost.length > Limits.VARIABLES) {
            throw node.fault("must have from 1 to " + Limits.VARIABLES + " numbers, not " + cost.length);
        }
        return cost;
    }

    private static List<ProgramContent.NamedBlock> blocks(
            Node root, int variables, Reading reading, List<ExactNodes.Block> written) {
        if (!root.has("blocks")) {
            return List.of(block(root, "A0", root.get("c"), variables, reading, written));
        }
        for (String key : BLOCK_KEYS) {
            if (root.has(key)) {
                throw root.get(key).fault("cannot stand beside \"blocks\"; move it into a block");
            }
        }
        List<ProgramContent.NamedBlock> blocks = new ArrayList<>();
        for (Node node : root.get("blocks").elements()) {
            node.allowOnly(BLOCK_KEYS);
            blocks.add(block(node, "A0", root.get("c"), variables, reading, written));
        }
        return blocks;
    }

    private static ProgramContent.NamedBlock block(
            Node node, String constantKey, Node cost, int variables, Reading reading, List<ExactNodes.Block> written) {
        reading.forbidScaling();
        ReadMatrix first = MatrixNodes.matrix(node.get(constantKey), reading);
        SymmetricMatrix constant = first.rounded();
        Map<Integer, ReadMatrix> matrices = MatrixNodes.coefficients(
                node.get("A"), cost, variables, node.get(constantKey), constant.order(), reading);
        Map<Integer, SymmetricMatrix> coefficients = new HashMap<>();
        matrices.forEach((variable, matrix) -> coefficients.put(variable, matrix.rounded()));
        matrices.put(-1, first);
        written.add(new ExactNodes.Block(node, matrices));
        Block block = Block.of(constant, variables, coefficients, ConeNodes.ofBlock(node, constant.order()));
        boolean completelyPositive =
                node.find("kind").map(Node::text).orElse("").equals("completely-positive");
        return new ProgramContent.NamedBlock(block, node.find("cone").map(Node::text), completelyPositive);
    }

    /** Gives back to an affine set's matrix the dimension that MATLAB drops. */
    private static Map<String, ?> set(Node node, int variables) {
        Map<String, Object> values = new LinkedHashMap<>(node.parameters());
        if (node.get("type").text().equals("affine") && node.has("A")) {
            values.put(
                    "A",
                    LinearNodes.rows(node.get("A"), variables).stream()
                            .map(Node::toList)
                            .toList());
        }
        return values;
    }
}
