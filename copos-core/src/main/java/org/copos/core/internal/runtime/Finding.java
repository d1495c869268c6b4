package org.copos.core.internal.runtime;

import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;

/**
 * An oracle's answer after core has checked it.
 *
 * @param candidates lowest value first; at least one, except on a polyhedral cone
 * @param lowerBound at most the best value; −∞ if there is none
 * @param evidence what backs the bound
 * @param guarantee what the oracle had offered
 * @param stopped whether the stop signal cut the search short
 */
public record Finding(
        List<Candidate> candidates,
        double lowerBound,
        Evidence evidence,
        Guarantee guarantee,
        boolean stopped,
        long work,
        List<String> notes) {
    public Candidate best() {
        return candidates.get(0);
    }

    /** Whether there is a bound that rests on no samples. */
    public boolean hasSureBound() {
        return evidence.compareTo(Evidence.NUMERICAL) <= 0;
    }

    /** The lowest value that was found, or +∞ without a point. */
    public double value() {
        return candidates.isEmpty() ? Double.POSITIVE_INFINITY : best().value();
    }
}
