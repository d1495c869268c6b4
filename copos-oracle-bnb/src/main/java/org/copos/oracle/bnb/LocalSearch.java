package org.copos.oracle.bnb;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.copos.api.oracle.OracleRequest;

/** Collects local minima, from the warm starts and from seeded starts. */
final class LocalSearch {
    private static final int FIRST_STARTS = 6;

    private final UnitMatrix matrix;
    private final OracleRequest request;
    private final Descent descent;
    private final Minima minima = new Minima();
    private final SplittableRandom random;
    private final double[] start;

    LocalSearch(UnitMatrix matrix, OracleRequest request) {
        this.matrix = matrix;
        this.request = request;
        descent = new Descent(matrix, request.stop());
        random = new SplittableRandom(request.seed());
        start = new double[matrix.order()];
    }

    Minima minima() {
        return minima;
    }

    /** Descends from the best vertex, the warm starts and a few random vertices. */
    void start() {
        int best = 0;
        for (int i = 1; i < start.length; i++) {
            best = matrix.source().get(i, i) < matrix.source().get(best, best) ? i : best;
        }
        fromVertex(best);
        for (double[] warm : request.warmStarts()) {
            polish(warm);
        }
        for (int k = 0; k < FIRST_STARTS && !request.stop().isRaised(); k++) {
            fromVertex(random.nextInt(start.length));
        }
    }

    /** Descends from the positive part of a point, if it has one. */
    void polish(double[] point) {
        for (double weight : point) {
            if (weight > 0) {
                descent.from(point);
                minima.offer(descent.point(), descent.value());
                return;
            }
        }
    }

    private void fromVertex(int vertex) {
        Arrays.fill(start, 0);
        start[vertex] = 1;
        polish(start);
    }
}
