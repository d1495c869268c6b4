package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.io.internal.content.Choices;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.Origin;
import org.copos.io.internal.content.PluginContent;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.content.StackContent;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** Tells what the named values of a JSON, .npz or .mat file describe: a program, a plugin's problem or a matrix. */
public final class Documents {
    static final String VERSION = "copos-problem/1";

    private Documents() {}

    public static Content interpret(Map<String, Object> values, String format, Reading reading) {
        Node root = new Node("", values);
        Optional<String> variable = reading.options().variable();
        if (variable.isEmpty()) {
            return interpret(root, format, reading);
        }
        checkVersion(root);
        Node parent = root;
        Node chosen = root;
        for (String name : root.has(variable.get())
                ? new String[] {variable.get()}
                : variable.get().split("\\.", -1)) {
            if (!chosen.has(name)) {
                throw new InvalidInputException("it has no variable " + Messages.quote(variable.get()) + "; it has "
                        + Messages.list(root.names()));
            }
            parent = chosen;
            chosen = chosen.get(name);
        }
        return isGroup(chosen)
                ? interpret(chosen, format, reading)
                : matrices(chosen, parent, Optional.empty(), format, reading);
    }

    private static Content interpret(Node root, String format, Reading reading) {
        checkVersion(root);
        if (reading.aimsAt(Choices.Goal.QUADRATIC_PROGRAM)) {
            return quadratic(root, format, reading);
        }
        if (reading.options().goal().isBinary()
                && root.has("Q")
                && (root.has("equalities") || root.has("inequalities"))) {
            throw new InvalidInputException(
                    "it holds a whole quadratic program, whose key \"binary\" names its binary variables");
        }
        if (root.has("problem") && root.get("problem").has("type")) {
            root.allowOnly(List.of("format", "problem"));
            root.get("problem").get("type").text();
            return new PluginContent(reading.origin(format), root.get("problem").parameters());
        }
        if (ProgramNodes.isCompletelyPositive(root)) {
            return ProgramNodes.completelyPositive(root, format, reading);
        }
        if (root.has("A0")
                || root.has("blocks")
                || (root.has("c") && (root.has("A") || root.has("inequalities") || root.has("equalities")))) {
            return ProgramNodes.program(root, format, reading);
        }
        if (MatrixNodes.isSparseObject(root)) {
            return reading.matrix(format, MatrixNodes.matrix(root, reading), List.of());
        }
        List<String> names = new ArrayList<>(root.names());
        names.removeAll(Reading.BESIDE_A_MATRIX);
        if (names.size() > 1 && root.has("on") && isGroup(root.get("on"))) {
            names.remove("on");
        }
        if (names.size() == 1 && isGroup(root.get(names.get(0))) && !root.has("cone") && !root.has("on")) {
            return interpret(root.get(names.get(0)), format, reading);
        }
        String term = root.has("H") && !root.has("c") && !format.equals("JSON") ? "f" : "c";
        boolean linear = names.size() > 1 && names.contains(term) && isVector(root.get(term));
        if (linear) {
            names.remove(term);
        }
        String name = names.size() == 1 ? names.get(0) : onlyMatrix(root, names, format, reading);
        return matrices(root.get(name), root, linear ? root.find(term) : Optional.empty(), format, reading);
    }

    private static Content quadratic(Node root, String format, Reading reading) {
        if (QuadraticNodes.isIn(root)) {
            return QuadraticNodes.read(root, format, reading);
        }
        if (root.names().size() == 1 && isGroup(root.get(root.names().get(0)))) {
            return interpret(root.get(root.names().get(0)), format, reading);
        }
        throw OpenChoice.binaryOrCut(
                "a quadratic program needs \"Q\", or \"H\" as for quadprog; it has " + Messages.list(root.names()));
    }

    /** A saved workspace holds more than the matrix. In JSON, which people write, a further key may be a mistake. */
    private static String onlyMatrix(Node root, List<String> names, String format, Reading reading) {
        List<String> square =
                names.stream().filter(name -> isSquare(root.get(name))).toList();
        List<String> found = square.isEmpty()
                ? names.stream().filter(name -> root.get(name).rank() == 3).toList()
                : square;
        if (found.size() > 1) {
            throw new OpenChoice("it holds several matrices, " + Messages.list(found), OpenChoice.Kind.VARIABLE);
        }
        if (found.isEmpty()) {
            throw new InvalidInputException(
                    "it holds neither a square matrix nor a program with \"c\", \"A0\" and \"A\"; it has "
                            + Messages.list(names));
        }
        List<String> others =
                names.stream().filter(name -> !found.contains(name)).toList();
        if (format.equals("JSON")) {
            throw new OpenChoice(
                    root.get(others.get(0))
                            .describe(
                                    QuadraticNodes.isOwnKey(others.get(0))
                                            ? "belongs to a quadratic program; the matrix can be read alone"
                                            : "is unknown beside a matrix, which can be read alone"),
                    OpenChoice.Kind.VARIABLE,
                    found.get(0));
        }
        reading.warn("the matrix is the variable " + Messages.list(found) + "; ignored: " + Messages.list(others));
        return found.get(0);
    }

    private static boolean isVector(Node node) {
        if (node.value() instanceof SparseEntries sparse) {
            return Math.min(sparse.height(), sparse.width()) == 1;
        }
        boolean numeric = node.rank() == 0 ? node.value() instanceof Number : node.rank() < 3 && !node.isObject();
        return numeric
                && (node.rank() < 2
                        || node.elements().size() == 1
                        || node.elements().get(0).elements().size() == 1);
    }

    private static boolean isGroup(Node node) {
        return node.isObject() && !MatrixNodes.isSparseObject(node);
    }

    private static boolean isSquare(Node node) {
        if (node.value() instanceof SparseEntries sparse) {
            return sparse.height() == sparse.width();
        }
        if (node.value() instanceof List<?> rows && rows.size() > 1 && node.rank() == 2) {
            return node.elements().get(0).elements().size() == rows.size();
        }
        return MatrixNodes.isSparseObject(node);
    }

    /** The matrix, or the stack of them, in an array that stands alone. */
    public static Content matrices(Node node, String format, Reading reading) {
        return matrices(node, new Node("", Map.of()), Optional.empty(), format, reading);
    }

    private static Content matrices(Node node, Node parent, Optional<Node> linear, String format, Reading reading) {
        boolean stacked = node.rank() == 3;
        List<ReadMatrix> matrices =
                stacked ? MatrixNodes.stack(node, reading) : List.of(MatrixNodes.matrix(node, reading));
        int order = matrices.get(0).exact().order();
        Optional<Node> on = parent.find("on")
                .filter(found -> format.equals("JSON") ? !found.path().equals(node.path()) : isGroup(found));
        MatrixContent.Beside beside = new MatrixContent.Beside(
                parent.find("cone").map(Node::text),
                on.map(found -> ConeNodes.exact(parent, order, reading)),
                linear.map(found -> linearTerm(found, order, format, reading)).orElse(List.of()),
                parent.find("labels").map(found -> labels(found, order)).orElse(List.of()));
        Origin origin = reading.origin(format);
        List<MatrixContent> contents = new ArrayList<>();
        for (ReadMatrix matrix : matrices) {
            OptionalInt index = stacked ? OptionalInt.of(contents.size()) : OptionalInt.empty();
            contents.add(new MatrixContent(origin, matrix, beside, reading.storageError(), index));
        }
        return stacked ? new StackContent(origin, contents) : contents.get(0);
    }

    /** In a workspace, a c of another length is just one more variable. */
    private static List<Rational> linearTerm(Node node, int order, String format, Reading reading) {
        if (!format.equals("JSON") && (!node.isNumeric() || node.entries().size() != order)) {
            reading.warn("ignored: " + Messages.quote(node.path()) + ", which as a linear term would need "
                    + Messages.count(order, "number"));
            return List.of();
        }
        if (node.path().endsWith("f")) {
            reading.warn("H and f are read as x'Hx + f'x; only the question qp halves H, as quadprog does");
        }
        node.vector(order);
        Numbers entries = node.entries();
        return IntStream.range(0, order).mapToObj(entries::exact).toList();
    }

    private static List<String> labels(Node node, int order) {
        List<String> labels = node.texts();
        if (labels.size() != order) {
            throw node.fault("has " + Messages.count(labels.size(), "name") + " for a matrix of order " + order);
        }
        return labels;
    }

    private static void checkVersion(Node root) {
        String version = root.has("format") ? root.get("format").text() : VERSION;
        if (version.startsWith("copos-result/")) {
            throw new InvalidInputException("it is a result of copos, not a matrix or a problem");
        }
        if (!version.equals(VERSION)) {
            throw root.get("format")
                    .fault("is " + Messages.quote(version) + ", but this version of copos reads " + VERSION);
        }
    }
}
