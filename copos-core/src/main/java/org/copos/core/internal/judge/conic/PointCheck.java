package org.copos.core.internal.judge.conic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.ConicResult.Point;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.CheckTolerances;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.judge.Criteria;
import org.copos.core.internal.judge.Feasibility;
import org.copos.core.internal.judge.LowerBoundCheck;
import org.copos.core.internal.judge.Measures;
import org.copos.core.internal.judge.RayCheck;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.sparse.SparseVector;

/**
 * Measures a point, or a ray, against a program. Each row, and each entry of M(x) = BBᵀ, is compared with its own
 * absolute terms, so that no unit of a variable, a row or a coordinate matters.
 */
final class PointCheck {
    /** The share of its terms by which an equation or inequality may miss. */
    private static final double RESIDUAL = 1e-10;
    /** By this factor the objective's terms may exceed it, where the data do not suggest that they should. */
    private static final double CANCELLATION = 1e3;

    final Point point;
    final double objective;
    double violation;
    double residual;
    /** Whether every constraint holds to rounding. */
    boolean feasible = true;

    private final ConicProgram program;
    private final CopositiveProgram data;
    private final Measures measures;
    private final double[] x;
    /** 1 for a point, and 0 for a ray, which has no constants to meet. */
    private final int constants;
    /** Sizes are measured from the natural origin, so that an offset or a big M that cancels there excuses nothing. */
    private final double[] origin;

    /** |x − origin|, and a unit more at an offset. For an entry of BBᵀ, the absolute sum that it was added from. */
    private final double[] sizes;

    private double largestEntry;
    private String worst = "";

    PointCheck(ConicProgram program, Measures measures, Point point, boolean isRay) {
        this.measures = measures;
        this.program = program;
        this.point = point;
        data = program.data();
        x = Vectors.checkedCopy(isRay ? "the ray" : "x", point.x(), data.dimension());
        constants = isRay ? 0 : 1;
        origin = isRay ? new double[x.length] : measures.origin();
        sizes = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i] - origin[i])
                        + (origin[i] == 0 ? 0 : measures.units().variables()[i]))
                .toArray();
        objective = Accurate.objective(data, x);
    }

    /** The linear constraints, and then those of a polyhedral set. */
    static List<LinearConstraint> rowsOf(CopositiveProgram data) {
        return Feasibility.linearRows(data).toList();
    }

    /** The factors and the rows, which take no search. {@code least} may raise the residual that is allowed. */
    Checks byArithmetic(double least) {
        for (int block = 0; block < data.constraints().size(); block++) {
            int index = block;
            Cone cone = data.constraints().get(block).cone();
            List<double[]> columns = point.factors().get(block);
            if (columns == null
                    ? program.completelyPositive().contains(block)
                    : program.isCopositive(block)
                            || !columns.stream()
                                    .allMatch(column -> Double.isFinite(measures.distance(index, cone, column)))) {
                return Checks.NONE.and("factor", false, "block " + (block + 1) + " has no factor in " + cone.name());
            }
        }
        point.factors()
                .forEach((block, columns) -> enlargeSizes(data.constraints().get(block), columns));
        point.factors().forEach(this::measureFactor);
        List<LinearConstraint> rows = rowsOf(data);
        for (int r = 0; r < rows.size(); r++) {
            LinearConstraint row = rows.get(r);
            SparseVector a = SparseVector.of(row);
            double excess = Accurate.excess(a, x, end(row.lower()), end(row.upper()));
            double spacing = CheckTolerances.SPACING * a.absoluteDot(origin);
            // A big M on a variable at its bound is no term to measure against.
            boolean hidden = constants == 1 && !measures.isWithin(Math.max(CheckTolerances.SIGNIFICANT, least), row, x);
            feasible &= !hidden;
            measure(excess, hidden ? 0 : spacing, hidden ? 0 : a.absoluteDot(sizes), "linear constraint ", r);
        }
        if (constants == 1 && data.set().asPolyhedron().isEmpty()) {
            measure(
                    Vectors.norm(Vectors.plus(data.set().project(x), -1, x)),
                    CheckTolerances.SPACING * Vectors.norm(origin),
                    Vectors.norm(sizes),
                    "set ",
                    0);
        }
        boolean holds = residual <= Math.max(RESIDUAL, least);
        return Checks.NONE.and(
                constants == 1 ? "equations" : "equations of the ray",
                holds,
                holds
                        ? "the rows and factors hold to a relative residual of " + residual
                        : worst + " has the relative residual " + residual);
    }

    private double end(double end) {
        return Double.isFinite(end) ? constants * end : end;
    }

    /** {@code spacing} is what the floats near the origin cannot resolve. */
    private void measure(double miss, double spacing, double terms, String kind, int index) {
        violation = Math.max(violation, miss);
        feasible &= Criteria.holds(miss - Math.min(spacing, RESIDUAL * terms), terms);
        double excess = miss - spacing;
        double share = excess <= 0 ? 0 : Double.isFinite(terms) ? excess / Math.max(terms, excess) : Double.NaN;
        if (!(share <= residual) && !Double.isNaN(residual)) {
            residual = share;
            worst = kind + (index + 1);
        }
    }

    /** Over a cone with entries of both signs, an entry of BBᵀ that is 0 comes out as rounding. */
    private void enlargeSizes(Block block, List<double[]> columns) {
        int[][] counts = new int[block.order()][block.order()];
        for (int v : block.variables()) {
            block.coefficients().get(v).forEachNonzero((i, j, value) -> counts[i][j]++);
        }
        for (int v : block.variables()) {
            block.coefficients().get(v).forEachNonzero((i, j, value) -> {
                if (counts[i][j] == 1 && block.constant().get(i, j) == 0) {
                    sizes[v] = Math.max(sizes[v], absoluteProduct(columns, i, j) / Math.abs(value));
                }
            });
        }
    }

    private static double absoluteProduct(List<double[]> columns, int i, int j) {
        return columns.stream().mapToDouble(b -> Math.abs(b[i] * b[j])).sum();
    }

    private void measureFactor(int position, List<double[]> columns) {
        Block block = data.constraints().get(position);
        SymmetricMatrix zero = SymmetricMatrix.zero(block.order());
        Block measured = constants == 1 ? block : new Block(zero, block.coefficients(), block.cone());
        SymmetricMatrix matrix = Accurate.slack(measured, x);
        largestEntry = Math.max(largestEntry, matrix.maxAbs());
        double[][] terms = AbsoluteSums.ofEntries(block, Accurate.slack(measured, origin), sizes);
        double[][] offsets = AbsoluteSums.ofEntries(block, zero, origin);
        for (int i = 0; i < terms.length; i++) {
            for (int j = i; j < terms.length; j++) {
                Accurate difference = new Accurate(1);
                difference.add(0, -1, matrix.get(i, j));
                for (double[] b : columns) {
                    difference.add(0, b[i], b[j]);
                }
                double all = terms[i][j] + absoluteProduct(columns, i, j);
                measure(
                        Math.abs(difference.get(0)),
                        CheckTolerances.SPACING * offsets[i][j],
                        all,
                        "the factor of block ",
                        position);
            }
        }
    }

    /** The blocks that have no factor. Each must be copositive once its diagonal is raised by eps of itself. */
    Checks bySearch(double eps, Run run) {
        Checks checks = Checks.NONE;
        for (int k = 0; k < data.constraints().size() && checks.doubt().isEmpty(); k++) {
            if (point.factors().containsKey(k)) {
                continue;
            }
            Block block = data.constraints().get(k);
            SymmetricMatrix slack = Accurate.slack(block, x);
            LowerBoundCheck search = Feasibility.holds(measures.block(k), x, run)
                    ? new LowerBoundCheck(Checks.Outcome.PASSED, 0, "")
                    : LowerBoundCheck.of(slack, block.cone(), 0, 0, run);
            if (!search.passed() && eps > 0) {
                double[][] terms = AbsoluteSums.ofEntries(block, Accurate.slack(block, origin), sizes);
                SymmetricMatrix raise = SymmetricMatrix.of(
                        terms.length, (i, j) -> i == j ? eps * Math.abs(slack.get(i, i)) + RESIDUAL * terms[i][i] : 0);
                search = LowerBoundCheck.of(slack.plus(new double[] {1}, List.of(raise)), block.cone(), 0, 0, run);
                feasible = false;
                violation = Math.max(violation, block.cone().formBound(raise));
                checks = checks.assuming("a violation of " + eps + " of a block's diagonal counts as none");
            }
            String verdict = search.passed() ? "is" : search.doubt().isEmpty() ? "is not" : "was not shown to be";
            checks = checks.and(
                    "block " + (k + 1), search.outcome(), "block " + (k + 1) + " " + verdict + " copositive");
        }
        return checks;
    }

    /** For a ray: the objective falls, and neither the set nor a block without a factor ever stops it. */
    Checks asRay(Run run) {
        CopositiveProgram.Builder rest = CopositiveProgram.minimize(data.cost());
        for (int k = 0; k < data.constraints().size(); k++) {
            if (!point.factors().containsKey(k)) {
                rest.subjectTo(data.constraints().get(k));
            }
        }
        if (data.set().asPolyhedron().isEmpty()) {
            rest.over(data.set());
        }
        return objective < -Math.sqrt(residual) * objectiveTerms()
                ? RayCheck.check(rest.build(), data.set().project(new double[x.length]), x, run)
                : Checks.NONE.and(
                        "ray",
                        objective < 0 ? Checks.Outcome.UNCONFIRMED : Checks.Outcome.FAILED,
                        "the objective does not clearly fall along it");
    }

    private double objectiveTerms() {
        return SparseVector.of(data.cost()).absoluteDot(sizes);
    }

    /**
     * The sizes against which the objective is measured.
     *
     * @param floor below this it counts as zero: its terms, or the least term that the data suggest, and at most 1
     * @param terms those whose rounding is allowed. A point may not make them as large as it likes
     */
    record Scale(double floor, double terms) {}

    /** The data suggest for a variable the least size at which it balances a constant, which no loose bound raises. */
    Scale scale() {
        double largest = DoubleStream.of(sizes).reduce(largestEntry, Math::max);
        double[] natural = new double[x.length];
        Arrays.fill(natural, Double.POSITIVE_INFINITY);
        for (LinearConstraint row : rowsOf(data)) {
            SparseVector a = SparseVector.of(row);
            for (int k = 0; k < a.size(); k++) {
                balance(natural, a.indices()[k], row.lower() / a.values()[k]);
                balance(natural, a.indices()[k], row.upper() / a.values()[k]);
            }
        }
        for (Block block : data.constraints()) {
            for (int v : block.variables()) {
                block.coefficients()
                        .get(v)
                        .forEachNonzero((i, j, value) ->
                                balance(natural, v, block.constant().get(i, j) / value));
            }
        }
        double floor = 1;
        double suggested = 0;
        SparseVector cost = SparseVector.of(data.cost());
        for (int k = 0; k < cost.size(); k++) {
            double weight = Math.abs(cost.values()[k]);
            double size = natural[cost.indices()[k]];
            floor = Math.min(floor, weight * (largest > 0 ? Math.min(size, largest) : size));
            suggested += Double.isFinite(size) ? weight * size : 0;
        }
        double terms = objectiveTerms();
        floor = Math.max(floor, Math.min(1, terms));
        return new Scale(
                floor, Math.min(terms, Math.max(suggested, CANCELLATION * Math.max(floor, Math.abs(objective)))));
    }

    private static void balance(double[] natural, int variable, double size) {
        natural[variable] = size == 0 ? natural[variable] : Math.min(natural[variable], Math.abs(size));
    }
}
