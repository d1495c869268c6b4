package org.copos.check;

import java.util.Locale;
import org.copos.api.Rational;

/**
 * How the minimum of xᵀQx on the standard simplex compares with a level. At the level 0, it says whether Q is
 * copositive.
 */
public record Theorem(Relation relation, Rational level) {
    /** Where the minimum lies. */
    public enum Relation {
        BELOW,
        EQUAL,
        AT_LEAST,
        ABOVE;

        /** The word in a proof file, such as {@code at-least}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
