package org.copos.core.internal.judge;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.ImpliedEqualities;
import org.copos.numerics.sparse.SparseVector;

/** A problem with the sizes that its tolerances are measured in. These take a pass over the data, so they are kept. */
public final class Measures {
    final SemiInfiniteProblem problem;
    final NaturalUnits units;

    /** See {@link NaturalOrigin}. The units are those about this point. */
    final double[] origin;

    private final Optional<CopositiveProgram> aboutOrigin;

    /** The bounds that rows and facets of one variable give. */
    private final double[] lowest;

    private final double[] highest;
    private final Map<Cone, ConeShape> shapes = new HashMap<>();

    public Measures(SemiInfiniteProblem problem) {
        this(problem, true);
    }

    /** Released results took their tolerances about 0, and are judged so. */
    public Measures(SemiInfiniteProblem problem, boolean findsOrigin) {
        this.problem = problem;
        if (problem instanceof CopositiveProgram program) {
            NaturalUnits written = NaturalUnits.of(program);
            origin = findsOrigin ? new NaturalOrigin(program).find(written) : new double[problem.dimension()];
            aboutOrigin =
                    Vectors.norm(origin) > 0 ? Optional.of(NaturalOrigin.about(origin, program)) : Optional.empty();
            units = aboutOrigin.map(NaturalUnits::of).orElse(written);
        } else {
            origin = new double[problem.dimension()];
            aboutOrigin = Optional.empty();
            units = NaturalUnits.asWritten(problem);
        }
        highest = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(problem.dimension())
                .toArray();
        lowest = Vectors.scaled(-1, highest);
        Feasibility.linearRows(problem)
                .filter(row -> row.variables().length == 1 && row.values()[0] != 0)
                .forEach(row -> {
                    int i = row.variables()[0];
                    double[] ends = {row.lower() / row.values()[0], row.upper() / row.values()[0]};
                    lowest[i] = Math.max(lowest[i], Math.min(ends[0], ends[1]));
                    highest[i] = Math.min(highest[i], Math.max(ends[0], ends[1]));
                });
    }

    public NaturalUnits units() {
        return units;
    }

    public double[] origin() {
        return origin;
    }

    /** Whether the problem as written would do no better. */
    public boolean isNearWritten() {
        return aboutOrigin.isEmpty() && units.isNearWritten();
    }

    /** With other cones for the blocks, such as their faces. */
    NaturalUnits unitsOn(IntFunction<Cone> cones) {
        return NaturalUnits.of(aboutOrigin.orElse((CopositiveProgram) problem), cones);
    }

    /** What rounding may add to the violation of a row. */
    double rounding(LinearConstraint row, double[] x) {
        LinearConstraint moved = aboutOrigin.isEmpty() ? row : TranslatedSet.about(row, origin);
        return rounding(AbsoluteSums.ofEnds(moved), SparseVector.of(row), x);
    }

    /** The same for a block. */
    double rounding(Block block, double[] x) {
        SymmetricMatrix constant = aboutOrigin.isEmpty() ? block.constant() : Accurate.slack(block, origin);
        return rounding(constant.maxAbs(), AbsoluteSums.ofCoefficients(block), x);
    }

    /** An offset or a big M that cancels at the origin excuses only the spacing of the floats there. */
    private double rounding(double constant, SparseVector coefficients, double[] x) {
        return Termination.rounding(constant, coefficients, units.variables(), fromOrigin(x))
                + CheckTolerances.SPACING * coefficients.absoluteDot(origin);
    }

    /** The upper end of the optimum that a feasible point gives. */
    public double upperEnd(double[] x, double[] multipliers) {
        return Accurate.objective(problem, x)
                + Feasibility.worthOfMisses(problem, x, multipliers, Math.min(1, units.objective()));
    }

    /** x − origin, which may be x itself. */
    public double[] fromOrigin(double[] x) {
        return aboutOrigin.isEmpty() ? x : Vectors.plus(x, -1, origin);
    }

    public Termination termination(double eps) {
        return problem instanceof CopositiveProgram program
                ? Termination.of(program, units, eps)
                : Termination.absolute(eps);
    }

    /** Whether x meets the linear constraints and lies in S, as a feasible point must. */
    public boolean meetsLinearPart(double[] x) {
        return isInSet(x) && problem.linearConstraints().stream().allMatch(row -> holds(row, x));
    }

    /** To rounding, but to no more than that of terms of natural size: large entries that cancel excuse nothing. */
    boolean holds(LinearConstraint row, double[] x) {
        return Feasibility.holds(row, x)
                && isWithin(CheckTolerances.SIGNIFICANT, row, x)
                && Accurate.excess(row, x) <= rounding(row, x);
    }

    /**
     * Whether a row misses by at most this share of each term, or moving its variables by that share within their
     * bounds would mend it. A big M on a variable at its bound then excuses nothing.
     */
    public boolean isWithin(double share, LinearConstraint row, double[] x) {
        SparseVector entries = SparseVector.of(row);
        // A variable that is outside its bounds by rounding may not lend that to a big M.
        double returned = 0;
        for (int k = 0; k < entries.size() && entries.size() > 1; k++) {
            int i = entries.indices()[k];
            returned += entries.values()[k] * (Math.max(lowest[i], Math.min(highest[i], x[i])) - x[i]);
        }
        double below = Math.max(0, -returned) - Accurate.beyond(entries, x, row.lower());
        double above = Math.max(0, returned) + Accurate.beyond(entries, x, row.upper());
        double excess = Math.max(below, above);
        double side = below > above ? 1 : -1;
        double least = Double.POSITIVE_INFINITY;
        double mended = 0;
        for (int k = 0; k < entries.size() && excess > 0; k++) {
            int i = entries.indices()[k];
            double coefficient = entries.values()[k];
            double unit = units.variables()[i];
            // A big M may have made the unit large. Only an equality, or a zero, needs it.
            double floor = Math.min(unit, x[i] == 0 || row.lower() == row.upper() ? Math.max(1, 1e-6 * unit) : 1);
            double move = share * Math.max(Math.abs(x[i]), floor);
            double room = row.lower() == row.upper()
                    ? Math.min(highest[i] - x[i], x[i] - lowest[i])
                    : side * coefficient > 0 ? highest[i] - x[i] : x[i] - lowest[i];
            least = Math.min(least, Math.abs(coefficient) * move);
            mended += Math.abs(coefficient) * Math.max(0, Math.min(move, room));
        }
        return excess <= Math.max(least, mended);
    }

    /** To rounding, as for a row. */
    boolean isInSet(double[] x) {
        Projection set = problem.set();
        return set.asPolyhedron()
                .map(facets -> facets.stream().allMatch(facet -> holds(facet, x)))
                .orElseGet(
                        () -> SetGeometry.isNear(set, x, Math.min(Vectors.norm(x), Vectors.norm(units.variables()))));
    }

    /** A block in natural units. */
    public Block block(int index) {
        Block block = (Block) problem.constraints().get(index);
        return NaturalUnits.scaled(block, block.cone(), units.coordinates()[index]);
    }

    /** How far a point of a block is from a cone, in natural units: see {@link ConeDistance}. */
    public double distance(int index, Cone cone, double[] point) {
        return coneDistance(index, cone, point).length;
    }

    ConeDistance coneDistance(int index, Cone cone, double[] point) {
        return new ConeDistance(point, shapeOf(cone), units.coordinates()[index]);
    }

    /** A face's rows are computed, and rounding may leave them nearly dependent, so each counts alone. */
    boolean isOnFace(int index, Cone face, double[] point) {
        return Double.isFinite(ConeDistance.miss(point, shapeOf(face), units.coordinates()[index]));
    }

    private ConeShape shapeOf(Cone cone) {
        return shapes.computeIfAbsent(cone, key -> ImpliedEqualities.stated(ConeShape.of(key)));
    }
}
