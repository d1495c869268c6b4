package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.core.internal.judge.Accurate;
import org.copos.numerics.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * One constraint of the master problem: normal·y ≥ bound, in natural units and with a normal of length 1 or 0. It is
 * the user's constraint gradient·x ≥ constant, divided by {@link #length}.
 */
final class Inequality {
    /** Where an inequality comes from. */
    enum Kind {
        /** δᵀA(x)δ ≥ 0 for one point of a block. */
        CUT,
        LOWER_END,
        UPPER_END,
        /** A face of a polyhedral S. */
        FACET,
        /** A supporting half-space of any other S. */
        TANGENT
    }

    final Kind kind;
    /** The position of its block or linear constraint. */
    final int index;
    /** δ for a cut, and empty otherwise. */
    final double[] point;

    final SparseVector normal;
    final double bound;
    final double length;

    /** The last round in which it was new or active. */
    long lastUsed;

    /** How far inside the master must stay, in the user's units. It plays no part in a bound. */
    double margin;

    private final @Nullable Block block;
    private @Nullable SparseVector terms;

    private Inequality(
            Kind kind, int index, @Nullable Block block, double[] point, SparseVector scaled, double constant) {
        this.kind = kind;
        this.index = index;
        this.block = block;
        this.point = point;
        double norm = scaled.norm();
        length = norm > 0 ? norm : constant == 0 ? 1 : Math.abs(constant);
        normal = scaled.scaled(1 / length);
        bound = constant / length;
    }

    /** gradient·x ≥ constant. */
    static Inequality linear(Kind kind, int index, SparseVector gradient, double constant, Units units) {
        return new Inequality(kind, index, null, new double[0], units.times(gradient), constant);
    }

    /** The same for a tangent of one member of a family. */
    static Inequality tangent(int family, double[] member, SparseVector gradient, double constant, Units units) {
        return new Inequality(Kind.CUT, family, null, member, units.times(gradient), constant);
    }

    /** The one or two inequalities of a row. */
    static List<Inequality> ends(LinearConstraint row, int index, boolean facet, Units units) {
        List<Inequality> ends = new ArrayList<>();
        if (Double.isFinite(row.lower())) {
            ends.add(linear(facet ? Kind.FACET : Kind.LOWER_END, index, SparseVector.of(row), row.lower(), units));
        }
        if (Double.isFinite(row.upper())) {
            SparseVector gradient = SparseVector.of(row).scaled(-1);
            ends.add(linear(facet ? Kind.FACET : Kind.UPPER_END, index, gradient, -row.upper(), units));
        }
        return ends;
    }

    static Inequality cut(Block block, int index, double[] point, Units units) {
        int[] variables = block.variables();
        double[] gradient = new double[variables.length];
        for (int k = 0; k < gradient.length; k++) {
            SymmetricMatrix matrix = block.coefficients().get(variables[k]);
            gradient[k] = matrix.quadraticForm(point);
            double size = Math.abs(gradient[k]) / Tolerances.ROUNDING;
            // What rounding left of a zero would pass for a way to satisfy the cut.
            if (size > 0 && size < matrix.maxAbs() && size < AbsoluteSums.ofForm(matrix, point)) {
                gradient[k] = 0;
            }
        }
        double constant = block.constant().quadraticForm(point);
        if (Math.abs(constant) < Tolerances.CANCELLING * block.constant().maxAbs()) {
            constant = Accurate.form(block.constant(), point);
        }
        return new Inequality(
                Kind.CUT, index, block, point, units.times(new SparseVector(variables, gradient)), -constant);
    }

    /** The cuts among some weighted inequalities, for each block. */
    static List<Map<Inequality, Double>> cutsByBlock(Map<Inequality, Double> weights, int blocks) {
        List<Map<Inequality, Double>> groups = Stream.<Map<Inequality, Double>>generate(LinkedHashMap::new)
                .limit(blocks)
                .toList();
        weights.forEach((inequality, weight) -> {
            if (inequality.kind == Kind.CUT) {
                groups.get(inequality.index).put(inequality, weight);
            }
        });
        return groups;
    }

    boolean belongsToSet() {
        return kind == Kind.FACET || kind == Kind.TANGENT;
    }

    /** The distance by which y misses the half-space; negative inside. */
    double shortfall(double[] y) {
        return bound + margin / length - normal.dot(y);
    }

    /** For each entry of the normal, and at the next index for the bound, the sum of the absolute terms behind it. */
    SparseVector terms(Units units) {
        if (terms == null) {
            double[] sizes = new double[normal.size()];
            Arrays.setAll(
                    sizes,
                    k -> block == null
                            ? Math.abs(normal.values()[k])
                            : AbsoluteSums.ofForm(block.coefficients().get(normal.indices()[k]), point)
                                    * units.of(normal.indices()[k])
                                    / length);
            terms = new SparseVector(normal.indices(), sizes)
                    .append(
                            units.dimension(),
                            block == null ? Math.abs(bound) : AbsoluteSums.ofForm(block.constant(), point) / length);
        }
        return terms;
    }
}
