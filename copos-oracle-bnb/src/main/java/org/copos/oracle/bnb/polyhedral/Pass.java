package org.copos.oracle.bnb.polyhedral;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.copos.api.StopSignal;
import org.copos.api.oracle.Workers;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

/**
 * One tree, which asks whether A = Q − tE is copositive on the cone, for a t just under the value to beat.
 *
 * <p>The lemma of {@link Node} needs one A for the whole tree. Where its slice is a multiple of the caller's, a
 * better point only moves A by a constant, and the tree goes on. Elsewhere it ends the pass.
 */
final class Pass {
    /** Other threads start once the first has worked so long. */
    private static final long SOLO_NANOS = 2_000_000;

    private static final long IDLE_NANOS = 100_000;

    /** So many visits of an enumeration take about as long as a step of a relaxation. */
    private static final double EVEN_SHARE = 3;

    /** Above this dimension a cone with many rows is not worth enumerating. */
    private static final int RACED_DIMENSION = 30;

    final PreparedCone cone;
    final StopSignal stop;

    /** A in the search's coordinates, divided by {@link #unit}. */
    final double[][] form;

    /** The curvature that counts as none. */
    final double flat;

    private final Minimization search;
    private final double threshold;
    private final double unit;

    /** An eighth of the gap, on the slice. Pruning, flat directions and rounding may each cost as much. */
    private final double slack;

    final Frontier frontier;

    /** The least bound of the leaves that rounding kept under the level. */
    private final DoubleAccumulator floor = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

    private volatile boolean hasFailed;
    private volatile boolean isEnumerated;

    Pass(Minimization search) {
        this(
                search,
                search.threshold(),
                new Frontier(List.of(new Subtree(List.of(), Double.NEGATIVE_INFINITY, 1, null)), 0));
    }

    private Pass(Minimization search, double threshold, Frontier frontier) {
        this.search = search;
        this.threshold = threshold;
        this.frontier = frontier;
        cone = search.cone;
        stop = search.request.stop();
        form = cone.form(search.matrix, threshold * search.scale, search.scale);
        unit = Minimization.normalize(form);
        slack = search.gap / 8 * cone.leastTotal * cone.leastTotal / unit;
        flat = slack / (2 * cone.size);
    }

    /** The pass that was written, unless its coordinates were others, as they may be in another release. */
    static Optional<Pass> read(Minimization search, Decoder in) {
        Pass pass = new Pass(search, in.real(), Frontier.read(in));
        pass.close(in.real());
        return in.text().equals(pass.coordinates()) ? Optional.of(pass) : Optional.empty();
    }

    void write(Encoder out) {
        write(out, frontier);
    }

    /** Writes this pass with only these subtrees open. The floor is read after them, and so covers all the others. */
    void write(Encoder out, Frontier open) {
        open.write(out.real(threshold));
        out.real(floor.get()).text(coordinates());
    }

    double floor() {
        return floor.get();
    }

    /** A hash of all that gives decisions and bounds their meaning. */
    private String coordinates() {
        return Encoder.hash(out ->
                out.reals(cone.units).reals(cone.normal).integers(cone.twins).real(unit));
    }

    /** A node is closed by a bound on the form that is at least this. */
    double level() {
        double gain = cone.isUniform() ? search.threshold() - threshold : 0;
        return gain * cone.leastTotal * cone.leastTotal / unit - slack;
    }

    boolean isOutdated() {
        return !cone.isUniform() && search.threshold() < threshold - search.gap / 16;
    }

    boolean isOver() {
        return hasFailed || isEnumerated || search.isBelowCutoff() || isOutdated() || stop.isRaised();
    }

    boolean isComplete() {
        return isEnumerated || frontier.size() == 0;
    }

    /** Notes the bound of a leaf. */
    void close(double bound) {
        floor.accumulate(bound);
    }

    void count(long nodes) {
        search.count(nodes);
    }

    void report() {
        search.report(this);
    }

    double closedShare() {
        return frontier.closedShare();
    }

    /** A lower bound on the caller's set, as a share of the scale of Q. */
    double bound() {
        double least =
                Math.min(level(), Math.min(floor.get(), isEnumerated ? Double.POSITIVE_INFINITY : frontier.bound()));
        return threshold + (least - 2 * slack) * unit / (cone.leastTotal * cone.leastTotal);
    }

    /** Searches subtrees on one thread, with no look at the rest of the slice, while the condition holds. */
    void runPart(BooleanSupplier condition) {
        Explorer explorer = new Explorer(this, search.localSearch(0));
        step(explorer);
        work(() -> step(explorer), condition);
    }

    /** Searches until the pass is complete or over, or should move to the cluster. */
    void run() {
        Node root = new Node(cone, form, flat);
        if (!root.propagate()) {
            isEnumerated = true;
            return;
        }
        long start = System.nanoTime();
        int threads = search.request.threads();
        Runnable first = racing(root);
        work(first, () -> threads == 1 || frontier.size() < 2 || System.nanoTime() - start < SOLO_NANOS);
        if (!isComplete() && !isOver()) {
            Workers.run(threads, number -> {
                Explorer explorer = new Explorer(this, search.localSearch(number));
                work(number == 0 ? first : () -> step(explorer), () -> true);
            });
        }
    }

    /**
     * A step of the first thread, which also gives a share of its time to a plain enumeration of the whole slice. Where
     * ties abound the relaxations converge slowly, and on a cone with few rows that enumeration often ends first.
     */
    private Runnable racing(Node root) {
        LocalSearch localSearch = search.localSearch(0);
        Explorer explorer = new Explorer(this, localSearch);
        Enumeration enumeration = new Enumeration(this, localSearch, root);
        boolean hasFewRows = 3 * root.dimension() >= 2 * cone.size;
        double visitsPerStep = hasFewRows ? EVEN_SHARE : root.dimension() <= RACED_DIMENSION ? EVEN_SHARE / 12 : 0;
        return () -> {
            long before = explorer.steps();
            step(explorer);
            if (!isComplete() && enumeration.closes((long) (visitsPerStep * (explorer.steps() - before)))) {
                isEnumerated = true;
            }
        };
    }

    private void work(Runnable step, BooleanSupplier condition) {
        try {
            while (!isComplete() && !isOver() && !search.isClusterDue() && condition.getAsBoolean()) {
                step.run();
                search.saveIfDue(this);
            }
        } catch (RuntimeException | Error failure) {
            hasFailed = true;
            throw failure;
        }
    }

    private void step(Explorer explorer) {
        Subtree subtree = frontier.take();
        if (subtree == null) {
            LockSupport.parkNanos(IDLE_NANOS);
        } else {
            frontier.replace(subtree, explorer.explore(subtree));
            report();
        }
    }
}
