package org.copos.oracle.bnb.simplex;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.SearchSpace;

/**
 * Raises the lower bound of a search that may never finish, by clearing easier thresholds than the real one. The work
 * falls exponentially with the threshold, so a small budget goes a long way.
 *
 * <p>It gets about 3% of one thread, and a few milliseconds after the stop.
 */
final class BoundSearch {
    private final Collection<SearchSpace> open;
    private final double margin;

    /** The share of the gap that the next attempt tries to close. */
    private double stepShare = 0.5;

    /** Works on whichever spaces are in {@code open} at the time. */
    BoundSearch(Collection<SearchSpace> open, double margin) {
        this.open = open;
        this.margin = margin;
    }

    /** Raises a known bound towards the threshold, for about the work given. */
    void raise(double floor, double threshold, long budget, OracleRequest request, Pass.Supervisor supervisor) {
        long left = budget;
        while (left > budget / 4 && !request.stop().isRaised()) {
            SearchSpace weakest = Collections.min(open, Comparator.comparingDouble(space -> space.bound));
            int order = weakest.vertices.length;
            double known = Math.max(floor, weakest.bound);
            double easier = known + stepShare * (threshold - known);
            Pass pass = new Pass(weakest, easier, margin, left * 2 / 3, request, supervisor);
            weakest.search(pass, List.of());
            left -= pass.work() + 1000 + 10L * order;
            if (pass.cleared() == order) {
                weakest.bound = Math.max(easier, pass.bound());
            }
            stepShare = pass.cleared() == order ? Math.min(0.5, 1.5 * stepShare) : Math.max(0.02, 0.7 * stepShare);
        }
    }
}
