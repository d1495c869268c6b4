package org.copos.api;

import java.util.Locale;

/** What backs a claim, strongest first. */
public enum Evidence {
    /** Exact or rigorously rounded arithmetic. */
    PROVED,
    /** A complete search or a bound in floating point, which holds to a stated tolerance. */
    NUMERICAL,
    /** A random search that is wrong with at most a stated probability. */
    PROBABILISTIC,
    /** Nothing: the best that was found. */
    HEURISTIC;

    /** The evidence for a claim that rests on both this and {@code other}. */
    public Evidence and(Evidence other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** The name in results, such as {@code numerical}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
