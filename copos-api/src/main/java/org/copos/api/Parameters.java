package org.copos.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Named values from a file, shaped like a JSON object: numbers, text, booleans, lists and further objects. A null
 * counts as absent. Each accessor throws an {@link InvalidInputException} that names the value if it is missing or
 * of another kind. Where a number is expected, text such as {@code "1/3"} or {@code "-inf"} is read as one.
 */
public final class Parameters {
    private final String place;
    private final Map<String, Object> values = new LinkedHashMap<>();

    private Parameters(String place, Map<?, ?> source) {
        this.place = place;
        source.forEach((name, value) -> {
            if (value != null) {
                values.put(String.valueOf(name), value);
            }
        });
    }

    /**
     * Wraps a map whose values are {@link Number}, {@link String}, {@link Boolean}, {@link List} or {@link Map}. The
     * caller must not change nested values afterwards.
     *
     * @param place what messages call this object, such as {@code set}
     */
    public static Parameters of(String place, Map<String, ?> values) {
        return new Parameters(place, values);
    }

    /** A copy with one value replaced, or with null removed. */
    @SuppressWarnings("exports")
    public Parameters with(String name, @Nullable Object value) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return new Parameters(place, changed);
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(values.keySet());
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    /** Refuses any other name, so that a misspelt one is not passed over in silence. {@code type} is allowed. */
    public void allowOnly(String... allowed) {
        for (String name : values.keySet()) {
            if (!name.equals("type") && !List.of(allowed).contains(name)) {
                throw fault(name, "is unknown; known here: " + (allowed.length == 0 ? "none" : List.of(allowed)));
            }
        }
    }

    public String text(String name) {
        return as(String.class, name, get(name), "text");
    }

    public boolean flag(String name) {
        return as(Boolean.class, name, get(name), "true or false");
    }

    /** A number, which may be infinite but is never NaN. */
    public double number(String name) {
        return toDouble(name, get(name));
    }

    public int integer(String name) {
        double number = number(name);
        if (number != (int) number) {
            throw fault(name, "must be a whole number, not " + number);
        }
        return (int) number;
    }

    /** A list of numbers. */
    public double[] vector(String name) {
        return toVector(name, get(name));
    }

    /** A list of so many numbers, or one number that stands for them all. */
    public double[] vector(String name, int length) {
        double[] vector = get(name) instanceof List
                ? vector(name)
                : DoubleStream.generate(() -> number(name)).limit(length).toArray();
        if (vector.length != length) {
            throw fault(name, "has " + vector.length + " entries, but " + length + " are needed");
        }
        return vector;
    }

    /** A list of lists of numbers, whose lengths may differ. */
    public double[][] rows(String name) {
        return toList(name, get(name)).stream().map(row -> toVector(name, row)).toArray(double[][]::new);
    }

    /** A list of numbers exactly as written. */
    public List<Rational> exactVector(String name) {
        return toExactVector(name, get(name));
    }

    /** A list of lists of numbers exactly as written. */
    public List<List<Rational>> exactRows(String name) {
        return toList(name, get(name)).stream()
                .map(row -> toExactVector(name, row))
                .toList();
    }

    public Parameters object(String name) {
        return toObject(name, get(name));
    }

    /** A list of objects. */
    public List<Parameters> objects(String name) {
        List<?> list = toList(name, get(name));
        return IntStream.range(0, list.size())
                .mapToObj(i -> toObject(name + "[" + i + "]", list.get(i)))
                .toList();
    }

    private Object get(String name) {
        Object value = values.get(name);
        if (value == null) {
            throw fault(name, "is missing");
        }
        return value;
    }

    private Parameters toObject(String name, Object value) {
        return new Parameters(path(name), as(Map.class, name, value, "an object"));
    }

    private List<?> toList(String name, Object value) {
        return as(List.class, name, value, "a list");
    }

    private double[] toVector(String name, Object value) {
        return toList(name, value).stream()
                .mapToDouble(entry -> toDouble(name, entry))
                .toArray();
    }

    private List<Rational> toExactVector(String name, Object value) {
        return toList(name, value).stream()
                .map(entry -> toRational(name, entry))
                .toList();
    }

    private double toDouble(String name, Object value) {
        if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
            return number.doubleValue();
        }
        if (value instanceof String text && text.matches("(?i)[-+]?inf(inity)?")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return toRational(name, value).doubleValue();
    }

    private Rational toRational(String name, Object value) {
        try {
            if (value instanceof Double number) {
                return Rational.ofBinary(number);
            }
            return value instanceof Rational exact ? exact : Rational.parse(String.valueOf(value));
        } catch (InvalidInputException e) {
            throw new InvalidInputException("\"" + path(name) + "\": " + e.getMessage(), e);
        }
    }

    private <T> T as(Class<T> kind, String name, Object value, String expected) {
        if (!kind.isInstance(value)) {
            throw fault(name, "must be " + expected);
        }
        return kind.cast(value);
    }

    private String path(String name) {
        return place.isEmpty() ? name : place + "." + name;
    }

    private InvalidInputException fault(String name, String cause) {
        return new InvalidInputException("\"" + path(name) + "\" " + cause);
    }
}
