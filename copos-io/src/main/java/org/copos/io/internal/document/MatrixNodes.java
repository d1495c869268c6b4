package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.content.Stacks;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** Makes matrices of the values in a JSON, .npz or .mat file. */
public final class MatrixNodes {
    private static final List<String> SPARSE_KEYS = List.of("order", "base", "symmetric", "rows", "columns", "values");

    private static final Pattern VARIABLE = Pattern.compile("0|[1-9][0-9]{0,8}");

    private MatrixNodes() {}

    static boolean isSparseObject(Node node) {
        return node.has("values") && (node.has("rows") || node.has("order"));
    }

    public static ReadMatrix matrix(Node node, Reading reading) {
        if (node.rank() > 2) {
            throw node.fault("has " + node.rank() + " dimensions, but a matrix has 2");
        }
        Object value = node.isObject() ? sparse(node, reading) : node.value();
        List<Numbers> rows = value instanceof SparseEntries ? List.of() : node.rows();
        try {
            return value instanceof SparseEntries entries
                    ? entries.symmetric(reading)
                    : DenseRows.symmetric(rows, reading);
        } catch (InvalidInputException e) {
            throw node.within(e);
        }
    }

    /** The matrices of an array of three dimensions, along whichever axis makes them square, or else symmetric. */
    static List<ReadMatrix> stack(Node node, Reading reading) {
        List<Node> elements = node.elements();
        if (elements.stream().noneMatch(MatrixNodes::isSparse)) {
            List<List<Numbers>> pages = elements.stream().map(Node::rows).toList();
            int height = pages.get(0).size();
            int width = pages.get(0).get(0).size();
            Optional<List<List<Numbers>>> turned =
                    width > 0 && hasShape(pages, height, width) ? Stacks.turned(pages) : Optional.empty();
            if (turned.isPresent()) {
                reading.note(
                        node.describe("is read as " + turned.get().size() + " matrices along the only axis that fits"));
                elements = new Node(node.path(), turned.get()).elements();
            }
        }
        List<ReadMatrix> matrices = new ArrayList<>();
        for (Node element : elements) {
            matrices.add(matrix(element, reading));
            if (matrices.get(matrices.size() - 1).exact().order()
                    != matrices.get(0).exact().order()) {
                throw element.fault("does not have the order of the first matrix of the stack");
            }
        }
        return matrices;
    }

    /** The matrices A_i by variable. They are a list of all, or an object of some; {@code counted} tells how many. */
    static Map<Integer, ReadMatrix> coefficients(
            Node node, Node counted, int count, Node constant, int order, Reading reading) {
        Map<Integer, Node> elements = new LinkedHashMap<>();
        if (node.isObject() && !isSparseObject(node)) {
            for (String name : node.names()) {
                if (!VARIABLE.matcher(name).matches() || Integer.parseInt(name) >= count) {
                    throw node.get(name).fault("names no variable; they count from 0 to " + (count - 1));
                }
                node.find(name).ifPresent(element -> elements.put(Integer.valueOf(name), element));
            }
        } else {
            list(node, count, order, reading).forEach(element -> elements.put(elements.size(), element));
            if (elements.size() != count) {
                throw node.fault("holds " + elements.size() + (elements.size() == 1 ? " matrix" : " matrices")
                        + ", but " + counted.describe("has ") + Messages.count(count, "number"));
            }
        }
        Map<Integer, ReadMatrix> matrices = new HashMap<>();
        elements.forEach((variable, element) -> {
            ReadMatrix matrix = matrix(element, reading);
            if (matrix.exact().order() != order) {
                throw element.fault(
                        "has order " + matrix.exact().order() + ", but " + constant.describe("has order ") + order);
            }
            matrices.put(variable, matrix);
        });
        return matrices;
    }

    private static List<Node> list(Node node, int count, int order, Reading reading) {
        List<Node> elements = node.elements();
        boolean dense = elements.stream().noneMatch(MatrixNodes::isSparse);
        if (order == 1 && node.rank() <= 2 && !elements.isEmpty() && dense) {
            node.vector();
            return new Node(node.path(), node.entries()).elements();
        }
        if (node.rank() <= 2) {
            return node.rank() == 1 && elements.isEmpty() ? elements : List.of(node);
        }
        return dense ? alongFittingAxis(node, elements, count, order, reading) : elements;
    }

    private static boolean isSparse(Node node) {
        return node.isObject() || node.value() instanceof SparseEntries;
    }

    /** MATLAB stacks matrices along the last axis and NumPy along the first. Where m ≠ n, the shape tells which. */
    private static List<Node> alongFittingAxis(Node node, List<Node> elements, int count, int order, Reading reading) {
        if (elements.size() != order || node.rank() != 3) {
            return elements;
        }
        List<List<Numbers>> pages = elements.stream().map(Node::rows).toList();
        if (count == order) {
            // Symmetrising the slices along the wrong axis would give another program without a word.
            if (hasShape(pages, order, order) && Stacks.turned(pages).isPresent()) {
                throw node.fault("seems to be stacked along the wrong axis: A_k is A(:, :, k) in a .mat"
                        + " file, and A[k] in any other");
            }
            return elements;
        }
        List<List<Numbers>> matrices;
        if (hasShape(pages, order, count)) {
            matrices = Stacks.lastAxisFirst(pages);
        } else if (hasShape(pages, count, order)) {
            matrices = Stacks.firstAxisLast(pages);
        } else {
            return elements;
        }
        reading.note("\"" + node.path() + "\" is read as " + count + " matrices along its axis of that length");
        return new Node(node.path(), matrices).elements();
    }

    private static boolean hasShape(List<List<Numbers>> pages, int height, int width) {
        return pages.stream()
                .allMatch(page -> page.size() == height && page.stream().allMatch(row -> row.size() == width));
    }

    private static SparseEntries sparse(Node node, Reading reading) {
        node.allowOnly(SPARSE_KEYS);
        int order = Limits.order(whole(node.get("order"), node.get("order").number(), 1, Integer.MAX_VALUE));
        boolean mirrored = node.has("symmetric") && flag(node.get("symmetric"));
        SparseEntries entries = new SparseEntries(
                order,
                order,
                mirrored ? SparseEntries.Layout.MIRRORED : SparseEntries.Layout.GENERAL,
                reading.options().exact());
        forEachEntry(node, order, order, (i, j, values, k) -> entries.at(i, j).add(values, k));
        return entries;
    }

    /** Receives an entry of a sparse object: its place from 0, and where its value is. */
    interface EntryVisitor {
        void visit(int row, int column, Numbers values, int index);
    }

    static void forEachEntry(Node node, int height, int width, EntryVisitor visitor) {
        if (!node.has("base")) {
            throw node.fault("needs a \"base\": 0 or 1, the number of the first row");
        }
        int base = whole(node.get("base"), node.get("base").number(), 0, 1);
        Node rowNode = node.get("rows");
        Node columnNode = node.get("columns");
        double[] rows = rowNode.vector();
        double[] columns = columnNode.vector();
        Numbers values = node.get("values").row();
        if (rows.length != values.size() || columns.length != values.size()) {
            throw node.fault("has " + Messages.count(values.size(), "value") + " for "
                    + Messages.count(rows.length, "row") + " and " + Messages.count(columns.length, "column"));
        }
        for (int k = 0; k < rows.length; k++) {
            int row = whole(rowNode, rows[k], base, height - 1 + base);
            int column = whole(columnNode, columns[k], base, width - 1 + base);
            visitor.visit(row - base, column - base, values, k);
        }
    }

    private static boolean flag(Node node) {
        if (node.value() instanceof Boolean flag) {
            return flag;
        }
        throw node.mustBe("true or false");
    }

    public static int whole(Node node, double value, int least, int greatest) {
        if (value != Math.rint(value) || value < least || value > greatest) {
            throw node.fault("holds " + Messages.number(value) + ", which is not a whole number from " + least + " to "
                    + greatest);
        }
        return (int) value;
    }
}
