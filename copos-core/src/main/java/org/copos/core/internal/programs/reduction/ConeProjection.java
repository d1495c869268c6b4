package org.copos.core.internal.programs.reduction;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.copos.api.Cone;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/**
 * Decides between a subspace L and its complement: either L has a positive member, or L⊥ has a nonnegative one other
 * than zero. It minimises ½‖(target − y)₊‖² over y in L by conjugate gradients. At the minimum the residual is the
 * projection of the target onto the nonnegative part of L⊥.
 */
final class ConeProjection {
    private static final int MAX_STEPS = 2000;
    private static final int STEPS_WITHOUT_GAIN = 150;

    /** How an entry of y is held to its target. */
    enum Hold {
        AT_LEAST,
        EQUAL,
        IGNORED
    }

    private final UnaryOperator<double[]> projection;
    private final double[] target;
    private final Hold[] holds;
    private final double[] member;

    /** The projection is the orthogonal one onto L. */
    ConeProjection(UnaryOperator<double[]> projection, double[] target, Hold[] holds) {
        this.projection = projection;
        this.target = target;
        this.holds = holds;
        member = new double[target.length];
    }

    /** A member of L whose entries are all above ½. */
    static Optional<double[]> positiveMember(int length, UnaryOperator<double[]> projection) {
        Hold[] holds = new Hold[length];
        Arrays.fill(holds, Hold.AT_LEAST);
        ConeProjection search =
                new ConeProjection(projection, Cone.orthant(length).identity(), holds);
        return Vectors.norm(search.residual(1e-9, 0.4, StopSignal.never())) < 0.5
                ? Optional.of(projection.apply(search.member))
                : Optional.empty();
    }

    /** Goes on until the residual lies in L⊥ to this relative accuracy, or is shorter than {@code negligible}. */
    double[] residual(double accuracy, double negligible, StopSignal stop) {
        double[] best = residualAt(member);
        double bestError = Double.POSITIVE_INFINITY;
        double[] direction = new double[member.length];
        double[] lastDescent = direction;
        for (int step = 0, idle = 0;
                step < MAX_STEPS && idle < STEPS_WITHOUT_GAIN && !stop.isRaised();
                step++, idle++) {
            double[] residual = residualAt(member);
            double length = Vectors.norm(residual);
            if (length < negligible) {
                return residual;
            }
            double[] descent = projection.apply(residual);
            double error = Vectors.norm(descent) / length;
            if (error < bestError) {
                best = residual;
                bestError = error;
                idle = 0;
            }
            // Past rounding level the iteration only amplifies noise.
            if (error <= accuracy || (bestError < 1e-13 && error > 100 * bestError)) {
                break;
            }
            double polakRibiere = step == 0
                    ? 0
                    : Vectors.dot(descent, Vectors.plus(descent, -1, lastDescent))
                            / Vectors.dot(lastDescent, lastDescent);
            direction = Vectors.plus(descent, Math.max(0, polakRibiere), direction);
            Kernels.addScaled(lineSearch(direction, Vectors.dot(descent, direction)), direction, member);
            lastDescent = descent;
        }
        return best;
    }

    /** Newton's method on a piecewise quadratic. The slope at 0 is given, as it cannot be summed accurately here. */
    private double lineSearch(double[] direction, double firstSlope) {
        double length = 0;
        for (int pass = 0; pass < 20; pass++) {
            double slope = firstSlope;
            double curvature = 0;
            for (int i = 0; i < member.length; i++) {
                double before = target[i] - member[i];
                double after = before - length * direction[i];
                boolean counts = counts(i, after);
                boolean counted = counts(i, before);
                slope += direction[i]
                        * (counts && counted ? -length * direction[i] : (counts ? after : 0) - (counted ? before : 0));
                curvature += counts ? direction[i] * direction[i] : 0;
            }
            if (curvature == 0 || Math.abs(slope) <= 1e-9 * Math.abs(firstSlope)) {
                break;
            }
            length += slope / curvature;
        }
        return length;
    }

    private boolean counts(int index, double shortfall) {
        return holds[index] == Hold.EQUAL || (holds[index] == Hold.AT_LEAST && shortfall > 0);
    }

    private double[] residualAt(double[] y) {
        double[] residual = new double[y.length];
        Arrays.setAll(residual, i -> counts(i, target[i] - y[i]) ? target[i] - y[i] : 0);
        return residual;
    }
}
