package org.copos.core;

import java.util.Locale;

/** How a problem is solved. */
public enum Method {
    /** Cutting planes for a copositive program, and the subgradient method otherwise. */
    AUTO,
    /** Algorithm 1 of Nishijima, Poirion and Takeda: any convex semi-infinite problem, in O(ε⁻²) iterations. */
    SUBGRADIENT,
    /** High accuracy, with a dual solution. */
    CUTTING_PLANE;

    /** The name on the command line and in results, such as {@code cutting-plane}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
