package org.copos.io.internal.content;

import java.util.Optional;

/** The caller's options, as the readers see them. The decimal mark is '.' or ','. */
public record Choices(
        Goal goal,
        Optional<String> variable,
        Optional<Symmetry.Rule> symmetrize,
        Optional<Character> decimalMark,
        boolean exact,
        boolean scaling) {
    /** What the file is read as. */
    public enum Goal {
        WHATEVER_IT_HOLDS,
        GRAPH,
        QUADRATIC_PROGRAM
    }
}
