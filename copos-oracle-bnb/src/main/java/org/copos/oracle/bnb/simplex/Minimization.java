package org.copos.oracle.bnb.simplex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.Cholesky;
import org.copos.numerics.search.graph.CliqueSpace;
import org.copos.numerics.search.resume.Journal;
import org.copos.numerics.search.support.Tolerances;
import org.copos.numerics.search.tree.LongPass;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.oracle.bnb.local.LocalSearch;
import org.copos.oracle.bnb.scale.Tolerance;
import org.copos.oracle.bnb.scale.UnitMatrix;

/**
 * One call of the oracle: local search, then a proof that nothing lies further than the tolerance below its best
 * point. A short pass on the caller's thread settles most matrices. A search that outlasts it gets all the threads,
 * and sets a little time aside for better points and for a lower bound to give if it is stopped.
 *
 * <p>With a cutoff, it returns once it has a local minimum below it, and otherwise shows only that there is none. From
 * order 150, a failed relaxation of the whole matrix is iterated further, to come near the doubly nonnegative bound.
 */
public final class Minimization {
    private static final long SHORT_PASS = 3_000_000;

    /** The work spent on the lower bound after the stop signal, which takes a few milliseconds. */
    private static final long LAST_BOUND_WORK = 10_000_000;

    private static final long REPORT_NANOS = 100_000_000;

    /** Local search and the lower bound each get one part in this many of the caller's work. */
    private static final int SIDE_SHARE = 32;

    /** While pauses come quicker than this, for half a second or so, local search gets so many times its share. */
    private static final long EARLY_INTERVAL = 300_000_000;

    private static final int EARLY_FACTOR = 4;

    /** A save and a cluster both wait for the side work, which is therefore kept to a few seconds at a time. */
    private static final long LONGEST_KEPT_INTERVAL = 50_000_000_000L;

    private final UnitMatrix matrix;
    private final OracleRequest request;
    private final LocalSearch local;
    private final Tolerance tolerance;
    private final Deque<SearchSpace> open = new ArrayDeque<>();
    private final BoundSearch boundSearch;

    private Journal journal = Journal.none();

    /** All that were ever open, and the threshold at which they were made. */
    private List<SearchSpace> spaces = List.of();

    private double firstThreshold;

    /** The state of the latest long pass, which may be of an earlier run. */
    private Optional<byte[]> openPass = Optional.empty();

    private boolean hasAdvanced;

    /** A lower bound that needed no search. */
    private double floor;

    private double threshold = Double.POSITIVE_INFINITY;
    private boolean convexityTried;
    private long nodes;
    private double fraction = Double.NaN;
    private long lastReport = System.nanoTime();

    /** The caller's work in the running pass when it last turned to side work, and what it waits for next. */
    private long lastPause;

    private long pauseInterval = SHORT_PASS;

    public Minimization(UnitMatrix matrix, OracleRequest request, LocalSearch local) {
        this.matrix = matrix;
        this.request = request;
        this.local = local;
        tolerance = Tolerance.of(request, matrix);
        boundSearch = new BoundSearch(open, tolerance.margin());
    }

    /** Goes on from the state in the journal, if it has one, and saves its own there. */
    public OracleAnswer run(Journal given) {
        journal = given;
        Optional<SavedSearch> saved = journal.open().map(SavedSearch::read);
        floor = matrix.simplexLowerBound();
        saved.ifPresent(search -> search.points().forEach(local::polish));
        lowerThreshold();
        // The spaces and the order of their vertices follow from the threshold at which they are made.
        firstThreshold = saved.map(SavedSearch::firstThreshold).orElse(threshold);
        if (isSettled()) {
            return answer(floor, false);
        }
        Optional<List<SearchSpace>> components =
                Components.of(matrix, firstThreshold, tolerance.deflation(), request.stop());
        if (components.isEmpty()) {
            return answer(floor, true);
        }
        open.addAll(components.get());
        if (!open.isEmpty()) {
            trySpecialCases();
        }
        spaces = List.copyOf(open);
        saved.ifPresent(this::restore);
        while (!open.isEmpty() && !isSettled()) {
            if (!advance(open.element())) {
                boundSearch.raise(
                        floor, threshold, LAST_BOUND_WORK, request.withStop(StopSignal.never()), (pass, work) -> true);
                if (hasAdvanced) {
                    save(0);
                }
                return answer(bound(), true);
            }
        }
        return answer(bound(), false);
    }

    /** What was cleared holds for the saved threshold and any lower one. */
    private void restore(SavedSearch saved) {
        double own = threshold;
        threshold = own < saved.threshold() - tolerance.margin() / 4 ? own : saved.threshold();
        floor = Math.max(floor, saved.floor());
        nodes = saved.nodes();
        saved.restore(spaces);
        open.removeIf(space -> space.cleared == space.vertices.length);
        openPass = saved.pass();
    }

    private void save(long runningNodes) {
        journal.save(new SavedSearch(
                local.minima().points(),
                firstThreshold,
                threshold,
                floor,
                nodes + runningNodes,
                SavedSearch.of(spaces),
                openPass)::write);
    }

    private void trySpecialCases() {
        // A large factorisation can wait if only a cutoff is to be shown, as a short pass often does that.
        if (matrix.order() <= Cholesky.CHEAP_ORDER || request.cutoff().isEmpty()) {
            tryConvexity();
        }
        if (!isSettled()) {
            CliqueSpace.of(matrix.order(), matrix::copyRow, tolerance.graphNoise(), request.stop())
                    .ifPresent(graph -> {
                        open.clear();
                        open.add(graph);
                        local.useGraph(graph);
                    });
        }
    }

    private void tryConvexity() {
        if (!convexityTried) {
            convexityTried = true;
            local.finish();
            lowerThreshold();
            floor = Math.max(
                    floor, Convexity.tangentBound(matrix, local.minima().best(), tolerance, request.stop()));
        }
    }

    /** Searches until the space is cleared or the threshold falls. False if stopped first. */
    private boolean advance(SearchSpace space) {
        long order = space.vertices.length;
        if (search(space, SHORT_PASS + 10 * order * order, (pass, work) -> report(pass))) {
            return true;
        }
        tryConvexity();
        if (isSettled()) {
            return true;
        }
        local.explore(SHORT_PASS / 4);
        if (zeros().size() > 1) {
            // Where minima tie, the relaxation needs enough of them to span the rest.
            local.explore(2 * SHORT_PASS);
        }
        lastPause = 0;
        return lowerThreshold() || search(space, Pass.UNLIMITED, this::supervise);
    }

    /** Whether the pass cleared the space or lowered the threshold. */
    private boolean search(SearchSpace space, long budget, Pass.Supervisor supervisor) {
        boolean isKept = budget == Pass.UNLIMITED
                && !request.host().isNone()
                && !request.stop().isRaised();
        OracleRequest limits = isKept ? request.withStop(journal.schedule.withGrace(request.stop())) : request;
        Pass pass = new Pass(space, threshold, tolerance.margin(), budget, limits, supervisor);
        if (isKept) {
            keep(pass);
        }
        space.search(pass, zeros());
        if (isKept) {
            openPass = Optional.of(pass.state());
        }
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

    private void keep(Pass pass) {
        hasAdvanced = true;
        if (openPass.isPresent() && pass.resume(openPass.get())) {
            // The side work goes on at the rate that it had slowed to.
            pauseInterval = Math.max(pauseInterval, Math.min(pass.work() / 2, LONGEST_KEPT_INTERVAL));
        }
        LongPass.keep(pass, journal.schedule, request.stop(), new LongPass.Owner() {
            @Override
            public void save(Pass paused) {
                openPass = Optional.of(paused.state());
                Minimization.this.save(paused.nodes());
            }

            @Override
            public Cluster.Solver solver(Pass paused) {
                return new SpaceSolver(paused, zeros());
            }
        });
    }

    private List<double[]> zeros() {
        return local.minima().upTo(threshold + Math.min(Tolerances.NEAR_ZERO, tolerance.gap()));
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
        if (request.host().cluster().isPresent()) {
            // The turn comes only between rounds, which may be many intervals apart.
            pauseInterval = Math.min(work - lastPause, LONGEST_KEPT_INTERVAL);
        }
        lastPause = work;
        long share = pauseInterval / SIDE_SHARE;
        pauseInterval += pauseInterval / 2;
        if (!request.host().isNone()) {
            pauseInterval = Math.min(pauseInterval, LONGEST_KEPT_INTERVAL);
        }
        long localShare = pauseInterval < EARLY_INTERVAL ? EARLY_FACTOR * share : share;
        for (long left = localShare;
                left > 0 && !hasBetterPoint() && !request.stop().isRaised();
                left -= SHORT_PASS) {
            local.explore(Math.min(left, SHORT_PASS));
            report(pass);
        }
        if (hasBetterPoint() || isBelowCutoff()) {
            return false;
        }
        pass.space.bound = Math.max(pass.space.bound, pass.bound());
        boundSearch.raise(floor, threshold, share, request, (easier, spent) -> report(pass));
        return true;
    }

    /** Tells the listener how things stand, if that is due. Always true, so that it can supervise a pass. */
    private boolean report(Pass running) {
        if (System.nanoTime() - lastReport >= REPORT_NANOS) {
            lastReport = System.nanoTime();
            if (running.isUnlimited()) {
                fraction = running.fraction();
            }
            request.listener()
                    .accept(Progress.of(nodes + running.nodes(), "nodes")
                            .withFraction(fraction)
                            .withBounds(bestValue(), claim(bound())));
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
