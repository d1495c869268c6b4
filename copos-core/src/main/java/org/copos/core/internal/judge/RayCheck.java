package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.sparse.SparseVector;

/** Checks that the objective falls along a direction d, and that no constraint ever stops it. */
public final class RayCheck {
    private static final String NAME = "ray";
    /** The share of its own terms by which each entry may be off. A fixed tolerance would miss a distant optimum. */
    private static final double ROUNDING = 1e-10;

    private static final String ROUNDED_DATA = "the data count only to a relative 1e-10";
    private static final double SURELY_POSITIVE = 1e-6;
    /** Well above any scaled term. */
    private static final double CAP = 4;

    private static final double FAR = 1e60;

    private RayCheck() {}

    public static Checks check(SemiInfiniteProblem problem, double[] x, double[] ray, Run run) {
        return check(new Measures(problem), x, ray, run);
    }

    public static Checks check(Measures measures, double[] x, double[] ray, Run run) {
        if (!(measures.problem instanceof CopositiveProgram program)) {
            return verdict(Checks.Outcome.UNCONFIRMED, "a ray can be checked only for a copositive program");
        }
        double[] cost = program.cost();
        double slope = program.objective(ray);
        if (!(slope < -ROUNDING * AbsoluteSums.ofProduct(program.cost(), ray))) {
            return verdict(Checks.Outcome.FAILED, "the objective does not fall along it");
        } else if (!program.linearConstraints().stream().allMatch(row -> keeps(row, ray, ROUNDING))) {
            return verdict(Checks.Outcome.FAILED, "it leaves a linear constraint");
        } else if (!staysIn(program.set(), x, ray)) {
            return verdict(Checks.Outcome.FAILED, "it leaves S");
        }
        boolean exactRows = Feasibility.linearRows(program).allMatch(row -> keeps(row, ray, CheckTolerances.SUM));
        Checks blocks = exactRows ? Checks.NONE : Checks.NONE.assuming(ROUNDED_DATA);
        for (int k = 0; k < program.constraints().size() && !blocks.refuted(); k++) {
            blocks = blocks.and(doubtsAbout(measures.block(k), k, cost, ray, run));
        }
        if (!blocks.refuted()
                && coefficientSizes(program, measures)
                        .anyMatch(sizes -> roundingCouldHideEnd(sizes, cost, ray, slope))) {
            return verdict(
                    Checks.Outcome.UNCONFIRMED, "its entries are so large that rounding could hide where it ends");
        }
        return blocks.items().isEmpty()
                ? verdict(
                                Checks.Outcome.PASSED,
                                "the objective has the slope " + slope + " along it, and it keeps every constraint, to "
                                        + ROUNDING + " of the terms")
                        .and(blocks)
                : blocks;
    }

    /** For each block, linear constraint and face of S, the size of each variable's coefficient. */
    private static Stream<SparseVector> coefficientSizes(CopositiveProgram program, Measures measures) {
        Stream<LinearConstraint> rows = Feasibility.linearRows(program);
        return Stream.concat(
                IntStream.range(0, program.constraints().size())
                        .mapToObj(measures::block)
                        .map(AbsoluteSums::ofCoefficients),
                rows.map(SparseVector::of));
    }

    /** Whether the miss that a constraint is allowed could buy much of the objective's fall, at its lowest price. */
    private static boolean roundingCouldHideEnd(SparseVector sizes, double[] cost, double[] ray, double slope) {
        double price = IntStream.range(0, sizes.size())
                .mapToDouble(k -> Math.abs(cost[sizes.indices()[k]] / sizes.values()[k]))
                .filter(ratio -> ratio > 0)
                .min()
                .orElse(0);
        return price * ROUNDING * sizes.absoluteDot(ray) > -slope / 10;
    }

    private static boolean keeps(LinearConstraint row, double[] ray, double share) {
        double change = row.valueAt(ray);
        return Math.abs(change) <= share * SparseVector.of(row).absoluteDot(ray)
                || Double.isInfinite(change > 0 ? row.upper() : row.lower());
    }

    private static boolean staysIn(Projection set, double[] x, double[] ray) {
        Optional<List<LinearConstraint>> faces = set.asPolyhedron();
        if (faces.isPresent()) {
            return faces.get().stream().allMatch(face -> keeps(face, ray, ROUNDING));
        }
        double[] distant = Vectors.plus(x, FAR / Vectors.norm(ray), ray);
        return Double.isInfinite(set.farthestFrom(x))
                && Vectors.norm(Vectors.plus(set.project(distant), -1, distant)) <= ROUNDING * FAR;
    }

    /** Nothing if Σ d_i A_i is copositive. */
    private static Checks doubtsAbout(Block block, int index, double[] cost, double[] ray, Run run) {
        int order = block.order();
        double[][] terms = new double[order][order];
        for (int k : block.variables()) {
            double size = Math.abs(ray[k]);
            block.coefficients().get(k).forEachNonzero((i, j, value) -> {
                terms[i][j] += size * Math.abs(value);
                terms[j][i] = terms[i][j];
            });
        }
        SymmetricMatrix change =
                Accurate.slack(new Block(SymmetricMatrix.zero(order), block.coefficients(), block.cone()), ray);
        if ((block.cone().isOrthant() || block.cone() instanceof PolyhedralCone) && change.min() >= 0) {
            return Checks.NONE;
        }
        boolean orthant = block.cone().isOrthant();
        // On the orthant a positive entry off the diagonal does no harm. It must not set a row's scale, and lowering
        // it to above the whole diagonal leaves the minimum as it is.
        change.forEachNonzero((i, j, value) -> {
            if (orthant && i != j && value > SURELY_POSITIVE * terms[i][j]) {
                terms[i][j] = 0;
                terms[j][i] = 0;
            }
        });
        double[] scales = scalesFor(terms, orthant);
        SymmetricMatrix scaled =
                SymmetricMatrix.of(order, (i, j) -> Math.min(CAP, change.get(i, j) * scales[i] * scales[j]));
        Finding finding;
        try {
            finding = run.minimize(run.request(new QuadraticSubproblem(scaled, block.cone()))
                    .withCutoff(-ROUNDING / 2)
                    .withAccuracy(ROUNDING / 4));
        } catch (DeclinedException e) {
            return verdict(Checks.Outcome.UNCONFIRMED, String.valueOf(e.getMessage()));
        }
        if (finding.value() < -ROUNDING) {
            return verdict(Checks.Outcome.FAILED, "far along it, block " + (index + 1) + " is not copositive");
        }
        if (!finding.hasSureBound() || finding.lowerBound() < -ROUNDING) {
            return verdict(
                    Checks.Outcome.UNCONFIRMED, "a new search could not show that it keeps block " + (index + 1));
        } else if (finding.lowerBound() >= 0
                || (finding.value() > ROUNDING
                        && LowerBoundCheck.ofStrict(scaled, block.cone(), run).passed())) {
            return Checks.NONE;
        }
        double worth = finding.candidates().stream()
                .mapToDouble(zero -> price(
                        block,
                        cost,
                        IntStream.range(0, order)
                                .mapToDouble(i -> zero.point()[i] * scales[i])
                                .toArray()))
                .reduce(0, Math::max);
        return -Vectors.dot(cost, ray)
                        < Math.max(
                                100 * worth * ROUNDING,
                                CheckTolerances.MOST_EXCUSED * AbsoluteSums.ofProduct(cost, ray))
                ? verdict(
                        Checks.Outcome.UNCONFIRMED,
                        "it may be a free direction, whose slope in block " + (index + 1) + " is bought with rounding")
                : Checks.NONE.assuming(ROUNDED_DATA);
    }

    /**
     * The weight with which a point's cut comes nearest to the cost. If it is the cost, the slope of any direction is
     * that weight times its form at the point, and the program is bounded.
     */
    private static double price(Block block, double[] cost, double[] point) {
        double along = 0;
        double squares = 0;
        for (int variable : block.variables()) {
            SymmetricMatrix matrix = block.coefficients().get(variable);
            double form = matrix.quadraticForm(point);
            double entry = Math.abs(form) > CheckTolerances.SIGNIFICANT * AbsoluteSums.ofForm(matrix, point)
                    ? form / matrix.maxAbs()
                    : 0;
            along += entry * cost[variable] / matrix.maxAbs();
            squares += entry * entry;
        }
        return squares > 0 ? along / squares : 0;
    }

    /** Factors that bring the largest term of each row near 1. Only the orthant lets each row have its own. */
    private static double[] scalesFor(double[][] terms, boolean separately) {
        double largest = Arrays.stream(terms).flatMapToDouble(Arrays::stream).reduce(0, Math::max);
        double[] scales = new double[terms.length];
        Arrays.fill(scales, largest > 0 ? 1 / Math.sqrt(largest) : 1);
        for (int sweep = 0; separately && sweep < 10; sweep++) {
            for (int i = 0; i < terms.length; i++) {
                double size = 0;
                for (int j = 0; j < terms.length; j++) {
                    size = Math.max(size, terms[i][j] * scales[i] * scales[j]);
                }
                scales[i] /= size > 0 ? Math.sqrt(size) : 1;
            }
        }
        return scales;
    }

    private static Checks verdict(Checks.Outcome outcome, String detail) {
        return Checks.NONE.and(NAME, outcome, detail);
    }
}
