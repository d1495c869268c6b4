package org.copos.cli.arguments;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What follows an option's name. */
enum Value {
    NONE("true or false"),
    TEXT("text"),
    PATH("a usable file name"),
    NUMBER("a number"),
    SECONDS("a number of seconds, 0 or more"),
    INTEGER("a whole number below 2.1e9"),
    COUNT("a whole number below 9.2e18"),
    METHOD("auto, cutting-plane or subgradient"),
    FORM("published, squares or penalty"),
    SYMMETRIZE("average, upper or lower"),
    DECIMAL_MARK("point or comma");

    final String expected;

    Value(String expected) {
        this.expected = expected;
    }

    /** The words that are allowed, or none if it is not one of a few words. */
    List<String> choices() {
        return switch (this) {
            case METHOD, FORM, SYMMETRIZE, DECIMAL_MARK -> List.of(expected.split(", | or "));
            default -> List.of();
        };
    }

    /** Plain digits are read without BigDecimal, which is slow to start. */
    private static long whole(String word) {
        return word.chars().allMatch(Character::isDigit) ? Long.parseLong(word) : new BigDecimal(word).longValueExact();
    }

    /** The value that a word stands for, if it is one of this kind. A whole number may be written like 1e6. */
    Optional<Object> read(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        try {
            return Optional.ofNullable(
                    switch (this) {
                        case NONE -> lower.matches("true|false") ? Boolean.valueOf(lower) : null;
                        case TEXT -> word;
                        case PATH -> Path.of(word);
                        case NUMBER -> Double.isNaN(Double.parseDouble(word)) ? null : Double.valueOf(word);
                        case SECONDS -> Double.parseDouble(word) >= 0 ? Double.valueOf(word) : null;
                        case INTEGER -> Integer.valueOf(Math.toIntExact(whole(word)));
                        case COUNT -> Long.valueOf(whole(word));
                        case METHOD, FORM, SYMMETRIZE, DECIMAL_MARK -> choices().contains(lower) ? lower : null;
                    });
        } catch (IllegalArgumentException | ArithmeticException e) {
            return Optional.empty();
        }
    }
}
