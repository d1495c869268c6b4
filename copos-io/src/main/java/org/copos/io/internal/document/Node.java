package org.copos.io.internal.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.scan.Encodings;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Numbers;

/**
 * A value of a JSON, .npz or .mat file, with its path for messages. It is a Map, List, String, Boolean, Number,
 * {@link Numbers}, {@link SparseEntries}, {@link Unreadable} or {@link #NULL}. A dense matrix is a list of rows.
 *
 * <p>MATLAB drops every dimension of size 1, so each accessor takes a value of fewer dimensions than it returns.
 */
public record Node(String path, Object value) {
    /** A null in a list. */
    public static final Object NULL = new Unreadable("is null, which is how MATLAB writes NaN and Inf");

    /** A variable that was not read, because another was asked for. */
    public static final Object SKIPPED = new Unreadable("was passed over");

    /** A value that is a fault only if it is needed. */
    public record Unreadable(String reason) {}

    public static List<Object> toList(Numbers numbers) {
        List<Object> list = new ArrayList<>();
        for (int i = 0; i < numbers.size(); i++) {
            list.add(
                    Double.isFinite(numbers.get(i)) || numbers.overflows(i)
                            ? numbers.exact(i)
                            : (Object) numbers.get(i));
        }
        return list;
    }

    boolean isObject() {
        return value instanceof Map;
    }

    public List<String> names() {
        return object().keySet().stream().map(String::valueOf).toList();
    }

    boolean has(String name) {
        return value instanceof Map<?, ?> map && map.containsKey(name);
    }

    public Node get(String name) {
        Object member = object().get(name);
        Node node = new Node(path.isEmpty() ? name : path + "." + name, member == null ? NULL : member);
        if (member == null) {
            throw node.fault("is missing");
        }
        return node;
    }

    /** The member, unless it is absent or the empty list, which is MATLAB's way to leave a field out. */
    Optional<Node> find(String name) {
        return has(name) && !get(name).isEmpty() ? Optional.of(get(name)) : Optional.empty();
    }

    /** Refuses any other key, so that a misspelt one is not passed over. "name" and "comment" are always allowed. */
    void allowOnly(List<String> known) {
        for (String name : names()) {
            if (!known.contains(name) && !name.equals("name") && !name.equals("comment")) {
                throw get(name).fault("is unknown; known here: " + String.join(", ", known) + ", name, comment");
            }
        }
    }

    public String text() {
        if (value instanceof String text) {
            return text;
        }
        throw mustBe("text");
    }

    public double number() {
        double[] vector = vector();
        if (vector.length != 1) {
            throw mustBe("one number");
        }
        return vector[0];
    }

    /** The elements of a list, or this alone if it is none. */
    public List<Node> elements() {
        if (!(value instanceof List || value instanceof Numbers)) {
            return List.of(this);
        }
        List<?> list = value instanceof Numbers numbers ? toList(numbers) : (List<?>) value;
        List<Node> elements = new ArrayList<>();
        for (Object element : list) {
            elements.add(new Node(path + "[" + elements.size() + "]", element));
        }
        return elements;
    }

    /** The number of dimensions, going by the first element of each. A sparse matrix has two. */
    int rank() {
        if (value instanceof List<?> list) {
            return list.isEmpty() ? 1 : 1 + new Node(path, list.get(0)).rank();
        }
        return value instanceof Numbers ? 1 : value instanceof SparseEntries || isObject() ? 2 : 0;
    }

    /** Finite numbers, from a list, a single row or a single column. */
    public double[] vector() {
        return finite(entries());
    }

    public double[] vector(int length) {
        double[] vector = vector();
        if (vector.length != length) {
            throw fault("has " + Messages.count(vector.length, "number") + ", but needs " + length);
        }
        return vector;
    }

    /** The numbers of a list, a single row or a single column. */
    public Numbers entries() {
        List<Numbers> rows = rows();
        if (rows.size() > 1 && rows.stream().anyMatch(row -> row.size() != 1)) {
            throw mustBe("a list of numbers, not a matrix");
        }
        return rows.size() == 1 ? rows.get(0) : DenseRows.column(rows, 0);
    }

    public boolean isNumeric() {
        try {
            vector();
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    /** A list of names, in which a number counts as its text. */
    List<String> texts() {
        return elements().stream()
                .map(name -> name.value instanceof Number number ? Messages.number(number.doubleValue()) : name.text())
                .toList();
    }

    /** The text, which must be one of these. */
    String oneOf(String... known) {
        if (!List.of(known).contains(text())) {
            throw fault("is " + Messages.quote(text()) + ", but must be " + String.join(" or ", known));
        }
        return text();
    }

    double[] finite(Numbers numbers) {
        for (int i = 0; i < numbers.size(); i++) {
            if (!Double.isFinite(numbers.get(i))) {
                throw fault(
                        numbers.overflows(i)
                                ? "holds a number " + Limits.TOO_LARGE
                                : "holds " + numbers.get(i) + ", which is not a finite number");
            }
        }
        return numbers.toArray();
    }

    /** The rows of a dense matrix. A list of numbers is one row. */
    public List<Numbers> rows() {
        if (value instanceof SparseEntries sparse) {
            return sparse.denseRows();
        }
        if (isObject()) {
            throw mustBe("numbers, not an object");
        }
        return rank() < 2 ? List.of(row()) : elements().stream().map(Node::row).toList();
    }

    /** The numbers of a list, in which text such as "1/3" counts as a number. */
    public Numbers row() {
        if (value instanceof Numbers numbers) {
            return numbers;
        }
        List<Node> elements = elements();
        Numbers row = new Numbers(elements.size(), true);
        NumberScanner scanner = new NumberScanner();
        for (Node element : elements) {
            if (element.value instanceof Double number) {
                row.add(number);
            } else if (element.value instanceof Number || element.value instanceof String) {
                String word = Encodings.plain(element.value.toString()).strip();
                if (!scanner.parse(word)) {
                    throw element.within(new InvalidInputException(NumberScanner.whyNot(word)));
                }
                row.add(scanner);
            } else {
                throw element.mustBe("a number");
            }
        }
        return row;
    }

    /** An object as {@link Parameters} takes it. In a box's bounds and an optimum, null stands for no bound. */
    public Map<String, ?> parameters() {
        Map<String, Object> plain = new LinkedHashMap<>();
        for (String name : names()) {
            boolean bound =
                    name.equals("optimum") || (path.endsWith("set") && (name.equals("lower") || name.equals("upper")));
            plain.put(name, get(name).plain(!bound ? "null" : name.equals("lower") ? "-inf" : "inf"));
        }
        if (plain.get("exactOptimum") instanceof List<?> ends && ends.size() == 2) {
            // No fraction can stand for an end that is null, so the ends get names, and such a one is left out.
            Map<String, Object> named = new LinkedHashMap<>(Map.of("low", ends.get(0), "high", ends.get(1)));
            named.values().removeIf("null"::equals);
            plain.put("exactOptimum", named);
        }
        return plain;
    }

    private Object plain(String forNull) {
        if (value.equals(NULL)) {
            return forNull;
        } else if (value instanceof Unreadable) {
            throw mustBe("readable");
        } else if (value instanceof SparseEntries sparse) {
            return new Node(path, sparse.denseRows()).plain(forNull);
        } else if (value instanceof List || value instanceof Numbers) {
            return elements().stream().map(element -> element.plain(forNull)).toList();
        }
        return isObject() ? parameters() : value;
    }

    public InvalidInputException fault(String cause) {
        return new InvalidInputException(describe(cause));
    }

    /** A sentence about this value. */
    String describe(String predicate) {
        return (path.isEmpty() ? "the array" : "\"" + Messages.shorten(path, 80) + "\"") + " " + predicate;
    }

    /** The same fault, placed at this value. */
    public InvalidInputException within(InvalidInputException fault) {
        return Messages.at(path.isEmpty() ? "" : "\"" + Messages.shorten(path, 80) + "\"", fault);
    }

    public InvalidInputException mustBe(String expected) {
        return fault(value instanceof Unreadable unreadable ? unreadable.reason() : "must be " + expected);
    }

    private boolean isEmpty() {
        return (value instanceof List<?> list && list.isEmpty()) || (value instanceof Numbers row && row.size() == 0);
    }

    private Map<?, ?> object() {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw mustBe("an object");
    }
}
