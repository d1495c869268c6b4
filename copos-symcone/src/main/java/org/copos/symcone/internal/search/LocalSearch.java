package org.copos.symcone.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.ProductCone;
import org.copos.symcone.internal.algebra.Tolerances;

/** Finds local minima on the slice, by projected gradients with Barzilai–Borwein steps and exact line searches. */
public final class LocalSearch {
    public static final int FEW_STARTS = 4;

    private static final int MAX_STEPS = 2000;
    private static final double LONGEST_STEP = 1e4;

    private final Minimization search;
    private final ProductCone cone;
    private final SplittableRandom random;
    private int drawn;

    public LocalSearch(Minimization search) {
        this.search = search;
        cone = search.cone();
        random = new SplittableRandom(search.request().seed());
    }

    /** Descends from the points known so far, and then from random ones until the request is settled. */
    public void explore(int randomStarts) {
        search.points().forEach(this::descend);
        for (int k = 0; k < randomStarts && !search.isComplete(); k++) {
            descend(randomStart());
        }
    }

    /** Offers the search a local minimum near a point, which may lie off the slice. */
    public void descend(double[] start) {
        descend(start, MAX_STEPS);
    }

    public void descend(double[] start, int maxSteps) {
        double[] x = cone.projectOntoSlice(start);
        double[] gradient = search.times(x);
        double length = 1 / (1 + Vectors.norm(gradient));
        double stalled = Tolerances.STALLED * Math.min(search.accuracy(), Tolerances.COARSEST_DESCENT);
        try {
            for (int step = 0; step < maxSteps; step++) {
                search.step();
                double[] move = Vectors.plus(cone.projectOntoSlice(Vectors.plus(x, -length, gradient)), -1, x);
                double[] change = search.times(move);
                double slope = Vectors.dot(gradient, move);
                double curvature = Vectors.dot(change, move);
                if (slope >= 0) {
                    break;
                }
                double share = curvature > -slope ? -slope / curvature : 1;
                Kernels.addScaled(share, move, x);
                Kernels.addScaled(share, change, gradient);
                if (-share * (2 * slope + share * curvature) <= stalled) {
                    break;
                }
                length = Math.min(LONGEST_STEP, Vectors.dot(move, move) / Math.abs(curvature));
            }
        } finally {
            search.offer(x);
        }
    }

    /** In turn, an extreme point of a random factor, and a point that is spread over them all. */
    private double[] randomStart() {
        double[] x = new double[cone.dimension()];
        if (drawn++ % 2 == 0) {
            Part part = cone.parts().get(random.nextInt(cone.parts().size()));
            for (int i = part.start(); i < part.end(); i++) {
                x[i] = 100 * random.nextGaussian();
            }
            for (int i : part.identitySupport()) {
                x[i] += 1000;
            }
        } else {
            Arrays.setAll(x, i -> random.nextGaussian() / Math.sqrt(x.length));
        }
        return x;
    }
}
