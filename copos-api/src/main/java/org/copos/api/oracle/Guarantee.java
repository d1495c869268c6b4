package org.copos.api.oracle;

/** What an oracle promises before it runs, strongest first. */
public enum Guarantee {
    /** A global minimum, to the tolerance of its arithmetic if the request asks for that. */
    EXACT,
    /** A value within the requested accuracy, by an approximation whose cost grows as the accuracy tightens. */
    APPROXIMATE,
    /** A bound that holds with the requested probability. It may be looser than the requested accuracy. */
    PROBABILISTIC,
    /** A point and perhaps a bound, with no promise that they meet. */
    NONE
}
