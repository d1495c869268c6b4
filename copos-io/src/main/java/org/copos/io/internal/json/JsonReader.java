package org.copos.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Choices;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads JSON into the trees that {@link Node} describes. */
public final class JsonReader {
    /** Exact certificates can have far longer numbers than people write. */
    private static final int RESULT_DIGITS = 100_000;

    private static final int LONG_ROW = 100;

    private final JsonParser parser;
    private final Watched watched;
    /** Null for results, whose lists hold one BigDecimal for each number. */
    private final @Nullable Reading reading;

    private final NumberScanner scanner = new NumberScanner();
    private byte[] digits = new byte[64];

    private JsonReader(JsonParser parser, Watched watched, @Nullable Reading reading) {
        this.watched = watched;
        this.parser = parser;
        this.reading = reading;
    }

    /** The one object of an input file. */
    public static Map<String, Object> document(InputStream in, Reading reading) throws IOException {
        return objects(in, reading).get(0);
    }

    /** All the objects of a file of results. */
    public static List<Map<String, Object>> results(InputStream in) throws IOException {
        return objects(in, null);
    }

    private static List<Map<String, Object>> objects(InputStream in, @Nullable Reading reading) throws IOException {
        Watched watched = new Watched(in);
        try (JsonParser parser = factory().createParser(new InputStreamReader(watched, StandardCharsets.UTF_8))) {
            JsonReader reader = new JsonReader(parser, watched, reading);
            try {
                return reader.readObjects();
            } catch (JsonProcessingException e) {
                if (e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
                    throw reader.fault("the JSON ends too early; the file is incomplete");
                }
                throw reader.fault("this is not valid JSON: " + withoutJargon(e.getOriginalMessage()));
            }
        }
    }

    /** Takes what people and Python write beyond strict JSON, where it has only one meaning. */
    private static JsonFactory factory() {
        return JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                        JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                        JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
                .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNumberLength(RESULT_DIGITS)
                        .build())
                .build();
    }

    private static String withoutJargon(String message) {
        String plain = message;
        for (String jargon : List.of(" (for ", " (start marker", ": enable `", ", from `", " (consider enabling")) {
            plain = plain.contains(jargon) ? plain.substring(0, plain.indexOf(jargon)) : plain;
        }
        return plain;
    }

    private List<Map<String, Object>> readObjects() throws IOException {
        List<Map<String, Object>> objects = new ArrayList<>();
        while (next() != JsonToken.NOT_AVAILABLE) {
            if (reading != null && !objects.isEmpty()) {
                throw fault("more follows the JSON object; a file holds one");
            }
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                throw fault("a JSON object belongs here");
            }
            objects.add(readObject(1));
        }
        if (objects.isEmpty()) {
            throw new InvalidInputException("it holds no JSON object");
        }
        return objects;
    }

    private Object readValue(int depth, int expectedLength) throws IOException {
        if (depth > Limits.NESTING) {
            throw fault("the nesting is deeper than the limit of " + Limits.NESTING);
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> readObject(depth);
            case START_ARRAY -> readList(depth, expectedLength);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> readNumber();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> Node.NULL;
            default -> parser.getText();
        };
    }

    private Map<String, Object> readObject(int depth) throws IOException {
        Map<String, Object> object = new LinkedHashMap<>();
        while (next() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (object.containsKey(name)) {
                throw fault("the key " + Messages.quote(name) + " appears twice");
            }
            next();
            object.put(name, readValue(depth + 1, 0));
        }
        // A null is a key left out, but for "lower" that would mean 0, where null means no bound.
        if (reading != null && reading.aimsAt(Choices.Goal.QUADRATIC_PROGRAM)) {
            object.replace("lower", Node.NULL, "-inf");
        }
        object.values().removeIf(Node.NULL::equals);
        return object;
    }

    private Object readList(int depth, int expectedLength) throws IOException {
        List<Object> list = new ArrayList<>();
        JsonToken token = next();
        if (reading != null && token.isNumeric()) {
            Numbers numbers = reading.newNumbers(expectedLength);
            for (; token.isNumeric() && scan(); token = next()) {
                numbers.add(scanner);
            }
            if (token == JsonToken.END_ARRAY) {
                return numbers;
            }
            list.addAll(Node.toList(numbers));
        }
        for (int length = 0; token != JsonToken.END_ARRAY; token = next()) {
            Object value = readValue(depth + 1, length);
            length = value instanceof Numbers row ? row.size() : 0;
            list.add(value);
            // The first row tells the order, so a matrix that is too large is refused at once.
            if (list.size() == 1 && length > LONG_ROW && isSquareHere()) {
                Limits.order(length);
            }
        }
        return list;
    }

    private boolean isSquareHere() {
        String path = parser.getParsingContext().pathAsPointer().toString();
        return !path.contains("equalities/")
                && !path.contains("set/")
                && !path.startsWith("/problem/")
                && reading != null
                && reading.options().variable().isEmpty();
    }

    private Number readNumber() throws IOException {
        String text = parser.getText();
        if (parser.isNaN() && !NumberScanner.isDigit(text.charAt(text.length() - 1)) && !text.endsWith(".")) {
            return parser.getDoubleValue();
        }
        if (reading != null && !scan()) {
            throw fault(NumberScanner.whyNot(text));
        }
        try {
            return parser.getDecimalValue();
        } catch (NumberFormatException e) {
            throw fault(NumberScanner.whyNot(text));
        }
    }

    private boolean scan() throws IOException {
        char[] text = parser.getTextCharacters();
        int offset = parser.getTextOffset();
        int length = parser.getTextLength();
        digits = length > digits.length ? new byte[length] : digits;
        for (int i = 0; i < length; i++) {
            digits[i] = (byte) text[offset + i];
        }
        return scanner.scan(digits, 0, length, false) == length;
    }

    private InvalidInputException fault(String cause) {
        JsonLocation place = parser.currentLocation();
        return new InvalidInputException(
                "line " + place.getLineNr() + ", column " + place.getColumnNr() + ": " + cause);
    }

    /** The next token, or NOT_AVAILABLE at the end of the file. */
    private JsonToken next() throws IOException {
        watched.sinceToken = 0;
        return Objects.requireNonNullElse(parser.nextToken(), JsonToken.NOT_AVAILABLE);
    }

    /** Limits what may stand between two tokens, which Jackson does not. */
    private static final class Watched extends FilterInputStream {
        long sinceToken;

        Watched(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            sinceToken += count;
            if (sinceToken > Limits.LINE_BYTES) {
                throw new InvalidInputException(
                        "blank space goes on beyond the limit of " + (Limits.LINE_BYTES >> 20) + " MiB");
            }
            return count;
        }
    }
}
