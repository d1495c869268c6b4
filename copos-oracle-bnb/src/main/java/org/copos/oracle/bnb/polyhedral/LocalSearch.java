package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.StopSignal;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.lp.Tableau;

/** Finds good points, with no claim about them. An instance is for one thread. */
final class LocalSearch {
    private static final int WARM_STARTS = 8;
    private static final int KICK_LENGTH = 3;
    private static final int SAMPLES = 3;

    /** So many descents that end alike suggest that there is one local minimum. */
    private static final int AGREEING = 3;

    private final PreparedCone cone;
    private final double[][] form;
    private final Incumbents incumbents;
    private final StopSignal stop;
    private final SplittableRandom random;
    private final double[] origin;

    /** How many descents there have been, if all ended at the last value; else −1. */
    private int agreeing;

    private double lastValue;

    /** The form is Q in the search's coordinates, scaled to entries of at most 1. */
    LocalSearch(PreparedCone cone, double[][] form, Incumbents incumbents, StopSignal stop, long seed) {
        this.cone = cone;
        this.form = form;
        this.incumbents = incumbents;
        this.stop = stop;
        random = new SplittableRandom(seed);
        origin = new double[cone.size];
    }

    /** Descends from the warm starts that lie in the cone, and from random vertices. */
    void start(OracleRequest request) {
        List<double[]> starts = request.warmStarts();
        int descents = 0;
        for (double[] start : starts) {
            double[] point = cone.fromCaller(start);
            incumbents.offer(point);
            if (descents < WARM_STARTS
                    && !stop.isRaised()
                    && request.subproblem().contains(start, Tolerances.NOISE)) {
                descend(new Descent(new Tableau(cone.simplex), point, origin, form, cone.partners));
                descents++;
            }
        }
        agreeing = 0;
        int restarts = AGREEING + 1 + Math.min(10, cone.slice.dimension() / 4);
        for (int k = 0; k < restarts && (k == 0 || !stop.isRaised()) && agreeing < AGREEING; k++) {
            roundAndDescend(random.doubles(cone.size).toArray(), k < AGREEING ? 0 : 2);
        }
    }

    /** Descends from a relaxation's mean, and from points drawn about it. */
    void round(Moments moments) {
        roundAndDescend(moments.means(), 0);
        for (int k = 0; k < SAMPLES && !moments.isNearlyPoint() && !stop.isRaised(); k++) {
            roundAndDescend(moments.sample(random), 1);
        }
    }

    /** Goes to a vertex that leans to the large entries of a guide and keeps the pairs, and descends from there. */
    private void roundAndDescend(double[] guide, int kicks) {
        Tableau face = new Tableau(cone.simplex);
        double[] cost = new double[cone.size];
        Arrays.setAll(cost, j -> 0.5 - guide[j]);
        face.minimize(cost);
        for (int j = cone.conflict(face.vertex(), Tolerances.NOISE);
                j >= 0;
                j = cone.conflict(face.vertex(), Tolerances.NOISE)) {
            Tableau other = new Tableau(face);
            if (!face.fixAtZero(j)) {
                face = other;
                if (!Arrays.stream(cone.partners[j]).allMatch(other::fixAtZero)) {
                    return;
                }
            }
            face.minimize(cost);
        }
        Descent descent = new Descent(new Tableau(cone.simplex), face.vertex(), origin, form, cone.partners);
        descend(descent);
        for (int kick = 0; kick < kicks && descent.edges() > 0 && !stop.isRaised(); kick++) {
            for (int step = 0; step < KICK_LENGTH; step++) {
                descent.jumpAlong(random.nextInt(descent.edges()));
            }
            descend(descent);
        }
    }

    /** Descends from a point of the search's slice that keeps the pairs. */
    void improve(double[] coordinates) {
        incumbents.offer(coordinates);
        double[] point = coordinates.clone();
        double factor = cone.greatestTotal / cone.totalAt(coordinates);
        Arrays.setAll(point, j -> point[j] > Tolerances.ZERO ? factor * point[j] : 0);
        descend(new Descent(new Tableau(cone.simplex), point, origin, form, cone.partners));
    }

    private void descend(Descent descent) {
        descent.settleBasis();
        int jumps = 0;
        do {
            descent.run(stop);
        } while (jumps++ < 10 * cone.size && !stop.isRaised() && descent.jump());
        incumbents.offer(descent.coordinates());
        boolean isSame = agreeing == 0 || Math.abs(descent.value() - lastValue) <= Tolerances.ZERO;
        agreeing = isSame && agreeing >= 0 ? agreeing + 1 : -1;
        lastValue = descent.value();
    }
}
