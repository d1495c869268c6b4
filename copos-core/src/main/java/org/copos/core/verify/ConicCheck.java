package org.copos.core.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.ConicProgram;
import org.copos.core.Bracket;
import org.copos.core.ConicResult.Multipliers;
import org.copos.core.ConicResult.Point;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.judge.Measures;
import org.copos.core.internal.judge.SolveClaim;
import org.copos.core.internal.judge.conic.ConicJudge;
import org.copos.core.internal.judge.conic.Duality;
import org.copos.core.internal.programs.conic.Dualization;
import org.copos.core.internal.runtime.Run;

/**
 * Checks a saved result of a program with completely positive blocks. Its point, ray and certificate go to the judge,
 * and each figure that it states must follow from what the judge accepts.
 */
public final class ConicCheck {
    /** The share of its terms by which a figure may differ once it has been saved and added up again. */
    private static final double ROUNDING = 1e-12;

    private final Parameters result;
    private final int sign;
    private final double constant;
    private final ConicJudge judge;
    private final SolveClaim dual;
    /** A result with no {@code optimum} is of a release that took the dual's word for its bound and its gap. */
    private final boolean released;

    private ConicCheck(Parameters result, boolean maximizes, double constant, ConicJudge judge, SolveClaim dual) {
        this.result = result;
        sign = maximizes ? -1 : 1;
        this.constant = constant;
        this.judge = judge;
        this.dual = dual;
        released = !result.has("optimum");
    }

    /**
     * The result's figures are the constant plus the program's objective, or for a maximum minus it.
     *
     * @throws InvalidInputException if a field is missing that every such result has, or is of the wrong kind
     */
    public static Verification check(
            ConicProgram program, boolean maximizes, double constant, Parameters result, Settings settings) {
        Parameters inner = result.object("dual");
        SolveClaim dual = SolveClaim.of(inner);
        Run run = Run.forCheck(settings);
        ConicJudge judge = new ConicJudge(
                program,
                new Measures(program.data(), result.has("optimum")),
                run,
                dual.method() == Method.SUBGRADIENT ? dual.eps() : 0);
        Dualization dualization = Dualization.apply(
                program, points(program, inner), inner.has("feasibility") && inner.flag("feasibility"));
        Verification ofDual = SolveCheck.check(dualization.problem(), inner, settings);
        Checks checks = new ConicCheck(result, maximizes, constant, judge, dual).all(dualization, ofDual.refuted());
        // A certificate that falls short refutes nothing of the program.
        Verification all = Verification.of(checks, run).restingOn(ofDual.assumptions(), ofDual.oracles());
        for (Verification.Check check : ofDual.checks()) {
            boolean passed = check.outcome() == Verification.Outcome.PASSED;
            all = all.and(
                    "dual's " + check.name(),
                    passed ? Verification.Outcome.PASSED : Verification.Outcome.UNCONFIRMED,
                    check.detail());
        }
        return all;
    }

    private static List<Cut> points(ConicProgram program, Parameters inner) {
        List<Cut> points = new ArrayList<>();
        for (Parameters cut : objects(inner, "points")) {
            int block = cut.integer("block");
            if (block != Duality.SET && !program.isCopositive(blockOf(cut, program))) {
                throw new InvalidInputException("only a copositive block has points");
            }
            int length = block == Duality.SET
                    ? program.data().dimension()
                    : program.data().constraints().get(block).order();
            points.add(Cut.of(block, cut.vector("point", length), 1));
        }
        return points;
    }

    private static int blockOf(Parameters part, ConicProgram program) {
        int block = part.integer("block");
        if (block < 0 || block >= program.data().constraints().size()) {
            throw new InvalidInputException("this input has no block " + block);
        }
        return block;
    }

    private static List<Parameters> objects(Parameters fields, String name) {
        return fields.has(name) ? fields.objects(name) : List.of();
    }

    private Point point(String vector, String factors) {
        Map<Integer, List<double[]>> columns = new HashMap<>();
        for (Parameters part : objects(result, factors)) {
            double[][] rows = part.rows("factor");
            if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
                throw new InvalidInputException("a factor is not a matrix");
            }
            columns.put(
                    blockOf(part, judge.program()),
                    IntStream.range(0, rows[0].length)
                            .mapToObj(k -> Arrays.stream(rows)
                                    .mapToDouble(row -> row[k])
                                    .toArray())
                            .toList());
        }
        return new Point(result.vector(vector), columns);
    }

    private Checks all(Dualization dualization, boolean dualIsRefuted) {
        double eps = result.number("eps");
        String status = result.text("status");
        Checks checks = result.has("x") ? judge.offerPoint(point("x", "factors"), eps) : Checks.NONE;
        if (result.has("ray")) {
            checks = checks.and(judge.offerRay(point("ray", "rayFactors")));
        } else if (status.equals(Status.UNBOUNDED.id()) && dual.status() == Status.INFEASIBLE && !dualIsRefuted) {
            checks = checks.and(dualization
                    .invert(dual.cuts(), dual.multipliers())
                    .map(judge::offerRay)
                    .orElse(Checks.NONE));
        }
        if (checks.doubt().isPresent()) {
            return checks;
        }
        checks = checks.and(checkPoint());
        if (!dualIsRefuted) {
            boolean nearly =
                    released && !dual.status().isAnswer() && dual.violation().orElse(Double.NaN) <= dual.eps();
            judge.offerDual(
                    dualization.claim(),
                    nearly ? Status.SOLVED : dual.status(),
                    dual.evidence(),
                    released
                            ? dual.objective()
                            : dualization.claim().valueOf(dual.objective(), dual.x(), dual.multipliers()),
                    optimum(result.object("dual")));
            checks = checks.and(checkMultipliers(dualization));
        }
        return checks.and(checkBounds(eps)).and(checkStatus(status, eps));
    }

    private static Bracket optimum(Parameters fields) {
        double[] ends = fields.has("optimum") ? fields.vector("optimum", 2) : new double[] {Double.NaN, Double.NaN};
        return Bracket.of(ends[0], ends[1]);
    }

    private OptionalDouble number(String name) {
        return result.has(name) ? OptionalDouble.of(result.number(name)) : OptionalDouble.empty();
    }

    /** A stated figure, less what the program's minimisation gives for it. */
    private double above(double stated, OptionalDouble own) {
        return sign * (stated - (constant + sign * own.orElse(Double.NaN)));
    }

    private Checks checkPoint() {
        if (judge.point().isEmpty()) {
            return result.has("objective") ? Checks.NONE.and("objective", false, "has no point") : Checks.NONE;
        }
        double stated = result.number("objective");
        double rounding = ROUNDING * judge.objectiveTerms() + Math.ulp(stated);
        boolean understated =
                number("violation").orElse(Double.NaN) < judge.violation().orElseThrow() / 2
                        || (!released
                                && result.number("residual") + ROUNDING
                                        < judge.residual().orElseThrow());
        Checks checks = Checks.NONE.and(
                "objective",
                Math.abs(above(stated, judge.objective())) <= rounding,
                "the point gives " + (constant + sign * judge.objective().orElseThrow()));
        return understated ? checks.and("violation", Checks.Outcome.UNCONFIRMED, "may be more than is stated") : checks;
    }

    private Checks checkMultipliers(Dualization dualization) {
        if (!result.has("dualMatrices")) {
            return Checks.NONE;
        }
        Optional<Multipliers> own = dual.x().map(dualization::multipliersAt);
        List<Parameters> cuts = objects(result, "cuts");
        boolean same = own.isPresent()
                && Arrays.equals(own.get().rows(), result.vector("multipliers"))
                && own.get()
                        .cuts()
                        .toString()
                        .equals(cuts.stream()
                                .map(cut -> Cut.of(cut.integer("block"), cut.vector("point"), cut.number("weight")))
                                .toList()
                                .toString())
                && result.objects("dualMatrices").stream()
                        .allMatch(
                                part -> Optional.ofNullable(own.get().matrices().get(part.integer("block")))
                                        .filter(matrix -> Arrays.deepEquals(matrix.toArray(), part.rows("matrix")))
                                        .isPresent());
        return follows(
                "multipliers", same, false, "are those of the dual's point", "are not those of the dual's point");
    }

    /** A lower bound is refuted by a feasible point below it, and an upper one by a bound above it. */
    private Checks checkBounds(double eps) {
        Bracket own = judge.optimum();
        Bracket stated = optimum(result);
        Checks checks = checkEnd(
                sign > 0 ? "lower bound" : "upper bound",
                number(sign > 0 ? "lowerBound" : "upperBound"),
                judge.lowerBound(),
                own.high(),
                1,
                eps);
        return checks.and(checkEnd("optimum", sign > 0 ? stated.low() : stated.high(), own.low(), own.high(), 1, eps))
                .and(checkEnd("optimum", sign > 0 ? stated.high() : stated.low(), own.high(), own.low(), -1, eps));
    }

    private Checks checkEnd(
            String name, OptionalDouble stated, OptionalDouble own, OptionalDouble opposite, int side, double eps) {
        if (stated.isEmpty()) {
            return Checks.NONE;
        }
        double value = stated.getAsDouble();
        double rounding = ROUNDING * judge.objectiveTerms() + Math.ulp(value);
        return follows(
                name,
                side * above(value, own) <= rounding,
                side * above(value, opposite) > rounding + eps * Math.abs(opposite.orElse(0)),
                value + " follows from the point and the dual",
                value + " does not follow from the point and the dual");
    }

    private Checks checkStatus(String status, double eps) {
        if (Arrays.stream(Status.values()).anyMatch(each -> each.id().equals(status) && !each.isAnswer())) {
            return Checks.NONE.and("status", true, status + " claims nothing more");
        }
        Optional<Status> answer = judge.answer(eps);
        double rounding = ROUNDING * judge.objectiveTerms();
        if (released && dual.status() == Status.SOLVED && judge.lowerBound().isPresent()) {
            double excess =
                    judge.objective().orElse(Double.NaN) + dual.lowerBound().orElse(Double.NaN);
            answer = excess <= rounding ? Optional.of(Status.SOLVED) : answer;
        }
        Evidence backing = status.equals(Status.UNBOUNDED.id()) ? Evidence.NUMERICAL : dual.evidence();
        boolean modest = Arrays.stream(Evidence.values())
                .anyMatch(each -> each.id().equals(result.text("evidence")) && each.compareTo(backing) >= 0);
        boolean same = answer.filter(shown -> shown.id().equals(status)).isPresent();
        return follows(
                "status",
                same && modest,
                (answer.isPresent() && !same)
                        || (status.equals(Status.INFEASIBLE.id())
                                && judge.point().isPresent()),
                status + " follows from the point and the dual",
                status + ", with this evidence, does not follow from the point and the dual");
    }

    private static Checks follows(String name, boolean holds, boolean refuted, String yes, String no) {
        return holds
                ? Checks.NONE.and(name, true, yes)
                : Checks.NONE.and(name, refuted ? Checks.Outcome.FAILED : Checks.Outcome.UNCONFIRMED, no);
    }
}
