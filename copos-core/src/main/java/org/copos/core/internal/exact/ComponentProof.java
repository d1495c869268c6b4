package org.copos.core.internal.exact;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;

/** The proof for one component: first a glance that finds most witnesses, then the cheapest complete argument. */
final class ComponentProof {
    /** A scouted point with a value up to this may be a zero or a witness that rounding hides. */
    private static final double NEAR_ZERO = 1e-9;

    private static final long GLANCE_WORK = 3_000_000;
    /** An eigendecomposition cannot be interrupted, so the split is tried only while one takes a moment. */
    private static final int MAX_SPLIT_ORDER = 400;

    private final Component component;
    private final Discoveries found;
    private final StopSignal stop;
    private final boolean[][] apart;
    private double[] lowest = {};

    ComponentProof(Component component, Discoveries found, StopSignal stop) {
        this.component = component;
        this.found = found;
        this.stop = stop;
        apart = new boolean[component.order()][component.order()];
    }

    Component component() {
        return component;
    }

    /** Examines every support of two rows. */
    void examinePairs(StopSignal limit) {
        for (int i = 0; i < component.order() && !found.refuted(); i++) {
            Abandoned.ifRaised(limit);
            for (int j = 0; j < i && !found.refuted(); j++) {
                apart[i][j] = !component.isDefinitePair(i, j);
                apart[j][i] = apart[i][j];
                if (apart[i][j] && component.sign(i, j) < 0) {
                    found.examine(component.point(
                            new int[] {j, i}, List.of(component.exact(i, j).negate(), component.exact(j, j))));
                }
            }
        }
    }

    /** Examines a good point of the scaled matrix, and searches its support if its value is about 0. */
    void examine(double[] point, StopSignal limit) {
        lowest = point;
        double value = component.scaled().quadraticForm(point);
        if (value <= NEAR_ZERO) {
            found.examine(component.point(point));
            int[] support =
                    IntStream.range(0, point.length).filter(i -> point[i] > 0).toArray();
            new CriticalSearch(component, apart, found, found::refuted, limit).exhaust(support, GLANCE_WORK);
        }
    }

    /**
     * Whether every witness and zero that matters has now been found. A clique search may go on until the last stop.
     */
    boolean complete(StopSignal lastStop) {
        int order = component.order();
        SymmetricMatrix scaled = component.scaled();
        Optional<GraphMatrix> graph = GraphMatrix.recognise(component, apart, stop);
        if (graph.isPresent()) {
            graph.get().decide(found, lastStop);
            return true;
        }
        if (order == 2 || Definiteness.isProved(order, scaled::get, stop)) {
            return true;
        }
        int[] all = IntStream.range(0, order).toArray();
        boolean convex = Definiteness.isProved(order, (i, j) -> scaled.get(i, j) + (i == j ? NEAR_ZERO : 0), stop)
                && component.tableau(all, stop).isSemidefinite();
        // A zero u of a semidefinite matrix has Au = 0, so there is none if some Ax is positive.
        if (convex && lowest.length > 0 && component.hasPositiveImage(component.point(lowest))) {
            return true;
        }
        BooleanSupplier done = () -> found.refuted() || (convex && found.zero().isPresent());
        CriticalSearch search = new CriticalSearch(component, apart, found, done, stop);
        boolean maySplit = order <= MAX_SPLIT_ORDER && (lowest.length == 0 || scaled.quadraticForm(lowest) > NEAR_ZERO);
        if (maySplit
                && (search.exhaust(all, GLANCE_WORK + 20L * order * order * order)
                        || SemidefiniteSplit.proves(component, stop))) {
            return true;
        }
        return done.getAsBoolean() || search.exhaust(all, Long.MAX_VALUE);
    }
}
