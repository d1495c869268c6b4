package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.copos.api.problem.LinearConstraint;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.content.Symmetry;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** Reads systems of linear constraints, whose matrices may be dense or sparse. */
final class LinearNodes {
    private static final List<String> SPARSE_KEYS = List.of("base", "rows", "columns", "values");

    private LinearNodes() {}

    /** The "equalities" and then the "inequalities" of a problem. */
    static List<LinearConstraint> of(Node root, int variables) {
        List<LinearConstraint> constraints = new ArrayList<>();
        for (String key : List.of("equalities", "inequalities")) {
            root.find(key).ifPresent(node -> {
                node.allowOnly(List.of("A", "b"));
                constraints.addAll(system(node.get("A"), node.get("b"), key.equals("equalities"), variables));
            });
        }
        return constraints;
    }

    /** Ax = b, or Ax ≤ b. */
    static List<LinearConstraint> system(Node matrix, Node right, boolean equal, int variables) {
        double[] bounds = right.vector();
        List<LinearConstraint> constraints = new ArrayList<>();
        if (matrix.isObject()
                || (matrix.value() instanceof SparseEntries sparse
                        && sparse.height() == bounds.length
                        && sparse.width() == variables)) {
            for (Map<Integer, Double> row : sparseRows(matrix, bounds.length, variables)) {
                double bound = bounds[constraints.size()];
                constraints.add(
                        LinearConstraint.between(equal ? bound : Double.NEGATIVE_INFINITY, variables, row, bound));
            }
            return constraints;
        }
        List<Numbers> rows = denseRows(matrix, variables);
        if (rows.size() != bounds.length) {
            throw matrix.fault("has " + Messages.count(rows.size(), "row") + ", but " + right.describe("has ")
                    + Messages.count(bounds.length, "number"));
        }
        for (Numbers row : rows) {
            double bound = bounds[constraints.size()];
            constraints.add(LinearConstraint.between(equal ? bound : Double.NEGATIVE_INFINITY, row.toArray(), bound));
        }
        return constraints;
    }

    /** Rows of so many finite numbers. */
    static List<Numbers> denseRows(Node matrix, int width) {
        List<Numbers> rows = rows(matrix, width);
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).size() != width) {
                throw matrix.fault("has " + Messages.count(rows.get(i).size(), "number") + " in row " + (i + 1)
                        + ", but needs " + width);
            }
            matrix.finite(rows.get(i));
        }
        return rows;
    }

    /** A flat list is one row, or for one variable one column. */
    static List<Numbers> rows(Node matrix, int variables) {
        List<Numbers> rows = matrix.rows();
        return matrix.rank() < 2 && (variables == 1 || rows.get(0).size() == 0) ? DenseRows.transposed(rows) : rows;
    }

    private static List<Map<Integer, Double>> sparseRows(Node node, int height, int width) {
        List<Map<Integer, Double>> rows = Stream.<Map<Integer, Double>>generate(HashMap::new)
                .limit(height)
                .toList();
        if (node.value() instanceof SparseEntries sparse) {
            sparse.forEach((i, j, value) -> rows.get(i).put(j, value));
            return rows;
        }
        node.allowOnly(SPARSE_KEYS);
        MatrixNodes.forEachEntry(node, height, width, (i, j, values, k) -> {
            if (rows.get(i).put(j, values.get(k)) != null) {
                throw node.fault("lists entry " + Symmetry.place(i, j) + " twice");
            }
        });
        node.get("values").vector();
        return rows;
    }
}
