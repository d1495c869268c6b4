package org.copos.oracle.bnb;

import org.copos.api.Evidence;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;

/** One call of the oracle: local search, then a proof that nothing lies further than the tolerance below it. */
final class Minimization {
    private final UnitMatrix matrix;
    private final OracleRequest request;
    private final LocalSearch local;
    private final double tolerance;
    private final double cutoff;
    private long nodes;

    Minimization(UnitMatrix matrix, OracleRequest request) {
        this.matrix = matrix;
        this.request = request;
        local = new LocalSearch(matrix, request);
        tolerance = request.accuracy() == 0 ? 1e-9 : Math.max(2e-13, matrix.lengthToUnit(request.accuracy()));
        cutoff = request.cutoff().isPresent() ? matrix.toUnit(request.cutoff().getAsDouble()) : Double.NaN;
    }

    OracleAnswer run() {
        local.start();
        double floor = QuadraticSubproblem.simplexLowerBound(matrix.source());
        int order = matrix.order();
        int proved = 0;
        while (true) {
            double best = local.minima().bestValue();
            if (request.cutoff().isPresent()
                    && matrix.source().quadraticForm(local.minima().point(0))
                            < request.cutoff().getAsDouble()) {
                return answer(floor, false);
            }
            double threshold = (cutoff < best ? cutoff : best) - 0.75 * tolerance;
            if (threshold <= 0) {
                return answer(floor, false);
            }
            double[][] shifted = new double[order][order];
            for (int i = 0; i < order; i++) {
                matrix.copyRow(i, shifted[i]);
                for (int j = 0; j < order; j++) {
                    shifted[i][j] -= threshold;
                }
            }
            SupportSearch search = new SupportSearch(shifted, tolerance / 4, request.stop());
            while (proved < order && search.exhaust(proved)) {
                proved++;
            }
            nodes += search.nodes();
            if (proved == order) {
                return answer(Math.max(floor, matrix.boundFromUnit(threshold - tolerance / 8)), false);
            }
            double[] witness = search.witness();
            if (witness == null) {
                return answer(floor, true);
            }
            local.polish(witness);
        }
    }

    private OracleAnswer answer(double bound, boolean stopped) {
        double value = matrix.source().quadraticForm(local.minima().point(0));
        return OracleAnswer.of(local.minima().points())
                .withLowerBound(Math.min(bound, value), Evidence.NUMERICAL)
                .withStopped(stopped)
                .withWork(nodes);
    }
}
