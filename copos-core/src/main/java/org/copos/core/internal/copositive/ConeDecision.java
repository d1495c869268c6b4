package org.copos.core.internal.copositive;

import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.exact.Fractions;
import org.copos.core.internal.exact.Point;
import org.copos.core.internal.exact.SmallIntegers;
import org.copos.core.internal.run.Candidate;
import org.copos.core.internal.run.Run;

/** Copositivity over any cone: a witness rounded from the oracle's point, or else the oracle's bound. */
public final class ConeDecision {

    private final ExactMatrix matrix;
    private final SymmetricMatrix scaled;
    private final Cone cone;
    private final Run run;

    public ConeDecision(ExactMatrix matrix, Cone cone, Run run) {
        this.matrix = matrix;
        this.cone = cone;
        this.run = run;
        scaled = Fractions.nearUnitSize(matrix);
    }

    public Decision decide() {
        int order = matrix.order();
        SignSearch search = SignSearch.of(scaled, cone, run);
        Candidate best = search.finding().best();
        Optional<Point> zero = Optional.empty();
        if (best.value() <= SignSearch.NEAR_ZERO * search.size()) {
            Point inner = Point.of(nudged(best));
            Optional<Point> witness = provedNear(inner, -1);
            if (witness.isPresent()) {
                return Decision.refuted(run, Evidence.PROVED, witness.get().dense(order));
            }
            if (search.foundNegative()
                    && cone.contains(inner.direction(order), 0)
                    && inner.valueOn(matrix).signum() < 0) {
                run.note("The witness lies in the cone as far as floating point can tell.");
                return Decision.refuted(run, Evidence.NUMERICAL, inner.dense(order));
            }
            zero = provedNear(Point.of(best.point()), 0);
        }
        Optional<List<Rational>> entries = zero.map(point -> point.dense(order));
        if (!search.supportsCopositive()) {
            run.note("No witness was found, and the oracle's bound does not rule one out.");
            return Decision.unknown(run, entries);
        }
        double tolerance = search.gap() == 0 ? 0 : Math.nextUp(Math.scalb(search.gap(), Fractions.exponent(matrix)));
        return Decision.bounded(run, search.finding().evidence(), tolerance, entries);
    }

    /** The point moved into the interior, as far as keeps half of its negative value. */
    private double[] nudged(Candidate best) {
        for (double step = 1; step > 1e-17 && best.value() < 0; step /= 2) {
            double[] moved = Vectors.plus(best.point(), step, cone.identity());
            if (scaled.quadraticForm(moved) <= best.value() / 2) {
                return moved;
            }
        }
        return best.point();
    }

    private Optional<Point> provedNear(Point start, int sign) {
        return SmallIntegers.near(
                start,
                point -> SmallIntegers.signOn(matrix, point) == sign
                        && cone.provablyContains(point.dense(matrix.order())),
                run.stop());
    }
}
