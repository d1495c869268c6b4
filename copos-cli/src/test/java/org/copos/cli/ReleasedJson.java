package org.copos.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A line of JSON as a script reads it. It can rely on the fields and their kinds, on fixed words, and on the optimum to
 * a tolerance, but not on wording, counts or the certificate that happened to be found.
 *
 * @param values the first value that is not null at each path, such as {@code /cuts/weight}, which passes through lists
 */
record ReleasedJson(Map<String, Object> values) {
    private static final Set<String> FIXED = Set.of(
            "protocol id exit format command form sense status verdict strict exactValue fingerprint index confirmed"
                    .split(" "));
    private static final Set<String> OPTIMA = Set.of("objective", "value", "lowerBound", "upperBound", "distance");
    private static final Set<String> INCIDENTAL = Set.of("notes", "assumes", "oracle", "reduction", "directions");

    static ReleasedJson of(String line) {
        Map<String, Object> values = new TreeMap<>();
        try (JsonParser parser = new JsonFactory().createParser(line)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    values.putIfAbsent(
                            parser.getParsingContext()
                                    .pathAsPointer()
                                    .toString()
                                    .replaceAll("/\\d+", ""),
                            token.isNumeric()
                                    ? (Object) parser.getDoubleValue()
                                    : token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ReleasedJson(values);
    }

    /** Each way in which a script that read this line is let down by today's. */
    List<String> brokenBy(ReleasedJson today) {
        List<String> breaks = new ArrayList<>();
        values.forEach((path, promised) -> {
            List<String> names = List.of(path.split("/"));
            Object present = today.values.get(path);
            if (names.stream().noneMatch(INCIDENTAL::contains) && !keeps(names, promised, present)) {
                breaks.add(path + " was " + promised + " and is " + present);
            }
        });
        return breaks;
    }

    private boolean keeps(List<String> names, Object promised, Object present) {
        String name = names.get(names.size() - 1);
        String prefix = names.get(1).equals("result") ? "/result/" : "/";
        if (present == null || present.getClass() != promised.getClass()) {
            return false;
        } else if (OPTIMA.contains(name) && "solved".equals(values.get(prefix + "status"))) {
            double eps = "subgradient".equals(values.get(prefix + "method")) ? (double) values.get(prefix + "eps") : 0;
            return Math.abs((double) present - (double) promised) <= 4 * eps + 4e-6 * (1 + Math.abs((double) promised));
        }
        return !FIXED.contains(name) || promised.equals(present);
    }
}
