package org.copos.io;

import java.util.List;
import org.copos.api.problem.QuadraticProgram;
import org.copos.io.internal.content.QuadraticContent;

/** A quadratic program, from {@link Inputs#readQuadratic}. */
public final class QuadraticInput {
    private final QuadraticContent content;

    QuadraticInput(QuadraticContent content) {
        this.content = content;
    }

    public QuadraticProgram program() {
        return content.program();
    }

    /** As {@link Input#format}. */
    public String format() {
        return content.origin().format();
    }

    /** As {@link Input#notes}. */
    public List<String> notes() {
        return content.origin().notes();
    }

    /** As {@link Input#warnings}. */
    public List<String> warnings() {
        return content.origin().warnings();
    }
}
