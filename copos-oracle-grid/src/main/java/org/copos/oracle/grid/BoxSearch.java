package org.copos.oracle.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.search.BlockSearch;
import org.copos.api.search.Workload;

/** Searches a grid of a box. A function with the Lipschitz constant K falls by at most K·d within d of the grid. */
record BoxSearch(OracleRequest request, IndexSet.Box box, OptionalDouble lipschitz) implements Search {
    private static final int UNGUARANTEED_POINTS = 4096;
    private static final int SCOUTED_POINTS = 32;
    private static final int SCOUTING_ROUNDS = 6;
    private static final int POLISHING_ROUNDS = 40;

    @Override
    public Offer offer() {
        if (hasConstant()) {
            return Workload.offer(
                    request,
                    Guarantee.APPROXIMATE,
                    accuracy -> gridFor(accuracy).workload(),
                    "a smaller Lipschitz constant");
        }
        Workload work = unguaranteedGrid().workload();
        return work.isAffordable(request)
                ? Offer.of(Guarantee.NONE, work.seconds())
                : Offer.decline(DeclinedException.Kind.SAMPLES, work + " would take too long; try fewer samples");
    }

    @Override
    public OracleAnswer minimize() {
        BoxGrid grid = hasConstant() ? gridFor(request.accuracy()) : unguaranteedGrid();
        BlockSearch search = grid.search(request);
        OracleAnswer answer = search.answer();
        if (!hasConstant()) {
            return OracleAnswer.of(descend(answer.point(), grid.halfSpacings(), POLISHING_ROUNDS))
                    .withWork(answer.work())
                    .withStopped(answer.stopped())
                    .withNote("Without a Lipschitz constant, nothing bounds the function between grid points.");
        }
        double error = lipschitz.getAsDouble() * Vectors.norm(grid.halfSpacings());
        return search.isComplete() ? answer.withLowerBound(search.value() - error, Evidence.NUMERICAL) : answer;
    }

    /** A short descent from the best point of a coarse grid, and another from the most promising warm start. */
    @Override
    public List<double[]> scout() {
        BoxGrid coarse = BoxGrid.ofAtMost(box, SCOUTED_POINTS);
        List<double[]> found = new ArrayList<>();
        found.add(descend(coarse.search(request).answer().point(), coarse.halfSpacings(), SCOUTING_ROUNDS));
        List<double[]> warmStarts = request.warmStarts();
        if (!warmStarts.isEmpty()) {
            found.add(descend(warmStarts.get(0), coarse.halfSpacings(), SCOUTING_ROUNDS));
        }
        return found;
    }

    private boolean hasConstant() {
        return Double.isFinite(lipschitz.orElse(Double.POSITIVE_INFINITY));
    }

    private BoxGrid gridFor(double accuracy) {
        double constant = lipschitz.getAsDouble();
        return BoxGrid.covering(box, constant == 0 ? Double.POSITIVE_INFINITY : accuracy / constant);
    }

    private BoxGrid unguaranteedGrid() {
        return BoxGrid.ofAtMost(box, request.samples().orElse(UNGUARANTEED_POINTS));
    }

    /** Compass search: tries a step each way along each axis, and halves the steps every round. */
    private double[] descend(double[] point, double[] steps, int rounds) {
        double value = request.subproblem().valueAt(point);
        for (int round = 0; round < rounds && !request.stop().isRaised(); round++) {
            for (int move = 0; move < 2 * point.length; move++) {
                int axis = move / 2;
                double before = point[axis];
                double step = Math.scalb(move % 2 == 0 ? steps[axis] : -steps[axis], -round);
                point[axis] = Math.max(box.lower(axis), Math.min(box.upper(axis), before + step));
                double tried =
                        point[axis] == before ? value : request.subproblem().valueAt(point);
                if (tried < value) {
                    value = tried;
                } else {
                    point[axis] = before;
                }
            }
        }
        return point;
    }
}
