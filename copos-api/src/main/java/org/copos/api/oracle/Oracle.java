package org.copos.api.oracle;

import java.util.List;
import java.util.Optional;
import org.copos.api.Plugin;

/**
 * A service that solves the {@link Subproblem} of an iteration: it finds a good point, and bounds the minimum γ from
 * below. copos evaluates every point again and derives every claim from the bound, so the one unforgivable fault is
 * a bound above γ.
 *
 * <p>Call <i>v</i> the value of the best point returned. An answer is complete when
 *
 * <ul>
 *   <li><i>v</i> is below the request's cutoff (any bound will then do), or
 *   <li>its bound is at least min(<i>v</i>, cutoff) − accuracy.
 * </ul>
 *
 * An oracle that offers {@link Guarantee#EXACT} or {@link Guarantee#APPROXIMATE} returns a complete answer unless it
 * is stopped. Any oracle returns soon after the stop signal is raised, with its best point and a bound that is still
 * valid, and leaves no thread running.
 */
public interface Oracle extends Plugin {
    /** What this oracle would guarantee for the request, or why it declines. Takes at most one pass over the data. */
    Offer assess(OracleRequest request);

    /** Answers a request that {@link #assess} accepted. */
    OracleAnswer minimize(OracleRequest request);

    /**
     * Good points that are cheap to find, such as local minima near the warm starts, with no claim about them. Methods
     * ask for these first and call {@link #minimize} only when they need a bound.
     */
    default List<double[]> scout(OracleRequest request) {
        return List.of();
    }

    /** Why this oracle cannot run on this machine, if it cannot. It may be slow: only listings call it. */
    default Optional<String> whyUnavailable() {
        return Optional.empty();
    }
}
