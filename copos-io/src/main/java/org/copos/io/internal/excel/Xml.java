package org.copos.io.internal.excel;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.scan.Encodings;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Source;

/** Walks over the tags of the plain XML in a workbook. Prefixes are dropped, and no entity is ever defined. */
final class Xml {
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\s(?:[\\w.-]++:)?+([\\w.-]++)\\s*+=\\s*+(\"[^\"]*+\"|'[^']*+')");
    private static final Pattern ENTITY = Pattern.compile("&(lt|gt|amp|quot|apos|#\\d{1,6}|#x\\p{XDigit}{1,5});");
    private static final Map<String, String> NAMED =
            Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

    private final Reader in;
    private final char[] buffer = new char[1 << 13];
    private int position;
    private int filled;
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder tag = new StringBuilder();
    private String name = "";
    private boolean closes;

    Xml(InputStream in) throws IOException {
        this.in = new InputStreamReader(Encodings.narrow(new Source(in)), StandardCharsets.UTF_8);
    }

    /** Moves to the next tag. An empty element is a start tag and then an end tag. */
    boolean next() throws IOException {
        text.setLength(0);
        if (!closes && tag.length() > 0 && tag.charAt(tag.length() - 1) == '/') {
            closes = true;
            return true;
        }
        for (int c = read(); c != '<'; c = read()) {
            if (c < 0) {
                return false;
            }
            append(text, c);
        }
        tag.setLength(0);
        for (int c = read(), quote = 0; c != '>' || quote != 0; c = read()) {
            if (c < 0) {
                throw new EOFException();
            }
            quote = c == quote
                    ? 0
                    : quote == 0 && (c == '"' || c == '\'') && (tag.length() == 0 || tag.charAt(0) != '!') ? c : quote;
            append(tag, c);
        }
        closes = tag.length() > 0 && tag.charAt(0) == '/';
        int start = closes ? 1 : 0;
        int end = start;
        for (; end < tag.length() && tag.charAt(end) > ' ' && tag.charAt(end) != '/'; end++) {
            start = tag.charAt(end) == ':' ? end + 1 : start;
        }
        name = tag.substring(start, end);
        return true;
    }

    boolean opens(String element) {
        return !closes && name.equals(element);
    }

    boolean closes(String element) {
        return closes && name.equals(element);
    }

    /** The value of an attribute of this tag, or the empty text. */
    String attribute(String key) {
        for (Matcher attribute = ATTRIBUTE.matcher(tag); attribute.find(); ) {
            if (attribute.group(1).equals(key)) {
                return decode(tag.substring(attribute.start(2) + 1, attribute.end(2) - 1));
            }
        }
        return "";
    }

    /** The text before this tag. */
    String text() {
        return decode(text.toString());
    }

    private static String decode(String raw) {
        return raw.indexOf('&') < 0
                ? raw
                : ENTITY.matcher(raw).replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
    }

    private static String character(String entity) {
        if (!entity.startsWith("#")) {
            return NAMED.getOrDefault(entity, "");
        }
        return Character.toString(
                entity.startsWith("#x")
                        ? Integer.parseInt(entity.substring(2), 16)
                        : Integer.parseInt(entity.substring(1)));
    }

    private static void append(StringBuilder target, int c) {
        if (target.length() >= Limits.LINE_BYTES) {
            throw new InvalidInputException(
                    "a cell or a tag is longer than the limit of " + (Limits.LINE_BYTES >> 20) + " MiB");
        }
        target.append((char) c);
    }

    private int read() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return position < filled ? buffer[position++] : -1;
    }
}
