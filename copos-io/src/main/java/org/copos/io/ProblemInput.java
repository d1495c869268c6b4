package org.copos.io;

import java.util.List;
import java.util.Map;
import org.copos.api.Parameters;

/** A problem that a plugin builds, from a file of the form {@code {"problem": {"type": ID, ...}}}. */
public final class ProblemInput implements Input {
    private final Origin origin;
    private final Map<String, ?> values;

    ProblemInput(Origin origin, Map<String, ?> values) {
        this.origin = origin;
        this.values = values;
    }

    /** The object under {@code "problem"}, its {@code "type"} included. */
    public Parameters problem() {
        return Parameters.of("problem", values);
    }

    @Override
    public String format() {
        return origin.format();
    }

    @Override
    public List<String> notes() {
        return origin.notes();
    }

    Map<String, ?> values() {
        return values;
    }
}
