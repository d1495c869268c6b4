package org.copos.symcone;

/** Reasons for declining that the oracles share. */
final class Refusals {
    static final String OTHER_SUBPROBLEM = "it minimises only quadratic forms over symmetric cones";
    static final String ORTHANT = "it is for other cones than the orthant; try bnb";

    /** The largest order for an oracle that makes dense copies of Q. */
    static final int MAX_DENSE_ORDER = 5000;

    static final String TOO_LARGE = "it takes matrices of order up to " + MAX_DENSE_ORDER + "; try another oracle";

    private Refusals() {}
}
