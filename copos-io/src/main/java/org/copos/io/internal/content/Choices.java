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
        QUADRATIC_PROGRAM,
        BINARY_MINIMUM,
        BINARY_MAXIMUM,
        MAX_CUT;

        /** Whether a matrix is made into a program in binary variables. */
        public boolean isBinary() {
            return this == BINARY_MINIMUM || this == BINARY_MAXIMUM || this == MAX_CUT;
        }

        public boolean isGraph() {
            return this == GRAPH || this == MAX_CUT;
        }
    }

    public Choices averaging() {
        return new Choices(goal, variable, Optional.of(Symmetry.Rule.AVERAGE), decimalMark, exact, scaling);
    }
}
