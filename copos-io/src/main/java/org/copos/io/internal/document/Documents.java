package org.copos.io.internal.document;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.PluginContent;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.scan.Messages;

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
                throw new InvalidInputException(
                        "it has no variable " + Messages.quote(variable.get()) + "; it has " + list(root.names()));
            }
            parent = chosen;
            chosen = chosen.get(name);
        }
        return isGroup(chosen) ? interpret(chosen, format, reading) : matrix(chosen, parent, format, reading);
    }

    private static Content interpret(Node root, String format, Reading reading) {
        checkVersion(root);
        if (root.has("problem") && root.get("problem").has("type")) {
            root.allowOnly(List.of("format", "problem"));
            root.get("problem").get("type").text();
            return new PluginContent(reading.origin(format), root.get("problem").parameters());
        }
        if (root.has("A0")
                || root.has("blocks")
                || (root.has("c") && (root.has("A") || root.has("inequalities") || root.has("equalities")))) {
            return ProgramNodes.program(root, format, reading);
        }
        if (MatrixNodes.isSparseObject(root)) {
            return reading.matrix(format, MatrixNodes.matrix(root, reading), List.of());
        }
        List<String> names = root.names().stream()
                .filter(name -> !Reading.BESIDE_A_MATRIX.contains(name))
                .toList();
        if (names.size() == 1 && isGroup(root.get(names.get(0))) && !root.has("cone")) {
            return interpret(root.get(names.get(0)), format, reading);
        }
        return matrix(
                root.get(names.size() == 1 ? names.get(0) : onlyMatrix(root, names, format, reading)),
                root,
                format,
                reading);
    }

    /** A saved workspace holds more than the matrix. In JSON, which people write, a further key may be a mistake. */
    private static String onlyMatrix(Node root, List<String> names, String format, Reading reading) {
        List<String> square =
                names.stream().filter(name -> isSquare(root.get(name))).toList();
        if (square.size() > 1) {
            throw new OpenChoice("it holds several matrices, " + list(square), OpenChoice.Kind.VARIABLE);
        }
        if (square.isEmpty()) {
            throw new InvalidInputException(
                    "it holds neither a square matrix nor a program with \"c\", \"A0\" and \"A\"; it has "
                            + list(names));
        }
        List<String> others =
                names.stream().filter(name -> !square.contains(name)).toList();
        if (format.equals("JSON")) {
            throw new OpenChoice(
                    root.get(others.get(0)).describe("is unknown beside a matrix, which can be read alone"),
                    OpenChoice.Kind.VARIABLE,
                    square.get(0));
        }
        reading.note("the matrix is the variable " + list(square) + "; ignored: " + list(others));
        return square.get(0);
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

    private static MatrixContent matrix(Node node, Node parent, String format, Reading reading) {
        ReadMatrix matrix = MatrixNodes.matrix(node, reading);
        List<String> labels = parent.find("labels").map(Documents::labels).orElse(List.of());
        if (!labels.isEmpty() && labels.size() != matrix.exact().order()) {
            throw parent.get("labels")
                    .fault("has " + Messages.count(labels.size(), "name") + " for a matrix of order "
                            + matrix.exact().order());
        }
        return new MatrixContent(
                reading.origin(format), matrix, parent.find("cone").map(Node::text), labels);
    }

    private static List<String> labels(Node node) {
        return node.elements().stream()
                .map(label ->
                        label.value() instanceof Number number ? Messages.number(number.doubleValue()) : label.text())
                .toList();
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

    private static String list(List<String> names) {
        return names.isEmpty()
                ? "nothing"
                : Messages.shorten(names.stream().map(Messages::quote).collect(Collectors.joining(", ")), 200);
    }
}
