package org.copos.core.internal.cutting;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.LinearConstraint;
import org.jspecify.annotations.Nullable;

/**
 * One constraint of the master problem: normal·y ≥ bound, in natural units and with a normal of length 1 or 0. It is
 * the user's constraint gradient·x ≥ constant, divided by {@link #length}.
 */
final class Inequality {
    /** A coefficient below this share of its terms is what rounding left of a zero. */
    private static final double CANCELLED = 2e-15;

    /** Where an inequality comes from. */
    enum Kind {
        /** δᵀA(x)δ ≥ 0 for one point of a block. */
        CUT,
        LOWER_END,
        UPPER_END,
        /** A face of a polyhedral S. */
        WALL,
        /** A supporting half-space of any other S. */
        TANGENT
    }

    final Kind kind;
    /** The position of its block or linear constraint. */
    final int index;
    /** δ for a cut, and empty otherwise. */
    final double[] point;

    final double[] normal;
    final double bound;
    final double length;

    /** The last round in which it was new or active. */
    long lastUsed;

    private final @Nullable Block block;
    private double @Nullable [] terms;

    private Inequality(Kind kind, int index, @Nullable Block block, double[] point, double[] scaled, double constant) {
        this.kind = kind;
        this.index = index;
        this.block = block;
        this.point = point;
        double norm = Vectors.norm(scaled);
        length = norm > 0 ? norm : constant == 0 ? 1 : Math.abs(constant);
        normal = Vectors.scaled(1 / length, scaled);
        bound = constant / length;
    }

    /** gradient·x ≥ constant. */
    static Inequality linear(Kind kind, int index, double[] gradient, double constant, Units units) {
        return new Inequality(kind, index, null, new double[0], units.times(gradient), constant);
    }

    /** The one or two inequalities of a row. */
    static List<Inequality> ends(LinearConstraint row, int index, boolean wall, Units units) {
        List<Inequality> ends = new ArrayList<>();
        if (Double.isFinite(row.lower())) {
            ends.add(linear(wall ? Kind.WALL : Kind.LOWER_END, index, row.coefficients(), row.lower(), units));
        }
        if (Double.isFinite(row.upper())) {
            double[] gradient = Vectors.scaled(-1, row.coefficients());
            ends.add(linear(wall ? Kind.WALL : Kind.UPPER_END, index, gradient, -row.upper(), units));
        }
        return ends;
    }

    static Inequality cut(Block block, int index, double[] point, Units units) {
        double[] gradient = Vectors.scaled(-1, block.subgradient(new double[0], point));
        for (int i = 0; i < gradient.length; i++) {
            SymmetricMatrix matrix = block.coefficients().get(i);
            double size = Math.abs(gradient[i]);
            if (size > 0 && size < CANCELLED * matrix.maxAbs() && size < CANCELLED * absoluteForm(matrix, point)) {
                gradient[i] = 0;
            }
        }
        return new Inequality(
                Kind.CUT,
                index,
                block,
                point,
                units.times(gradient),
                -block.constant().quadraticForm(point));
    }

    boolean belongsToSet() {
        return kind == Kind.WALL || kind == Kind.TANGENT;
    }

    /** The distance by which y misses the half-space; negative inside. */
    double shortfall(double[] y) {
        return bound - Vectors.dot(normal, y);
    }

    /** For each entry of the normal, and last for the bound, the sum of the absolute terms that it was added from. */
    double[] terms(Units units) {
        if (terms == null) {
            terms = new double[normal.length + 1];
            for (int i = 0; i < normal.length; i++) {
                terms[i] = block == null
                        ? Math.abs(normal[i])
                        : absoluteForm(block.coefficients().get(i), point) * units.of(i) / length;
            }
            terms[normal.length] = block == null ? Math.abs(bound) : absoluteForm(block.constant(), point) / length;
        }
        return terms;
    }

    /** |δ|ᵀ|A||δ|. */
    private static double absoluteForm(SymmetricMatrix matrix, double[] point) {
        double[] sum = {0};
        if (matrix.isSparse()) {
            matrix.forEachNonzero((i, j, value) -> sum[0] += (i == j ? 1 : 2) * Math.abs(value * point[i] * point[j]));
            return sum[0];
        }
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j < point.length && point[i] != 0; j++) {
                sum[0] += point[j] == 0 ? 0 : Math.abs(matrix.get(i, j) * point[i] * point[j]);
            }
        }
        return sum[0];
    }
}
