package org.copos.frontend;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.core.Result;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Task} found, with the fields that are its command's own.
 *
 * @param headline the answer in one sentence
 * @param decided false for an unknown verdict, which is no answer whatever the status
 */
record Findings(Result result, String headline, boolean decided, Map<String, @Nullable Object> fields) {
    Findings(Result result, String headline, boolean decided) {
        this(result, headline, decided, new LinkedHashMap<>());
    }

    /** Adds a field. An empty optional is written as null. */
    Findings field(String name, Object value) {
        if (value instanceof OptionalDouble number) {
            fields.put(name, number.isPresent() ? (Object) number.getAsDouble() : null);
        } else {
            fields.put(name, value instanceof Optional<?> optional ? optional.orElse(null) : value);
        }
        return this;
    }
}
