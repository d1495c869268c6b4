package org.copos.core.internal.qp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.sparse.SparseVector;

/**
 * A finite box that holds every point as good as the best one, for a set that is unbounded or far too wide. A point
 * outside the box |x_j| ≤ R_j is R·y/τ, for 0 &lt; τ ≤ 1 and y on a facet of the unit cube. There τ²(cost − best) is a
 * form in (y, τ), and each facet is a bounded program whose minimum must be positive. For a large R it is, if Q is
 * strictly copositive on the recession cone. Otherwise its minimiser may lead to a better point, or be a ray.
 */
final class Radius {
    private static final int ROUNDS = 4;

    /** The minimum on a facet must be this share of the largest coefficient, far above the search's rounding. */
    private static final double POSITIVE = 1e-5;

    private final Model model;
    private final Incumbent incumbent;
    private final Box box;

    /** Powers of two, so that scaling by them is exact. */
    private final double[] radii;

    private final BitSet wide = new BitSet();

    /** A variable's unit is its best value, or what changes the cost by its own size. */
    private Radius(Incumbent incumbent, Box box, double factor) {
        this.incumbent = incumbent;
        this.box = box;
        model = incumbent.model;
        double[] x = incumbent.point().orElseThrow();
        double size = Math.max(model.costTerms(x), 1e9 * model.judge.allowedGap(new double[x.length]));
        double[] extents = box.extents();
        radii = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double unit =
                    Math.min(Math.sqrt(size / Math.abs(model.quadratic[j].get(j))), size / Math.abs(model.linear[j]));
            double radius = factor * Math.max(Math.abs(x[j]), unit > 0 && Double.isFinite(unit) ? unit : 1);
            double extent = extents[j];
            wide.set(j, extent > 16 * radius);
            radii[j] = Math.scalb(2.0, Math.getExponent(wide.get(j) ? radius : extent == 0 ? 1 : extent));
        }
    }

    /** Empty if no smaller box was shown to do. There must be a best point. */
    static Optional<Box.Narrowed> apply(Incumbent incumbent, Box given, Run run) {
        Box box = belowBest(incumbent, given);
        for (int round = 0; round < ROUNDS && !incumbent.isFinal() && !box.isEmpty(); round++) {
            Radius radius = new Radius(incumbent, box, 4 * Math.pow(8, round));
            if (radius.wide.stream().allMatch(j -> radius.isClear(j, -1, run) && radius.isClear(j, 1, run))) {
                radius.wide.stream().forEach(j -> {
                    double end = incumbent.model.whole.get(j) ? Math.floor(radius.radii[j]) : radius.radii[j];
                    box.lower()[j] = Math.max(box.lower()[j], -end);
                    box.upper()[j] = Math.min(box.upper()[j], end);
                });
                break;
            }
        }
        return given.free().anyMatch(j -> box.width(j) < given.width(j) / 16)
                ? Optional.of(new Box.Narrowed(box))
                : Optional.empty();
    }

    /** Bounds the variables that only cost, such as slacks, by what the least value of the products leaves them. */
    private static Box belowBest(Incumbent incumbent, Box given) {
        Model model = incumbent.model;
        double[] extents = given.extents();
        double products = IntStream.range(0, model.variables)
                .filter(j -> model.quadratic[j].size() > 0)
                .mapToDouble(j -> extents[j] * model.quadratic[j].absoluteDot(extents))
                .sum();
        Box box = given.copy();
        Propagation.narrow(
                model, box, SparseVector.of(model.linear), incumbent.cost().high() + 2 * products);
        return box;
    }

    /** Whether no point as good as the best is furthest out in variable j, on this side. */
    private boolean isClear(int j, int side, Run run) {
        if (side * (side < 0 ? box.lower() : box.upper())[j] <= radii[j]) {
            return true;
        }
        QuadraticProgram facet = facet(j, side);
        double margin = POSITIVE * facet.quadratic().maxAbs();
        Incumbent far =
                new Incumbent(new Model(facet), DoubleDouble.of(margin), OptionalDouble.of(margin / 2), run.stop());
        Tree tree = new Tree(far, run, false);
        if (tree.search().signum() > 0 && tree.evidence() == Evidence.NUMERICAL) {
            return true;
        }
        far.point().ifPresent(point -> {
            double[] direction = new double[model.variables];
            Arrays.setAll(direction, k -> radii[k] * point[k]);
            incumbent.offerRay(incumbent.point().orElseThrow(), direction);
            incumbent.improve(Vectors.scaled(1 / Math.max(point[model.variables], 1e-3), direction));
        });
        return false;
    }

    /** The variable τ comes last. Far bounds are left out, which only adds points. */
    private QuadraticProgram facet(int j, int side) {
        int size = model.variables;
        double best = Math.nextUp(incumbent.cost().high());
        QuadraticProgram.Builder builder = QuadraticProgram.minimize(SymmetricMatrix.of(
                size + 1,
                (a, b) -> b < size
                        ? model.quadratic[a].get(b) * radii[a] * radii[b]
                        : a < size ? model.linear[a] * radii[a] / 2 : -best));
        double[] lower = new double[size + 1];
        double[] upper = new double[size + 1];
        upper[size] = 1;
        for (int k = 0; k < size; k++) {
            lower[k] = k == j ? side : box.lower()[k] >= 0 ? 0 : -1;
            upper[k] = k == j ? side : box.upper()[k] <= 0 ? 0 : 1;
            addRows(
                    builder,
                    SparseVector.unit(k, 1),
                    box.lower()[k] == 0 ? Double.NEGATIVE_INFINITY : box.lower()[k],
                    box.upper()[k] == 0 ? Double.POSITIVE_INFINITY : box.upper()[k]);
        }
        for (int i = 0; i < model.rows.length; i++) {
            addRows(builder, model.rows[i], model.end(i, -1), model.end(i, 1));
        }
        return builder.lower(lower).upper(upper).build();
    }

    private void addRows(QuadraticProgram.Builder builder, SparseVector row, double low, double high) {
        int size = model.variables;
        double[] entries = row.toDense(size + 1);
        Arrays.setAll(entries, k -> k < size ? entries[k] * radii[k] : 0);
        double far = 16 * row.absoluteDot(radii);
        if (Math.abs(high) <= far) {
            entries[size] = -high;
            builder.subjectTo(LinearConstraint.between(low == high ? 0 : Double.NEGATIVE_INFINITY, entries, 0));
        }
        if (Math.abs(low) <= far && low != high) {
            entries[size] = -low;
            builder.subjectTo(LinearConstraint.atLeast(entries, 0));
        }
    }
}
