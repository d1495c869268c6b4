package org.copos.core.internal.programs.subgradient;

import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;

/** What was learnt about the constraints at one iterate. */
sealed interface Separation {
    /** A constraint that is violated by more than ε. */
    sealed interface Violated extends Separation {
        double value();
    }

    /** One with g(x; δ) above ε. */
    record ViolatedCut(KnownCut cut, double value) implements Violated {}

    /** A linear constraint that is exceeded by more than ε. */
    record ViolatedRow(int row, double value) implements Violated {}

    /**
     * A full search of every family found nothing above ε.
     *
     * @param bound an upper bound on G(x), or +∞
     * @param evidence what backs the bound
     * @param weakest the weakest guarantee that an oracle offered
     */
    record Accepted(double bound, Evidence evidence, Guarantee weakest) implements Separation {}

    /** No known constraint is above ε, and no search was made. */
    record Unexamined() implements Separation {}

    /** A search was cut short before it found a violated constraint. */
    record Stopped() implements Separation {}
}
