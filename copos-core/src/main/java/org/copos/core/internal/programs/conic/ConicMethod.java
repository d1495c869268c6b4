package org.copos.core.internal.programs.conic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.Projection;
import org.copos.core.ConicResult;
import org.copos.core.ConicResult.Certificate;
import org.copos.core.ConicResult.Multipliers;
import org.copos.core.ConicResult.Point;
import org.copos.core.Cut;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.judge.conic.ConicJudge;
import org.copos.core.internal.judge.conic.Duality;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;

/**
 * Solves a program with completely positive blocks through copositive programs. With no copositive block, its dual
 * gives both a bound and a point.
 *
 * <p>Otherwise two programs take turns. The <i>relaxation</i> asks of a copositive M only that δᵀMδ ≥ 0 at finitely
 * many points δ, and its dual gives a bound. The {@link Restriction} gives a point. The cuts of each are new points for
 * the other. Whatever they find goes to the judge, and the result holds only what it accepts.
 */
public final class ConicMethod {
    private static final double DEFAULT_EPS = 1e-6;
    /** The default of Algorithm 1. */
    private static final double COARSE_EPS = 0.01;
    /** Each of the two programs may use this share of the gap, so that together they can close it. */
    private static final double SHARE_OF_GAP = 0.25;
    /** The gap need not close, as where there is a duality gap. Programs that converge take far fewer rounds. */
    private static final int MAX_ROUNDS = 100;
    /** Points of length 1 that are nearer than this differ by rounding. */
    private static final double SAME_POINT = 1e-12;
    /** Cutting planes reach no smaller tolerance. */
    private static final double LEAST_EPS = 1e-11;

    private final ConicProgram program;
    private final Run run;
    private final BiFunction<CopositiveProgram, Settings, SolveResult> solver;
    private final boolean mixed;
    private final ConicJudge judge;
    /** Those of the completely positive blocks, which the restriction uses. */
    private final List<Cut> columns = new ArrayList<>();
    /** Those of the copositive blocks and the set, which the relaxation uses. */
    private final List<Cut> cuts = new ArrayList<>();

    private final Set<String> oracles = new LinkedHashSet<>();
    private Optional<Certificate> certificate = Optional.empty();
    private Optional<Multipliers> multipliers = Optional.empty();
    private Optional<Status> limit = Optional.empty();
    private Evidence evidence = Evidence.NUMERICAL;
    private double eps;
    /** The share of eps to which the copositive programs are solved. */
    private double share;

    private long iterations;

    public ConicMethod(ConicProgram program, Run run, BiFunction<CopositiveProgram, Settings, SolveResult> solver) {
        this.program = program;
        this.run = run;
        this.solver = solver;
        mixed = !Dualization.isExactFor(program);
        boolean coarse = run.settings().method() == Method.SUBGRADIENT;
        eps = run.settings().eps().orElse(coarse ? COARSE_EPS : DEFAULT_EPS);
        judge = new ConicJudge(program, run, coarse ? eps : 0);
        share = mixed ? SHARE_OF_GAP : 1;
    }

    public ConicResult solve() {
        for (int round = 1; round <= MAX_ROUNDS; round++) {
            int known = columns.size() + cuts.size();
            boolean solved = bound();
            if (mixed
                    && round == 1
                    && isOpen()
                    && judge.lowerBound().isEmpty()
                    && run.stages().allows(ConicStage.FIRST_CUTS)) {
                findFirstCuts();
            }
            if (mixed && isOpen() && run.stages().allows(ConicStage.RESTRICT)) {
                restrict();
            }
            run.report(progress(iterations, Double.NaN, Double.NaN));
            boolean stalled = columns.size() + cuts.size() == known;
            if (!isOpen() || (stalled && !(solved && tighten()))) {
                break;
            }
        }
        return result();
    }

    private boolean isOpen() {
        return judge.answer(eps).isEmpty() && limit.isEmpty();
    }

    /** Returns whether the dual was solved. */
    private boolean bound() {
        Dualization dual = Dualization.apply(program, cuts, false);
        SolveResult result = solveDual(dual, false);
        if (result.status() != Status.INFEASIBLE) {
            log(ConicStage.BOUND, result, offerPoint(dual, result));
            return result.status() == Status.SOLVED;
        }
        // That shows a ray along which the cost falls, but not that there is a point to start from.
        log(ConicStage.BOUND, result, dual.invert(result).map(judge::offerRay).orElse(Checks.NONE));
        if (isOpen() && judge.point().isEmpty() && run.stages().allows(ConicStage.FEASIBLE_POINT)) {
            Dualization feasibility = Dualization.apply(program, cuts, true);
            SolveResult start = solveDual(feasibility, true);
            log(ConicStage.FEASIBLE_POINT, start, offerPoint(feasibility, start));
        }
        return false;
    }

    private SolveResult solveDual(Dualization dual, boolean feasibility) {
        CopositiveProgram problem = dual.problem();
        run.stages()
                .log(
                        ConicStage.DUALIZE,
                        "variables " + problem.dimension() + ", blocks "
                                + problem.constraints().size() + (mixed ? ", cuts " + cuts.size() : ""));
        SolveResult result = solve(problem, !feasibility);
        Duality claim = dual.claim();
        OptionalDouble value = claim.valueOf(result.objective(), result.x(), result.multipliers());
        boolean taken = judge.offerDual(claim, result.status(), result.evidence(), value, result.optimum());
        if (taken || certificate.isEmpty()) {
            certificate = Optional.of(new Certificate(result, List.copyOf(cuts), feasibility));
            evidence = result.evidence();
            multipliers = result.x().filter(y -> isNearlyFeasible(result)).map(dual::multipliersAt);
        }
        int[] blocks = dual.blocks();
        // The cuts of iterates that ran off have entries of every size, which would pass for the data's own units.
        if (result.status() != Status.INCONCLUSIVE || result.optimum().high().isPresent()) {
            result.cuts().forEach(cut -> learn(Cut.of(blocks[cut.block()], cut.point(), cut.weight())));
        }
        return result;
    }

    /**
     * Where the dual's optimum is not attained, facial reduction finds its value, but y may stay far from feasible. It
     * then passes for multipliers only if it has half the digits that were asked for.
     */
    private boolean isNearlyFeasible(SolveResult dual) {
        double scale = Arrays.stream(program.data().cost()).map(Math::abs).reduce(0, Math::max);
        return dual.violation().orElse(Double.NaN) <= Math.sqrt(dual.eps()) * (scale > 0 ? scale : 1);
    }

    /** A relaxation's point is as near to the bound as it likes, so it may not miss a copositive block at all. */
    private Checks offerPoint(Dualization dual, SolveResult result) {
        Optional<Point> point = dual.invert(result).filter(found -> result.status() != Status.UNBOUNDED);
        Projection set = program.data().set();
        if (point.isPresent() && set.asPolyhedron().isEmpty()) {
            double[] normal =
                    Vectors.plus(set.project(point.get().x()), -1, point.get().x());
            double noise = result.status() == Status.INCONCLUSIVE ? DEFAULT_EPS * Vectors.norm(normal) : 0;
            Arrays.setAll(normal, i -> Math.abs(normal[i]) < noise ? 0 : normal[i]);
            learn(Cut.of(Duality.SET, normal, 1));
        }
        return point.map(found -> judge.offerPoint(found, 0)).orElse(Checks.NONE);
    }

    /** A relaxation can be unbounded along a curve and along no ray, and then shows neither a point nor a cut. */
    private void findFirstCuts() {
        CopositiveProgram data = program.data();
        CopositiveProgram.Builder builder =
                CopositiveProgram.minimize(data.cost()).over(data.set());
        data.linearConstraints().forEach(builder::subjectTo);
        for (int k = 0; k < data.constraints().size(); k++) {
            Block block = data.constraints().get(k);
            Cone cone = program.isCopositive(k) ? block.cone() : Cone.wholeSpace(block.order());
            builder.subjectTo(new Block(block.constant(), block.coefficients(), cone));
        }
        SolveResult result = solve(builder.build(), false);
        result.cuts().stream().filter(cut -> program.isCopositive(cut.block())).forEach(this::learn);
        log(ConicStage.FIRST_CUTS, result, Checks.NONE);
    }

    private void restrict() {
        Restriction restriction = Restriction.apply(program, List.copyOf(columns));
        SolveResult result = solve(restriction.problem(), false);
        Checks checks = Checks.NONE;
        if (result.status().isAnswer()) {
            checks = restriction
                    .invert(result)
                    .map(point -> judge.offerPoint(point, eps))
                    .orElse(checks);
            checks = checks.and(
                    result.ray().map(restriction::invert).map(judge::offerRay).orElse(Checks.NONE));
        }
        restriction.cutsOf(result).forEach(this::learn);
        log(ConicStage.RESTRICT, result, checks);
    }

    /** A copositive program measures its gap against its own data, which may allow more than this one's do. */
    private boolean tighten() {
        double excess = judge.gapOverAllowed(eps);
        if (!(excess > 1) || share * eps <= LEAST_EPS || !run.stages().allows(ConicStage.TIGHTEN)) {
            return false;
        }
        share = Math.max(LEAST_EPS / eps / 2, share / (10 * excess));
        run.stages().log(ConicStage.TIGHTEN, "the gap is " + (float) excess + " times what is allowed");
        return true;
    }

    private void learn(Cut cut) {
        double length = Vectors.norm(cut.point());
        if (!mixed || !(cut.weight() > 0 && length > 0)) {
            return;
        }
        boolean relaxes = cut.block() == Duality.SET || program.isCopositive(cut.block());
        List<Cut> known = relaxes ? cuts : columns;
        double[] point = cut.block() == Duality.SET ? Vectors.scaled(1 / length, cut.point()) : cut.point();
        if ((relaxes || program.completelyPositive().contains(cut.block()))
                && known.stream()
                        .filter(other -> other.block() == cut.block())
                        .allMatch(other -> Vectors.norm(Vectors.plus(other.point(), -1, point)) > SAME_POINT)) {
            known.add(Cut.of(cut.block(), point, 1));
        }
    }

    /** Solves a copositive program with what is left of the limits. */
    private SolveResult solve(CopositiveProgram problem, boolean isDual) {
        Settings given = run.settings();
        Settings rest = given.withListener(inner -> run.report(restated(inner, isDual)))
                .withLog(line -> given.log().ifPresent(log -> log.accept("  " + line)))
                .withoutStages(given.stagesLeftOut().stream()
                        .filter(name -> Stream.of(ConicStage.values())
                                .noneMatch(own -> own.isOptional() && own.id().equals(name)))
                        .toArray(String[]::new));
        rest = share == 1 ? rest : rest.withEps(share * eps);
        if (given.timeLimit().isPresent()) {
            rest = rest.withTimeLimit(Duration.ofNanos((long) (run.stop().remainingSeconds() * 1e9)));
        }
        if (given.maxIterations().isPresent()) {
            rest = rest.withMaxIterations(Math.max(1, given.maxIterations().getAsLong() - iterations));
        }
        SolveResult result = solver.apply(problem, rest);
        if (share == 1 && result.eps() > eps) {
            eps = result.eps();
            run.note("The default eps was raised, as the oracle's own tolerance is too coarse for it.");
        }
        result.notes().forEach(note -> given.log().ifPresent(log -> log.accept("  " + note)));
        iterations += result.iterations();
        result.oracle().ifPresent(ids -> oracles.addAll(List.of(ids.split(",", -1))));
        boolean stopped = !result.status().isAnswer() && result.status() != Status.INCONCLUSIVE;
        limit = stopped ? Optional.of(result.status()) : run.limitAfter(iterations);
        return result;
    }

    /** The dual's bound is minus the value of a point, and its value at a feasible point is minus a bound. */
    private Progress restated(Progress inner, boolean isDual) {
        boolean feasible = isDual && inner.violation().orElse(Double.NaN) <= 0;
        return progress(
                iterations + inner.count(),
                isDual && !mixed ? -inner.lowerBound().orElse(Double.NaN) : Double.NaN,
                feasible ? -inner.value().orElse(Double.NaN) : Double.NaN);
    }

    private Progress progress(long count, double value, double bound) {
        double best = judge.objective().orElse(value);
        // Every value that is reported is that of a feasible point.
        return Progress.of(count, "iterations")
                .withBounds(best, judge.lowerBound().orElse(bound))
                .withViolation(Double.isNaN(best) ? best : 0);
    }

    private void log(ConicStage stage, SolveResult result, Checks checks) {
        String refusal = checks.doubt()
                .map(item -> "; its point is left out, as " + item.detail())
                .orElse("");
        // The caller's objective may have another sense and a constant, which leave only the gap as it is.
        double gap = judge.objective().orElse(Double.NaN) - judge.lowerBound().orElse(Double.NaN);
        String known = Double.isFinite(gap)
                ? "the gap is " + (float) gap
                : (judge.point().isPresent() ? "there is a point" : "there is no point") + " and "
                        + (judge.lowerBound().isPresent() ? "a bound" : "no bound");
        run.stages().log(stage, "ended " + result.status().id() + "; " + known + refusal);
    }

    private ConicResult result() {
        Status status = judge.answer(eps).or(() -> limit).orElse(Status.INCONCLUSIVE);
        boolean bounded = judge.lowerBound().isPresent();
        if (status == Status.INCONCLUSIVE) {
            String missing = judge.point().isEmpty() ? "No feasible point was found" : "No bound was found";
            run.note((bounded && judge.point().isPresent() ? "A gap is left" : missing)
                    + ". A completely positive program may have a duality gap, or an optimum that is not attained.");
        }
        if (bounded && multipliers.isEmpty()) {
            run.note("There are no multipliers: the bound is only approached as they grow without end.");
        }
        oracles.addAll(run.oraclesUsed());
        // A ray and its point are checked by the judge alone.
        Evidence backing = status == Status.UNBOUNDED ? Evidence.NUMERICAL : evidence;
        Summary summary = new Summary(
                status,
                status.isAnswer() ? backing : Evidence.HEURISTIC,
                Optional.of(String.join(",", oracles)).filter(ids -> !ids.isEmpty()),
                run.seconds(),
                run.finish(status, backing).notes());
        return new ConicSolution(
                summary,
                judge.point(),
                judge.ray().filter(ray -> status == Status.UNBOUNDED),
                judge.objective(),
                judge.lowerBound(),
                judge.optimum(),
                judge.violation(),
                judge.residual(),
                multipliers.filter(found -> bounded),
                certificate.orElseThrow(),
                eps,
                iterations);
    }
}
