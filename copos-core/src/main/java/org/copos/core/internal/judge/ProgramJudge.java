package org.copos.core.internal.judge;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Method;
import org.copos.core.Status;
import org.copos.core.internal.runtime.Run;
import org.jspecify.annotations.Nullable;

/**
 * Checks what a {@code solve} result claims. Bounds, infeasibility and the steps of a facial reduction are checked from
 * their certificates by arithmetic alone. Feasibility has no short certificate, so an oracle searches again.
 */
public final class ProgramJudge {
    /** The name of the check that x lies in S. */
    public static final String MEMBERSHIP = "x in S";

    /** The assumption of a certificate that is exact only to {@link CheckTolerances#STRUCTURE}. */
    public static final String ROUNDED_DATA = "the data count only to a relative 1e-11";

    private final SemiInfiniteProblem problem;
    private final SolveClaim claim;
    private final Measures measures;
    private final Termination termination;
    private @Nullable Reduction reduction;
    private @Nullable FaceCheck faces;

    public ProgramJudge(SemiInfiniteProblem problem, SolveClaim claim) {
        this(new Measures(problem, claim.optimum().isPresent()), claim);
    }

    public ProgramJudge(Measures measures, SolveClaim claim) {
        this.measures = measures;
        this.claim = claim;
        problem = measures.problem;
        termination = measures.termination(claim.eps());
    }

    /** The lower bound that the claim's cuts support, with their residual charged at a point near the optimum. */
    public double supportedBound(double[] near) {
        return new Lagrangian(measures, claim).bound(near);
    }

    /** Every check. */
    public Checks all(Run run) {
        Checks checks = byArithmetic();
        if (checks.refuted() || claim.status() == Status.INFEASIBLE) {
            return checks;
        }
        double[] x = claim.x().orElseThrow();
        if (claim.status() == Status.UNBOUNDED) {
            checks = checks.and(RayCheck.check(measures, x, claim.ray().orElseThrow(), run));
        }
        if (checks.refuted()) {
            return checks;
        }
        ViolationCheck violations = new ViolationCheck(measures, claim, run);
        Checks feasibility = checkFeasibility(violations, run);
        boolean strict = (claim.status().isAnswer() || restsOnPoint())
                && feasibility.doubt().isEmpty()
                && violations.isFeasible();
        return checks.and(feasibility)
                .and(
                        reduction == null || faces == null
                                ? Checks.NONE
                                : violations.checkLifted(x, reduction, faces, strict));
    }

    /** After {@link #byArithmetic}: the checks behind the upper end of the optimum. */
    public Checks checkFeasibility(Run run) {
        return checkFeasibility(new ViolationCheck(measures, claim, run), run);
    }

    private Checks checkFeasibility(ViolationCheck violations, Run run) {
        double[] point = reduction == null ? claim.x().orElseThrow() : reduction.point();
        Checks checks = reduction == null || faces == null
                ? violations.check(point, restsOnPoint())
                : claim.status().isAnswer() || restsOnPoint() ? violations.checkOnFaces(reduction, faces) : Checks.NONE;
        if (restsOnPoint() && checks.doubt().isEmpty() && !(violations.isFeasible() && reaches(point))) {
            checks = checks.and(
                    "optimum", Checks.Outcome.UNCONFIRMED, "no point was shown to be feasible at its upper end");
        }
        if (claim.feasibleX().isPresent()) {
            double[] further = claim.feasibleX().get();
            Checks member = SetGeometry.checkMember(problem.set(), further);
            checks = checks.and(
                    member.refuted()
                            ? member
                            : new ViolationCheck(measures, claim, run)
                                    .checkFeasible("feasible x", further, claim.feasibleInner()));
        }
        return checks;
    }

    /** Whether the upper end of the optimum needs x, or the point on the faces, to be feasible. */
    private boolean restsOnPoint() {
        return claim.high().isPresent()
                && claim.feasibleX().filter(this::reaches).isEmpty();
    }

    private boolean reaches(double[] point) {
        return measures.upperEnd(point, claim.multipliers()) <= claim.high().orElse(Double.NaN);
    }

    /** The checks that need no search. */
    public Checks byArithmetic() {
        Optional<String> misfit = claim.misfit(measures);
        if (misfit.isPresent()) {
            return Checks.NONE.and("fields", false, misfit.get());
        }
        Checks checks = claim.reduction().map(this::checkReduction).orElse(Checks.NONE);
        if (checks.refuted()) {
            return checks;
        } else if (claim.status() == Status.INFEASIBLE) {
            Lagrangian dual = new Lagrangian(measures, claim);
            return checks.and(dual.checkContradiction()).and(dual.assumedOfCuts());
        }
        double[] x = claim.x().orElseThrow();
        double objective = Accurate.objective(problem, x);
        checks = checks.and(SetGeometry.checkMember(problem.set(), x)).and(checkObjective(x, objective));
        if (claim.lowerBound().isEmpty()) {
            return checks;
        }
        Lagrangian dual = new Lagrangian(measures, claim);
        double[] near = reduction == null ? x : reduction.point();
        checks = checks.and(dual.checkBound(near, termination.largestTerm()))
                .and(dual.assumedOfCuts())
                .and(checkRadius());
        return claim.status() == Status.SOLVED
                ? checks.and(checkTerms(near)).and(checkGap(x, objective, dual.bound(near)))
                : checks;
    }

    private Checks checkReduction(Parameters fields) {
        if (!(problem instanceof CopositiveProgram program) || claim.method() != Method.CUTTING_PLANE) {
            return Checks.NONE.and(
                    "fields", false, "only cutting planes on a copositive program make a facial reduction");
        }
        Reduction certificate;
        try {
            certificate = Reduction.of(claim.directions(), fields, program);
        } catch (InvalidInputException e) {
            return Checks.NONE.and("fields", false, String.valueOf(e.getMessage()));
        }
        FaceCheck check = new FaceCheck(program);
        int steps = certificate.steps().size();
        for (int k = 0; k < steps; k++) {
            Optional<String> objection = check.objection(certificate.steps().get(k));
            if (objection.isPresent()) {
                return Checks.NONE.and(
                        "directions", false, "direction " + (k + 1) + " is not free: " + objection.get());
            }
            check.apply(certificate.steps().get(k));
        }
        reduction = certificate;
        faces = check;
        // Off a face, a reduced cost is the square of the distance, and would pass for zero far too soon.
        BitSet reduced = check.reducedBlocks();
        boolean onFaces = claim.cuts().stream()
                .allMatch(cut -> !reduced.get(cut.block())
                        || measures.isOnFace(cut.block(), check.coneAfter(steps, cut.block()), cut.point()));
        return Checks.NONE
                .and(
                        "directions",
                        onFaces,
                        onFaces
                                ? "each is free, and the cuts lie on the faces that they leave"
                                : "a cut lies off the face that they leave")
                .assuming(ROUNDED_DATA);
    }

    /** A released result added its terms in plain arithmetic. */
    private Checks checkObjective(double[] x, double value) {
        double allowed = CheckTolerances.DATA
                * Math.max(Math.abs(value), Math.min(objectiveTerms(x), termination.largestTerm()));
        boolean agrees = Math.abs(value - claim.objective().orElseThrow()) <= allowed
                || problem.objective(x) == claim.objective().orElseThrow();
        return Checks.NONE.and("objective", agrees && Double.isFinite(value), "x gives " + value);
    }

    private double objectiveTerms(double[] x) {
        return AbsoluteSums.ofProduct(problem.objectiveSubgradient(x), x);
    }

    /** A row with a big M has a large natural size, and a violation of eps times that may be worth a whole variable. */
    private Checks checkTerms(double[] x) {
        double share = Math.max(CheckTolerances.SIGNIFICANT, claim.eps());
        boolean promised = claim.optimum().isPresent()
                && problem instanceof CopositiveProgram
                && claim.method() == Method.CUTTING_PLANE;
        List<LinearConstraint> rows = Feasibility.linearRows(problem).toList();
        return IntStream.range(0, promised ? rows.size() : 0)
                .filter(k -> (faces == null || !faces.slackRows().get(k)) && !measures.isWithin(share, rows.get(k), x))
                .mapToObj(k -> Checks.NONE.and(
                        "violation",
                        Checks.Outcome.UNCONFIRMED,
                        (k < problem.linearConstraints().size() ? "linear constraint " + (k + 1) : "a facet of S")
                                + " misses by more than a relative change of eps in x can mend"))
                .findFirst()
                .orElse(Checks.NONE);
    }

    /** Only Algorithm 1 assumes a radius, and that says something only if it is not at odds with the result. */
    private Checks checkRadius() {
        if (claim.radius().isEmpty()) {
            return Checks.NONE;
        } else if (claim.method() != Method.SUBGRADIENT) {
            return Checks.NONE.and("radius", false, "cutting planes never assume one");
        }
        double radius = claim.radius().getAsDouble();
        return RadiusCheck.refutation(problem, claim)
                .map(reason -> Checks.NONE.and(
                        "radius", false, "no optimum lies within " + radius + " of the start: " + reason))
                .orElse(Checks.NONE.assuming("an optimum lies within " + radius + " of the start"));
    }

    /** Cutting planes promise an objective near the optimum, so it may not lie far below the bound either. */
    private Checks checkGap(double[] x, double objective, double supported) {
        double bound = claim.lowerBound().orElseThrow();
        double gap = objective - bound;
        double allowed = claim.eps() + CheckTolerances.DATA * Math.min(objectiveTerms(x), termination.largestTerm());
        if (claim.method() == Method.CUTTING_PLANE) {
            gap = Math.max(
                    Math.max(Math.abs(gap), supported - objective),
                    reduction == null ? 0 : Math.abs(Accurate.objective(problem, reduction.point()) - bound));
            allowed = termination.gap(objective, objectiveTerms(x));
            // General problems, and the first two releases, have an absolute gap for an objective below 1.
            if (claim.optimum().isEmpty() || !(problem instanceof CopositiveProgram)) {
                allowed += claim.eps() * Math.max(0, Math.min(1, 16 * termination.largestTerm()) - Math.abs(objective));
            }
        }
        return Checks.NONE.and(
                "gap", gap <= allowed * (1 + 1e-9), "is " + gap + ", and eps = " + claim.eps() + " allows " + allowed);
    }
}
