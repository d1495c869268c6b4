package org.copos.io.internal.document;

import static org.copos.io.internal.content.WrittenProgram.fractions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactProgram.Row;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.WrittenProgram;

/** States in fractions a program that {@link ProgramNodes} has read and found valid. */
final class ExactNodes {
    private ExactNodes() {}

    /** A block's node, and its matrices by variable, with the constant one at −1. */
    record Block(Node node, Map<Integer, ReadMatrix> matrices) {}

    static ExactProgram program(CopositiveProgram rounded, Node root, List<Block> blocks, boolean negates) {
        int variables = rounded.dimension();
        List<Row> rows = new ArrayList<>();
        root.find("equalities").ifPresent(node -> rows.addAll(system(node, true, variables)));
        root.find("inequalities").ifPresent(node -> rows.addAll(system(node, false, variables)));
        root.find("set").ifPresent(node -> rows.addAll(faces(node, variables)));
        return new ExactProgram(
                rounded,
                fractions(root.get("c").entries()).stream()
                        .map(c -> negates ? c.negate() : c)
                        .toList(),
                blocks.stream()
                        .map(block -> new ExactProgram.BlockData(
                                WrittenProgram.entries(block.matrices),
                                on(block, "equalities"),
                                on(block, "inequalities")))
                        .toList(),
                rows);
    }

    private static List<List<Rational>> on(Block block, String key) {
        int order = block.matrices.values().iterator().next().exact().order();
        return block.node.find("on").flatMap(on -> on.find(key)).stream()
                .flatMap(node -> LinearNodes.denseRows(node, order).stream())
                .map(WrittenProgram::fractions)
                .toList();
    }

    private static List<Row> system(Node node, boolean equal, int variables) {
        Node matrix = node.get("A");
        List<Rational> bounds = fractions(node.get("b").entries());
        List<Row> rows = new ArrayList<>();
        if (matrix.isObject()) {
            bounds.forEach(bound ->
                    rows.add(new Row(Optional.of(bound).filter(end -> equal), new HashMap<>(), Optional.of(bound))));
            MatrixNodes.forEachEntry(
                    matrix,
                    bounds.size(),
                    variables,
                    (i, j, values, k) -> rows.get(i).coefficients().put(j, values.exact(k)));
        } else {
            LinearNodes.rows(matrix, variables)
                    .forEach(row -> rows.add(WrittenProgram.row(fractions(row), bounds.get(rows.size()), equal)));
        }
        return rows;
    }

    /** The rows of a built-in set, in the order of its {@code asPolyhedron}. */
    private static List<Row> faces(Node set, int variables) {
        String type = set.get("type").text();
        List<Row> rows = new ArrayList<>();
        switch (type) {
            case "whole-space" -> {}
            case "affine" -> rows.addAll(system(set, true, variables));
            case "half-space" ->
                rows.add(WrittenProgram.row(
                        numbers(set, "normal", variables, "0").stream()
                                .map(Optional::orElseThrow)
                                .toList(),
                        set.get("offset").entries().exact(0),
                        false));
            case "orthant", "simplex", "box" -> {
                List<Optional<Rational>> lower = numbers(set, "lower", variables, type.equals("box") ? "-inf" : "0");
                List<Optional<Rational>> upper = numbers(set, "upper", variables, "inf");
                for (int i = 0; i < variables; i++) {
                    if (lower.get(i).isPresent() || upper.get(i).isPresent()) {
                        rows.add(new Row(lower.get(i), Map.of(i, Rational.ONE), upper.get(i)));
                    }
                }
                if (type.equals("simplex")) {
                    Rational total = numbers(set, "total", 1, "1").get(0).orElseThrow();
                    rows.add(WrittenProgram.row(Collections.nCopies(variables, Rational.ONE), total, true));
                }
            }
            default ->
                throw new InvalidInputException("a proof needs a set S that is a built-in polyhedron, not " + type);
        }
        return rows;
    }

    /** A list, or one number for all its places. An infinite one is absent. */
    private static List<Optional<Rational>> numbers(Node set, String key, int length, String otherwise) {
        Object given = set.has(key) ? set.parameters().get(key) : otherwise;
        List<?> list = given instanceof List<?> each ? each : Collections.nCopies(length, given);
        return list.stream()
                .map(number -> Optional.of(Parameters.of("set", Map.of(key, List.of(number))))
                        .filter(one -> !String.valueOf(number).matches("(?i)[-+]?inf(inity)?"))
                        .map(one -> one.exactVector(key).get(0)))
                .toList();
    }
}
