package org.copos.core.internal.matrices.copositive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.matrices.exact.ActiveRows;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.matrices.exact.Point;
import org.copos.core.internal.matrices.exact.SmallIntegers;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Run;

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
        Optional<Point> zero = Optional.empty();
        if (search.finding().value() <= SignSearch.NEAR_ZERO * search.size()) {
            Candidate best = search.finding().best();
            double[] inner = hasRows(cone) ? best.point() : nudged(best);
            Optional<Point> witness = provedNear(inner, -1);
            if (witness.isPresent()) {
                return Decision.refuted(run, Evidence.PROVED, witness.get().dense(order));
            }
            Point rough = Point.of(inner);
            if (search.foundNegative()
                    && seemsToContain(cone, rough.direction(order))
                    && rough.valueOn(matrix).signum() < 0) {
                run.note("The witness lies in the cone as far as floating point can tell.");
                return Decision.refuted(run, Evidence.NUMERICAL, rough.dense(order));
            }
            zero = provedNear(best.point(), 0);
        } else if (search.finding().lowerBound() == Double.POSITIVE_INFINITY) {
            run.note("The cone holds no point but 0, so every matrix is copositive on it.");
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

    /** Whether a point whose largest entry is 1 lies in the cone. No point in doubles need meet an equation exactly. */
    public static boolean seemsToContain(Cone cone, double[] point) {
        return cone.contains(point, hasRows(cone) ? SignSearch.ROW_ROUNDING : 0);
    }

    private static boolean hasRows(Cone cone) {
        return cone instanceof PolyhedralCone || cone instanceof ConeSection;
    }

    /** Small integers near x, in the cone, at which the form has this sign. */
    private Optional<Point> provedNear(double[] x, int sign) {
        double[] start = x;
        UnaryOperator<Point> onto = point -> point;
        if (cone instanceof PolyhedralCone polyhedral) {
            start = Arrays.stream(x)
                    .map(entry -> entry > SignSearch.ROW_ROUNDING ? entry : 0)
                    .toArray();
            ActiveRows rows = ActiveRows.at(polyhedral, start);
            onto = point -> rows.onto(point, run.stop());
        }
        Predicate<Point> serves = point -> point.support().length > 0
                && SmallIntegers.signOn(matrix, point) == sign
                && cone.provablyContains(point.dense(matrix.order()));
        try {
            return SmallIntegers.near(Point.of(start), onto.andThen(serves::test)::apply, run.stop())
                    .map(onto);
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }
}
