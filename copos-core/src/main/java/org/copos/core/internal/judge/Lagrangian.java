package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.Status;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/**
 * The objective plus the weighted cuts and linear constraints of a result, as constant + slope·y. No feasible point has
 * a lower objective than its least value on S. Without the objective, a positive least value shows infeasibility.
 *
 * <p>A convex part that is not affine is replaced by its tangent, at x unless a cut names another point. That gives a
 * valid but weaker bound.
 */
final class Lagrangian {
    private final SemiInfiniteProblem problem;
    private final Measures measures;
    private final SolveClaim claim;
    private final double[] first;
    private final double[] anchor;
    private final double[] slope;
    private final double[] slopeTerms;
    /** The part of the slope's terms that comes from constraints with a constant. */
    private final double[] termsBesideConstant;

    /** After facial reduction, the weight of each block's cuts on its slice in natural units. */
    private final double[] masses;

    /** The slope, and last the constant. */
    private final Accurate sums;

    private final double constant;
    private final boolean onBox;

    private double constantTerms;
    private double largestMiss;
    private boolean affine = true;

    Lagrangian(Measures measures, SolveClaim claim) {
        this.measures = measures;
        problem = measures.problem;
        this.claim = claim;
        first = problem.set().project(problem.start());
        anchor = claim.x().orElse(first);
        sums = new Accurate(anchor.length + 1);
        slopeTerms = new double[anchor.length];
        termsBesideConstant = new double[anchor.length];
        masses = new double[problem.constraints().size()];
        if (claim.status() != Status.INFEASIBLE) {
            addObjective();
        }
        claim.cuts().stream().filter(cut -> cut.block() != Cut.OBJECTIVE).forEach(this::addCut);
        for (int k = 0; k < claim.multipliers().length; k++) {
            LinearConstraint row = problem.linearConstraints().get(k);
            double weight = claim.multipliers()[k];
            if (weight != 0) {
                addAffine(weight, SparseVector.of(row), weight > 0 ? -row.upper() : -row.lower());
            }
        }
        addFaceRounding();
        addMultiplierRounding();
        slope = IntStream.range(0, anchor.length).mapToDouble(sums::get).toArray();
        constant = sums.get(anchor.length);
        onBox = SetGeometry.isBox(problem.set()) && claim.radius().isEmpty();
    }

    private void addObjective() {
        if (problem instanceof CopositiveProgram program) {
            addAffine(1, SparseVector.of(program.cost()), 0);
        } else {
            // The objective is at least any mean of its tangents.
            List<Cut> tangents = claim.cuts().stream()
                    .filter(cut -> cut.block() == Cut.OBJECTIVE && cut.weight() > 0)
                    .toList();
            double total = tangents.stream().mapToDouble(Cut::weight).sum();
            for (Cut tangent : tangents.isEmpty() ? List.of(Cut.of(Cut.OBJECTIVE, new double[0], 1)) : tangents) {
                double[] at = tangent.at().orElse(anchor);
                addTangent(
                        tangents.isEmpty() ? 1 : tangent.weight() / total,
                        at,
                        problem.objectiveSubgradient(at),
                        problem.objective(at));
            }
            affine = false;
        }
    }

    private void addCut(Cut cut) {
        ConstraintFamily family = problem.constraints().get(cut.block());
        double[] point = cut.point();
        double weight = cut.weight();
        if (family instanceof Block block) {
            sums.addForm(anchor.length, -weight, block.constant(), point);
            double terms = AbsoluteSums.ofForm(block.constant(), point);
            double offsetTerms = weight * terms;
            constantTerms += offsetTerms;
            // A float cannot lie on most boundaries. A cut is off by about its point's distance from the cone.
            ConeDistance distance = measures.coneDistance(cut.block(), block.cone(), point);
            double miss = Math.min(1, distance.length);
            double change = AbsoluteSums.ofForm(block.constant(), distance.widened) - terms;
            largestMiss = Math.max(largestMiss, miss);
            sums.add(
                    anchor.length, -CheckTolerances.RESIDUAL_CHARGE, Math.max(miss * offsetTerms, weight * change / 2));
            for (int i : block.variables()) {
                sums.addForm(i, -weight, block.coefficients().get(i), point);
                addTerms(i, weight * AbsoluteSums.ofForm(block.coefficients().get(i), point), offsetTerms > 0);
            }
            if (claim.reduction().isPresent()) {
                double[] units = measures.units.coordinates()[cut.block()];
                double size = IntStream.range(0, point.length)
                        .mapToDouble(i -> Math.abs(point[i]) / units[i])
                        .sum();
                masses[cut.block()] += weight * size * size;
            }
        } else {
            double[] at = cut.at().orElse(anchor);
            addTangent(weight, at, family.subgradient(at, point), family.value(at, point));
            affine &= family.isAffine();
        }
    }

    /**
     * On a face, one variable's matrix can be a sum of others. Its reduced cost then has their rounding, however small
     * its own terms are at the cuts.
     */
    private void addFaceRounding() {
        IntStream.range(0, masses.length).filter(index -> masses[index] > 0).forEach(index -> {
            double[] units = measures.units.coordinates()[index];
            Block block = (Block) problem.constraints().get(index);
            for (int variable : block.variables()) {
                double[] largest = {0};
                block.coefficients()
                        .get(variable)
                        .forEachNonzero((i, j, value) ->
                                largest[0] = Math.max(largest[0], Math.abs(value) * units[i] * units[j]));
                slopeTerms[variable] += CheckTolerances.SUM / CheckTolerances.STRUCTURE * masses[index] * largest[0];
            }
        });
    }

    /**
     * An equality's multiplier is solved from one of its variables, and passes that one's rounding on to the others.
     */
    private void addMultiplierRounding() {
        double[] own = slopeTerms.clone();
        for (LinearConstraint row :
                claim.multipliers().length == 0 ? List.<LinearConstraint>of() : problem.linearConstraints()) {
            SparseVector entries = row.lower() == row.upper() ? SparseVector.of(row) : SparseVector.ZERO;
            double[] units = measures.units.variables();
            double least = entries.absoluteDot(units) / 64 / entries.size();
            // None is solved from a variable whose term in it is slight.
            double size = IntStream.range(0, entries.size())
                    .filter(k -> Math.abs(entries.values()[k]) * units[entries.indices()[k]] >= least)
                    .mapToDouble(k -> own[entries.indices()[k]] / Math.abs(entries.values()[k]))
                    .reduce(0, Math::max);
            for (int k = 0; k < entries.size(); k++) {
                slopeTerms[entries.indices()[k]] +=
                        CheckTolerances.SUM / CheckTolerances.STRUCTURE * size * Math.abs(entries.values()[k]);
            }
        }
    }

    /** For a check that passed. */
    Checks assumedOfCuts() {
        return largestMiss > CheckTolerances.SUM
                ? Checks.NONE.assuming("a point within 1e-9 of a cone counts as in it")
                : Checks.NONE;
    }

    private void addTangent(double weight, double[] at, double[] gradient, double value) {
        addAffine(weight, SparseVector.of(gradient), value - Vectors.dot(gradient, at));
        constantTerms += weight * AbsoluteSums.ofProduct(gradient, at);
    }

    private void addAffine(double weight, SparseVector gradient, double offset) {
        sums.add(anchor.length, weight, offset);
        constantTerms += Math.abs(weight * offset);
        for (int k = 0; k < gradient.size(); k++) {
            sums.add(gradient.indices()[k], weight, gradient.values()[k]);
            addTerms(gradient.indices()[k], Math.abs(weight * gradient.values()[k]), offset != 0);
        }
    }

    private void addTerms(int variable, double terms, boolean besideConstant) {
        slopeTerms[variable] += terms;
        termsBesideConstant[variable] += besideConstant ? terms : 0;
    }

    /** Whether the weights are so large that a variable's cost is lost in what counts as zero in its reduced cost. */
    private boolean roundingCouldHideCost() {
        double[] cost = problem.objectiveSubgradient(anchor);
        double[] units = measures.units.variables();
        double excused = CheckTolerances.MOST_EXCUSED * Vectors.norm(Kernels.entrywise(cost, units));
        return IntStream.range(0, cost.length)
                .anyMatch(i -> cost[i] != 0 && CheckTolerances.STRUCTURE * slopeTerms[i] * units[i] > excused);
    }

    /**
     * Where S is unbounded, the slope must vanish, which it does only to rounding. What is left of it is charged at the
     * size of a near-optimal point, and is an assumption unless a small change of the weights would remove it.
     */
    Checks checkBound(double[] near, double objectiveUnit) {
        double claimed = claim.lowerBound().orElseThrow();
        double allowance = Math.min(
                CheckTolerances.SUM * (constantTerms + Math.abs(claimed)),
                CheckTolerances.STRUCTURE * Math.max(Math.abs(claimed), objectiveUnit));
        double exact = least(0);
        if (Double.isFinite(exact) && claimed <= exact + allowance && !(largestMiss > 0 && roundingCouldHideCost())) {
            return Checks.NONE.and("lower bound", true, "the cuts give " + exact);
        }
        double[] residual = residual();
        double charge = charge(residual, near);
        double least = chargedBound(charge);
        if (!(Double.isFinite(least) && claimed <= least + allowance)) {
            return shortOf("lower bound", "the cuts give only " + Math.max(least, exact));
        } else if (roundingCouldHideCost()) {
            return Checks.NONE.and(
                    "rounding",
                    Checks.Outcome.UNCONFIRMED,
                    "the weights are so large that it could hide an error in the bound");
        }
        return withRepair(
                Checks.NONE.and("lower bound", true, "the cuts give " + least),
                residual,
                least + allowance - claimed + charge);
    }

    /** The highest bound that {@link #checkBound} would pass. */
    double bound(double[] near) {
        return Math.max(least(0), chargedBound(charge(residual(), near)));
    }

    /** The least value on S when the residual counts as zero, less the charge for that. */
    private double chargedBound(double charge) {
        return least(CheckTolerances.STRUCTURE) - charge;
    }

    private double charge(double[] residual, double[] near) {
        return CheckTolerances.RESIDUAL_CHARGE
                * AbsoluteSums.ofProduct(residual, onBox ? measures.fromOrigin(near) : near);
    }

    /** The entries of the slope that count as zero. */
    private double[] residual() {
        return IntStream.range(0, slope.length)
                .mapToDouble(i -> Math.abs(slope[i]) <= CheckTolerances.STRUCTURE * slopeTerms[i] ? slope[i] : 0)
                .toArray();
    }

    private Checks withRepair(Checks passed, double[] residual, double room) {
        boolean repaired = problem instanceof CopositiveProgram program
                && SetGeometry.isBox(problem.set())
                && WeightRepair.exists(
                        program,
                        claim,
                        residual,
                        IntStream.range(0, slope.length)
                                .filter(i -> slopeTerms[i] > 0 && residual[i] == slope[i])
                                .toArray(),
                        room);
        return repaired ? passed : passed.assuming(ProgramJudge.ROUNDED_DATA);
    }

    Checks checkContradiction() {
        double least = least(CheckTolerances.STRUCTURE);
        if (!(Double.isFinite(least)
                && least > CheckTolerances.STRUCTURE * (constantTerms + Math.abs(least - constant)))) {
            return shortOf("infeasibility", "the weighted violations can add up to " + least + " in S");
        } else if (IntStream.range(0, slope.length).anyMatch(i -> neglected(i) > least / 10)) {
            return Checks.NONE.and(
                    "infeasibility",
                    Checks.Outcome.UNCONFIRMED,
                    "the weights are so large that rounding could hide a feasible point");
        }
        Checks passed = Checks.NONE.and(
                "infeasibility", true, "the weighted violations add up to at least " + least + " everywhere in S");
        return least(0) > least / 2 ? passed : withRepair(passed, residual(), least / 2);
    }

    /** What an entry of the slope that counts as zero may be worth, where its variable balances the constants. */
    private double neglected(int variable) {
        double size = Math.abs(slope[variable]);
        return size <= CheckTolerances.STRUCTURE * slopeTerms[variable] && termsBesideConstant[variable] > 0
                ? (size + Math.ulp(slopeTerms[variable])) * (constantTerms / termsBesideConstant[variable])
                : 0;
    }

    /** A certificate that falls short refutes nothing. Algorithm 1 leaves its weights out when they are too many. */
    private Checks shortOf(String name, String detail) {
        if (claim.method() == Method.SUBGRADIENT
                && claim.cuts().isEmpty()
                && claim.multipliers().length == 0
                && !problem.constraints().isEmpty()) {
            return Checks.NONE.and(name, Checks.Outcome.UNCONFIRMED, "the result holds no cuts to back it");
        }
        return Checks.NONE.and(
                name,
                Checks.Outcome.UNCONFIRMED,
                detail + (affine ? "" : ", as far as tangents at one point can show"));
    }

    /** The least value on S, where entries of the slope within this share of their terms may count as zero. */
    private double least(double share) {
        if (!Vectors.isFinite(slopeTerms) || !Double.isFinite(constantTerms)) {
            return Double.NEGATIVE_INFINITY;
        } else if (onBox) {
            return leastOnBox(share);
        }
        // The constant and the slope's part are rounded apart, and cancel on a set far from 0. Releases left that out.
        double rounding =
                claim.optimum().isEmpty() ? 0 : 2 * CheckTolerances.ULP * AbsoluteSums.ofProduct(slope, anchor);
        return constant + lowestOfSlope(share) - rounding;
    }

    /** With all the digits of the sums. An entry that counts as zero is taken at the natural origin, or its bound. */
    private double leastOnBox(double share) {
        double[] corner = SetGeometry.corner(problem.set().asPolyhedron().orElseThrow(), slope);
        double[] point = Arrays.copyOf(corner, corner.length + 1);
        point[corner.length] = 1;
        for (int i = 0; i < corner.length; i++) {
            if (Math.abs(slope[i]) <= share * slopeTerms[i] && slope[i] * (measures.origin[i] - corner[i]) > 0) {
                point[i] = measures.origin[i];
            }
        }
        return Vectors.isFinite(point) ? sums.dot(point) : Double.NEGATIVE_INFINITY;
    }

    private double lowestOfSlope(double share) {
        Projection set = problem.set();
        double lowest = share == 0
                ? set.lowestAlong(slope)
                : SetGeometry.lowest(set, slope, Vectors.scaled(share, slopeTerms), anchor);
        double reach = set.farthestFrom(first);
        // The centre and the radius of a far ball cancel.
        double rounding = set.asPolyhedron().isEmpty() && Double.isFinite(reach)
                ? 2 * CheckTolerances.ULP * Vectors.norm(slope) * reach
                : 0;
        double radius = Math.min(claim.radius().orElse(Double.POSITIVE_INFINITY), reach);
        return (Double.isFinite(radius)
                        ? Math.max(lowest, SetGeometry.lowestWithin(set, slope, first, radius))
                        : lowest)
                - rounding;
    }
}
