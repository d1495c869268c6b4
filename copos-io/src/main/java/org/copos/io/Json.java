package org.copos.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.copos.api.Rational;
import org.copos.io.internal.json.JsonWriter;
import org.jspecify.annotations.Nullable;

/** Writes JSON. The text is ASCII alone, so that no terminal or shell can spoil it. */
public final class Json {
    private Json() {}

    /**
     * One line of JSON for maps, lists, arrays, text, booleans, numbers and null, nested in any way. A double that is
     * not finite becomes null. A {@link Rational} becomes an exact number if it has a finite decimal expansion, and
     * otherwise the text "p/q".
     *
     * @throws IllegalArgumentException for a value of any other kind
     */
    @SuppressWarnings("exports")
    public static String write(@Nullable Object value) {
        StringBuilder text = new StringBuilder();
        try {
            JsonWriter.write(value, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
