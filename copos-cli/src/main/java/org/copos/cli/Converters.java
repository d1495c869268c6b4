package org.copos.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import org.copos.core.Method;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads option values that picocli does not. */
final class Converters {
    private Converters() {}

    /** A whole number, which may be written like 1e6. */
    static final class Count implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return new BigDecimal(text).longValueExact();
            } catch (NumberFormatException | ArithmeticException e) {
                throw new TypeConversionException("'" + text + "' is not a whole number below 9.2e18");
            }
        }
    }

    /** A method by its id. The ids are also what a shell completes. */
    static final class Methods implements ITypeConverter<Method>, Iterable<String> {
        @Override
        public Method convert(String text) {
            return Arrays.stream(Method.values())
                    .filter(method -> method.id().equals(text))
                    .findFirst()
                    .orElseThrow(
                            () -> new TypeConversionException("'" + text + "' is none of " + String.join(", ", this)));
        }

        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Method.values()).map(Method::id).iterator();
        }
    }
}
