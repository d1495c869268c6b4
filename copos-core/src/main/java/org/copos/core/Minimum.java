package org.copos.core;

import java.util.OptionalDouble;

/** The result of minimising one subproblem. The minimum lies between {@link #lowerBound} and {@link #value}. */
public interface Minimum extends Result {
    /** The best point found. On a polyhedral cone there may be none: then it is empty, and the value +∞. */
    double[] point();

    /** The value at {@link #point}, evaluated by copos itself. */
    double value();

    OptionalDouble lowerBound();

    /** The number of nodes, grid points or samples that the oracle examined. */
    long work();
}
