package org.copos.oracle.grid;

import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.search.BlockSearch;
import org.copos.api.search.RegularGrid;
import org.copos.api.search.Workload;

/** The paper's grid method for the standard quadratic program. */
record SimplexSearch(OracleRequest request, SymmetricMatrix matrix) implements Search {
    private static final double SECONDS_PER_LINE = 4e-9;

    /** A value is a sum of a few terms for each index of its support, and no grid that can be searched has forty. */
    private static final int ROUNDING_ULPS = 256;

    /** Sums of a few entries must not overflow. */
    private static final double LARGEST_ENTRY = 1e306;

    @Override
    public Offer offer() {
        if (matrix.maxAbs() > LARGEST_ENTRY) {
            return Offer.decline("entries above 1e306 would overflow; scale the matrix down");
        }
        double spread = RegularGrid.spread(matrix);
        return Workload.offer(
                request,
                Guarantee.APPROXIMATE,
                accuracy -> accuracy == 0 && spread > 0
                        ? new Workload(Double.POSITIVE_INFINITY, UNIT, 1)
                        : workload(RegularGrid.within(accuracy, matrix.order(), spread)),
                "an exact oracle");
    }

    @Override
    public OracleAnswer minimize() {
        double spread = RegularGrid.spread(matrix);
        RegularGrid grid = RegularGrid.within(request.accuracy(), matrix.order(), spread);
        BlockSearch search = search(request, grid);
        double bound = QuadraticSubproblem.simplexLowerBound(matrix);
        if (search.isComplete()) {
            double error = spread / (double) grid.resolution() + ROUNDING_ULPS * Math.ulp(matrix.maxAbs());
            bound = Math.max(bound, search.value() - error);
        }
        return search.answer().withLowerBound(Math.min(bound, search.value()), Evidence.NUMERICAL);
    }

    /** The best vertex or midpoint of an edge, for one pass over the matrix. */
    @Override
    public List<double[]> scout() {
        return matrix.order() == 1 || matrix.maxAbs() > LARGEST_ENTRY
                ? List.of()
                : search(request.forSubproblem(request.subproblem()), new RegularGrid(matrix.order(), 2))
                        .answer()
                        .points();
    }

    private BlockSearch search(OracleRequest limits, RegularGrid grid) {
        return BlockSearch.run(
                limits, workload(grid), searcher -> new SimplexWalk(matrix, grid.resolution(), searcher).run());
    }

    /** The walk's cost goes by lines, and a line holds (n + r − 1) / (n − 1) points on average. */
    private static Workload workload(RegularGrid grid) {
        double linesPerPoint = grid.order() / (grid.order() + (double) grid.resolution());
        return new Workload(grid.logSize(), UNIT, SECONDS_PER_LINE * linesPerPoint);
    }
}
