package org.copos.io.internal.content;

import java.util.List;
import org.copos.api.InvalidInputException;

/** A file can be read in several ways, and one of the {@link Choices} would settle which. */
public final class OpenChoice extends InvalidInputException {
    private static final long serialVersionUID = 1;

    /** Which of the choices. */
    public enum Kind {
        SYMMETRIZE,
        DECIMAL_MARK,
        VARIABLE,
        GRAPH
    }

    private final Kind kind;
    private final String[] values;

    public OpenChoice(String message, Kind kind, String... values) {
        super(message);
        this.kind = kind;
        this.values = values.clone();
    }

    /** For a file that holds no quadratic program, but may be made into one. */
    public static OpenChoice binaryOrCut(String cause) {
        return new OpenChoice(
                cause + "; a matrix or triplets can be taken over binary variables, and a weighted graph can be cut",
                Kind.GRAPH,
                "binary",
                "max-cut");
    }

    public Kind kind() {
        return kind;
    }

    public List<String> values() {
        return List.of(values);
    }
}
