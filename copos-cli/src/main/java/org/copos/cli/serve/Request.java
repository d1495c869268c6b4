package org.copos.cli.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The line that starts a request.
 *
 * @param words the command line, without "copos"
 * @param sizes the files that follow the line, in order, each with its number of bytes
 * @param cancels whether this only cancels the earlier request with the same id
 */
record Request(long id, List<String> words, Map<String, Long> sizes, boolean cancels) {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int LONGEST_LINE = 1 << 20;

    /** Empty at the end of the stream. After a malformed line nobody can tell where the next one starts. */
    static Optional<Request> read(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next == '\n' && line.size() > 0) {
                return Optional.of(parse(line.toByteArray()));
            }
            if (line.size() > 0 || next > ' ') {
                line.write(next);
            }
            if (line.size() > LONGEST_LINE) {
                throw new IOException("a request's line is longer than " + LONGEST_LINE + " bytes");
            }
        }
        if (line.size() > 0) {
            throw new EOFException("the input ended within a request");
        }
        return Optional.empty();
    }

    private static Request parse(byte[] line) throws IOException {
        try (JsonParser json = JSON.createParser(line)) {
            long id = -1;
            boolean cancels = false;
            List<String> words = new ArrayList<>();
            Map<String, Long> sizes = new LinkedHashMap<>();
            require(json.nextToken() == JsonToken.START_OBJECT, json, "it must be an object");
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                JsonToken first = json.nextToken();
                switch (key) {
                    case "id" -> id = count(json);
                    case "cancel" -> cancels = json.getBooleanValue();
                    case "words" -> {
                        while (first == JsonToken.START_ARRAY && json.nextToken() == JsonToken.VALUE_STRING) {
                            words.add(json.getText());
                        }
                        require(json.hasToken(JsonToken.END_ARRAY), json, "\"words\" must be a list of texts");
                    }
                    case "files" -> {
                        require(first == JsonToken.START_OBJECT, json, "\"files\" must be an object");
                        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                            json.nextToken();
                            require(sizes.put(name, count(json)) == null, json, "a file is listed twice");
                        }
                    }
                    default -> require(false, json, "\"" + key + "\" is no key of " + Server.PROTOCOL);
                }
            }
            require(json.nextToken() == null, json, "its line must hold nothing else");
            require(id >= 0, json, "it needs an \"id\"");
            require(cancels ? sizes.isEmpty() : !words.isEmpty(), json, "it needs either \"words\" or \"cancel\"");
            return new Request(id, words, sizes, cancels);
        }
    }

    private static long count(JsonParser json) throws IOException {
        require(
                json.hasToken(JsonToken.VALUE_NUMBER_INT) && json.getLongValue() >= 0,
                json,
                "\"" + json.currentName() + "\" must be a whole number, 0 or more");
        return json.getLongValue();
    }

    private static void require(boolean holds, JsonParser json, String rule) throws JsonParseException {
        if (!holds) {
            throw new JsonParseException(json, rule);
        }
    }
}
