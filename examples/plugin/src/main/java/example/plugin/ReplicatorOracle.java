package example.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.Evidence;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;

/**
 * Replicator dynamics from several starts. With the payoff matrix P = max(Q)·E − Q, which is nonnegative, the step
 * x_i ← x_i (Px)_i / xᵀPx stays on the simplex and never raises xᵀQx. It finds local minima, so it promises nothing.
 */
public final class ReplicatorOracle implements Oracle {
    private static final int STARTS = 10;
    private static final int STEPS = 500;

    @Override
    public String id() {
        return "replicator";
    }

    @Override
    public String description() {
        return "replicator dynamics from several starts; a local search with no guarantee";
    }

    @Override
    public Offer assess(OracleRequest request) {
        return request.simplexMatrix()
                .map(matrix -> Offer.of(Guarantee.NONE, 1e-9 * STARTS * STEPS * matrix.order() * matrix.order()))
                .orElse(Offer.decline("it works on the simplex only"));
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        SymmetricMatrix matrix = request.simplexMatrix().orElseThrow();
        SplittableRandom random = new SplittableRandom(request.seed());
        List<double[]> points = new ArrayList<>();
        do {
            points.add(descend(
                    matrix, normalised(random.doubles(matrix.order(), 0.1, 1).toArray()), request.stop()));
        } while (points.size() < STARTS && !request.stop().isRaised());
        points.sort(Comparator.comparingDouble(matrix::quadraticForm));
        // A weak bound is still a bound: where it meets the value, copos reports the minimum as found.
        return OracleAnswer.of(points)
                .withLowerBound(QuadraticSubproblem.simplexLowerBound(matrix), Evidence.NUMERICAL)
                .withStopped(request.stop().isRaised());
    }

    private static double[] descend(SymmetricMatrix matrix, double[] start, StopSignal stop) {
        double[] x = start;
        for (int step = 0; step < STEPS && !stop.isRaised(); step++) {
            double[] grown = matrix.times(x);
            for (int i = 0; i < x.length; i++) {
                grown[i] = x[i] * Math.max(0, matrix.max() - grown[i]);
            }
            if (Arrays.stream(grown).sum() == 0) {
                break;
            }
            x = normalised(grown);
        }
        return x;
    }

    private static double[] normalised(double[] x) {
        double sum = Arrays.stream(x).sum();
        return Arrays.stream(x).map(entry -> entry / sum).toArray();
    }
}
