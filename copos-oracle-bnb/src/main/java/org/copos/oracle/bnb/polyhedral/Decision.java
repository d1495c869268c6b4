package org.copos.oracle.bnb.polyhedral;

/**
 * One restriction on the way from the root to a node. A list of them describes a subtree completely.
 *
 * @param value the bound on the scaled coordinate, for the two kinds that have one
 */
record Decision(Kind kind, int coordinate, double value) {
    enum Kind {
        ZERO,
        POSITIVE,
        AT_LEAST,
        AT_MOST
    }

    static Decision zero(int coordinate) {
        return new Decision(Kind.ZERO, coordinate, 0);
    }

    static Decision positive(int coordinate) {
        return new Decision(Kind.POSITIVE, coordinate, 0);
    }

    static Decision atLeast(int coordinate, double value) {
        return new Decision(Kind.AT_LEAST, coordinate, value);
    }

    static Decision atMost(int coordinate, double value) {
        return new Decision(Kind.AT_MOST, coordinate, value);
    }
}
