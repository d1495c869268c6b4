package org.copos.api.oracle;

import java.util.List;
import java.util.stream.Stream;
import org.copos.api.Evidence;

/** What an {@link Oracle} found: points, and a lower bound with what backs it. Each {@code with} method copies. */
public final class OracleAnswer {
    private final List<double[]> points;
    private final double lowerBound;
    private final Evidence evidence;
    private final boolean stopped;
    private final long work;
    private final List<String> notes;

    private OracleAnswer(
            List<double[]> points,
            double lowerBound,
            Evidence evidence,
            boolean stopped,
            long work,
            List<String> notes) {
        this.points = points;
        this.lowerBound = lowerBound;
        this.evidence = evidence;
        this.stopped = stopped;
        this.work = work;
        this.notes = notes;
    }

    /** One point, with no bound. */
    public static OracleAnswer of(double[] point) {
        return of(List.of(point));
    }

    /** At least one point, the best first, with no bound. Further good points make a cutting-plane method faster. */
    public static OracleAnswer of(List<double[]> points) {
        if (points.isEmpty()) {
            throw new IllegalArgumentException("an answer needs at least one point");
        }
        return new OracleAnswer(copy(points), Double.NEGATIVE_INFINITY, Evidence.HEURISTIC, false, 0, List.of());
    }

    /**
     * No point and no bound: only for a {@link PolyhedralSubproblem}, whose points can be hard to find. A lower bound
     * of +∞ then says that there is none.
     */
    public static OracleAnswer withoutPoint() {
        return new OracleAnswer(List.of(), Double.NEGATIVE_INFINITY, Evidence.HEURISTIC, false, 0, List.of());
    }

    /**
     * With a lower bound on the minimum over the whole set. A {@link Evidence#NUMERICAL} bound has the oracle's
     * tolerance already taken off. A {@link Evidence#PROBABILISTIC} one fails with at most the request's probability.
     * A guess is not a bound, so {@link Evidence#HEURISTIC} is refused.
     */
    public OracleAnswer withLowerBound(double bound, Evidence backing) {
        if (Double.isNaN(bound) || backing == Evidence.HEURISTIC) {
            throw new IllegalArgumentException(bound + " with " + backing.id() + " evidence is not a lower bound");
        }
        Evidence kept = bound == Double.NEGATIVE_INFINITY ? Evidence.HEURISTIC : backing;
        return new OracleAnswer(points, bound, kept, stopped, work, notes);
    }

    /** With whether the stop signal cut the work short. */
    public OracleAnswer withStopped(boolean cutShort) {
        return new OracleAnswer(points, lowerBound, evidence, cutShort, work, notes);
    }

    /** With the number of nodes, grid points or samples that were examined. */
    public OracleAnswer withWork(long count) {
        return new OracleAnswer(points, lowerBound, evidence, stopped, count, notes);
    }

    /** With one more sentence for the user, such as how a guarantee was weakened. */
    public OracleAnswer withNote(String note) {
        List<String> all = Stream.concat(notes.stream(), Stream.of(note)).toList();
        return new OracleAnswer(points, lowerBound, evidence, stopped, work, all);
    }

    public List<double[]> points() {
        return copy(points);
    }

    /** The first point. */
    public double[] point() {
        return points.get(0).clone();
    }

    /** The bound, or −∞ if there is none. */
    public double lowerBound() {
        return lowerBound;
    }

    /** What backs the bound: {@link Evidence#HEURISTIC} exactly when there is none. */
    public Evidence evidence() {
        return evidence;
    }

    public boolean stopped() {
        return stopped;
    }

    public long work() {
        return work;
    }

    public List<String> notes() {
        return notes;
    }

    private static List<double[]> copy(List<double[]> points) {
        return points.stream().map(double[]::clone).toList();
    }
}
