package org.copos.oracle.bnb;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;

/**
 * One call of the oracle: local search, then a proof that nothing lies further than the tolerance below its best
 * point. A short pass on the caller's thread settles most matrices. A search that outlasts it gets all the threads,
 * and sets a little time aside for better points and for a lower bound to give if it is stopped.
 */
final class Minimization {
    private static final long SHORT_PASS = 3_000_000;
    private static final long REPORT_NANOS = 100_000_000;

    /** Local search and the lower bound each get one part in this many of the caller's work. */
    private static final int SIDE_SHARE = 32;

    private final UnitMatrix matrix;
    private final OracleRequest request;
    private final LocalSearch local;
    private final Tolerance tolerance;
    private final Deque<SearchSpace> open = new ArrayDeque<>();

    /** A lower bound that needed no search. */
    private double floor;

    private double threshold = Double.POSITIVE_INFINITY;
    private long nodes;
    private long lastReport = System.nanoTime();

    /** The caller's work in the running pass when it last turned to side work, and what it waits for next. */
    private long lastPause;

    private long pauseInterval = SHORT_PASS;

    /** The share of the gap that the next attempt at a lower bound tries to close. */
    private double boldness = 0.5;

    Minimization(UnitMatrix matrix, OracleRequest request, LocalSearch local) {
        this.matrix = matrix;
        this.request = request;
        this.local = local;
        tolerance = Tolerance.of(request, matrix);
    }

    OracleAnswer run() {
        floor = matrix.simplexLowerBound();
        lowerThreshold();
        if (!isSettled()) {
            floor = Math.max(
                    floor, Convexity.tangentBound(matrix, local.minima().best(), tolerance, request.stop()));
        }
        if (isSettled()) {
            return answer(floor, false);
        }
        Optional<List<SearchSpace>> spaces = CliqueSpace.of(
                        matrix, Math.min(1e-9, tolerance.margin() / 2), request.stop())
                .map(List::of)
                .or(() -> Components.of(matrix, threshold, request.stop()));
        if (spaces.isEmpty()) {
            return answer(floor, true);
        }
        open.addAll(spaces.get());
        while (!open.isEmpty() && !isSettled()) {
            if (!advance(open.element())) {
                return answer(bound(), true);
            }
        }
        return answer(bound(), false);
    }

    /** Searches until the space is cleared or the threshold falls. False if stopped first. */
    private boolean advance(SearchSpace space) {
        if (search(space, SHORT_PASS, (pass, work) -> report(pass))) {
            return true;
        }
        local.explore(SHORT_PASS / 4);
        lastPause = 0;
        return lowerThreshold() || search(space, Pass.UNLIMITED, this::supervise);
    }

    /** Whether the pass cleared the space or lowered the threshold. */
    private boolean search(SearchSpace space, long budget, Pass.Supervisor supervisor) {
        Pass pass = new Pass(space, threshold, tolerance.margin(), budget, request, supervisor);
        space.search(pass);
        nodes += pass.nodes();
        space.cleared = pass.cleared();
        space.bound = Math.max(space.bound, pass.bound());
        if (space.cleared == space.vertices.length) {
            open.remove();
        }
        double[] witness = pass.witness();
        if (witness != null) {
            double[] point = new double[matrix.order()];
            for (int i = 0; i < witness.length; i++) {
                point[space.vertices[i]] = witness[i];
            }
            local.polish(point);
            // The witness alone earns this much, and so the search ends whatever rounding does to the polish.
            threshold -= tolerance.margin();
        }
        return lowerThreshold() || witness != null || space.cleared == space.vertices.length;
    }

    /** Follows the best point and the cutoff, and tells whether the threshold fell by enough to matter. */
    private boolean lowerThreshold() {
        double cutoff = matrix.toUnit(request.cutoff().orElse(Double.POSITIVE_INFINITY));
        boolean falls = hasBetterPoint() || threshold == Double.POSITIVE_INFINITY;
        if (falls) {
            threshold = tolerance.thresholdUnder(Math.min(cutoff, local.minima().bestValue()));
        }
        return falls || isBelowCutoff();
    }

    private boolean hasBetterPoint() {
        return tolerance.thresholdUnder(local.minima().bestValue()) < threshold - tolerance.margin() / 4;
    }

    private boolean isSettled() {
        return floor >= threshold || isBelowCutoff();
    }

    private boolean isBelowCutoff() {
        return request.cutoff().isPresent() && bestValue() < request.cutoff().getAsDouble();
    }

    private boolean supervise(Pass pass, long work) {
        if (work - lastPause < pauseInterval) {
            return report(pass);
        }
        lastPause = work;
        long share = pauseInterval / SIDE_SHARE;
        pauseInterval += pauseInterval / 2;
        for (long left = share; left > 0 && !hasBetterPoint() && !request.stop().isRaised(); left -= SHORT_PASS) {
            local.explore(Math.min(left, SHORT_PASS));
            report(pass);
        }
        if (hasBetterPoint() || isBelowCutoff()) {
            return false;
        }
        raiseBound(pass, share);
        return true;
    }

    /** Proves easier thresholds than the real one, which takes exponentially less work. */
    private void raiseBound(Pass running, long budget) {
        running.space.bound = Math.max(running.space.bound, running.bound());
        for (long left = budget; left > 0 && !request.stop().isRaised(); ) {
            SearchSpace weakest = Collections.min(open, Comparator.comparingDouble(space -> space.bound));
            double known = Math.max(floor, weakest.bound);
            double easier = known + boldness * (threshold - known);
            Pass pass = new Pass(weakest, easier, 0, left, request, (inner, work) -> report(running));
            weakest.search(pass);
            if (pass.cleared() < weakest.vertices.length) {
                boldness *= 0.7;
                return;
            }
            weakest.bound = easier;
            boldness = Math.min(0.5, 1.5 * boldness);
            left -= pass.work() + 20L * weakest.vertices.length * weakest.vertices.length;
        }
    }

    /** Tells the listener how things stand, if that is due. Always true, so that it can supervise a pass. */
    private boolean report(Pass running) {
        if (System.nanoTime() - lastReport >= REPORT_NANOS) {
            lastReport = System.nanoTime();
            request.listener()
                    .accept(Progress.of(nodes + running.nodes(), "nodes").withBounds(bestValue(), claim(bound())));
        }
        return true;
    }

    private double bound() {
        double least = threshold;
        for (SearchSpace space : open) {
            least = Math.min(least, space.bound);
        }
        return Math.max(floor, least);
    }

    private double bestValue() {
        return matrix.source().quadraticForm(local.minima().best());
    }

    private double claim(double bound) {
        return Math.min(bestValue(), matrix.boundFromUnit(tolerance.claim(bound)));
    }

    private OracleAnswer answer(double bound, boolean stopped) {
        return OracleAnswer.of(local.minima().points())
                .withLowerBound(claim(bound), Evidence.NUMERICAL)
                .withStopped(stopped)
                .withWork(nodes);
    }
}
