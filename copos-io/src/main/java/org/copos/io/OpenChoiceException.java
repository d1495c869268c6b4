package org.copos.io;

import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.scan.Messages;

/** A file can be read in several ways, and one of the {@link ReadOptions} would settle which. */
public final class OpenChoiceException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    /** The option that is needed. Later releases may add more. */
    public enum Option {
        /** {@link ReadOptions#withSymmetrize}. */
        SYMMETRIZE,
        /** {@link ReadOptions#withDecimalMark}. */
        DECIMAL_MARK,
        /** {@link ReadOptions#withVariable}. */
        VARIABLE,
        /**
         * {@link ReadOptions#withGraph}; or, with the values {@code binary} and {@code max-cut}, {@link
         * ReadOptions#withBinary} and {@link ReadOptions#withMaxCut}.
         */
        GRAPH
    }

    private final Option option;
    private final String[] values;

    OpenChoiceException(String message, OpenChoice choice) {
        super(message, choice);
        option = Option.valueOf(choice.kind().name());
        values = choice.values().stream().map(Messages::printable).toArray(String[]::new);
    }

    public Option option() {
        return option;
    }

    /** A few values that suit this file, the likeliest first: variables, or constants in lower case. May be empty. */
    public List<String> values() {
        return List.of(values);
    }
}
