package org.copos.core.internal.programs.reduction;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.LowerBoundCheck;
import org.copos.core.internal.judge.PenaltyBound;
import org.copos.core.internal.judge.Reduction;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.sparse.SparseVector;

/**
 * Goes back from a point of the reduced program to a nearly feasible point of the user's, by adding multiples of the
 * free directions. Searches show how much of the later directions the <i>anchor</i> needs. The first direction's
 * equalities need a multiple that grows as the violation falls, and a {@link PenaltyBound} gives it with no search.
 * No multiple may be so large that rounding x would spoil the objective.
 */
public final class Postsolve {
    private static final int MAX_RAISES = 100;
    private static final double ULP = 0x1p-52;

    private final CopositiveProgram program;
    private final ReducedProgram reduced;
    private final Run run;
    private final StopSignal stop;
    private final double eps;
    private final double[] point;
    private final double slackInGap;
    private final double[] lengths;
    private final double[] longest;
    private final Map<Integer, ReductionStep.Part> penalised = new HashMap<>();
    private final Map<Integer, double[]> interiors = new HashMap<>();
    private final Cone[] cones;
    private boolean contradicted;

    /** A point with a true bound on its violation of the user's cones and linear constraints. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Lifted(double[] x, double violation, boolean isWithinTolerance, Reduction certificate) {}

    /** Rounding may move the objective by a part of {@code slackInGap}. The searches end at the signal. */
    public Postsolve(ReducedProgram reduced, double[] point, double eps, double slackInGap, Run run, StopSignal stop) {
        this.reduced = reduced;
        this.point = point;
        this.slackInGap = slackInGap;
        this.run = run;
        this.stop = stop;
        program = reduced.original;
        this.eps = eps;
        lengths = new double[reduced.steps.size()];
        longest = reduced.steps.stream()
                .mapToDouble(step -> (slackInGap + Double.MIN_NORMAL)
                        / (2 * ULP * step.direction().absoluteDot(program.cost())))
                .toArray();
        cones = program.constraints().stream().map(Block::cone).toArray(Cone[]::new);
        for (ReductionStep.Part part : reduced.steps.get(0).parts()) {
            Block block = program.constraints().get(part.block());
            if (block.cone().isOrthant() && part.equalities().length > 0) {
                interiorPoint(part).ifPresent(interior -> {
                    interiors.put(part.block(), interior);
                    penalised.put(part.block(), part);
                    cones[part.block()] = PenaltyBound.cone(block, part);
                });
            }
        }
    }

    private Optional<double[]> interiorPoint(ReductionStep.Part part) {
        Face face = reduced.structure.face(part.block()).whole().narrowed(part.equalities(), new int[0][]);
        return face.interiorPoint().map(face::exactPointNear);
    }

    /** {@code strict} says that the point is known to be strictly feasible on the faces. */
    public Lifted lift(boolean strict) {
        // Each pass mends the rows of one more step.
        IntStream.range(0, lengths.length).forEach(pass -> raiseForRows());
        double[] nearest = anchor();
        double[] violations = new double[cones.length];
        double[] anchor = nearest;
        for (int raises = 0; raiseFor(anchor, violations, strict, raises < MAX_RAISES); raises++) {
            anchor = anchor();
        }
        Lifted far = at(anchor, penalised.isEmpty() ? 0 : firstLength(anchor, violations), violations);
        // A search that was cut short can leave a bound so poor that the point itself has a better one.
        Arrays.setAll(
                violations,
                index -> crudeBound(Accurate.slack(program.constraints().get(index), nearest), index));
        return DoubleStream.of(violations).max().orElse(0) < far.violation
                ? Stream.of(far, at(nearest, 0, violations))
                        .min(Comparator.comparingDouble(Lifted::violation))
                        .orElseThrow()
                : far;
    }

    /**
     * After {@link #lift}: whether a point turned up that is clearly violated, and that no direction mends. It lies
     * within rounding of the face, so whether it counts hangs on the last digits of the data, and the face proves
     * nothing.
     */
    public boolean isContradicted() {
        return contradicted;
    }

    private boolean isClearlyViolated(int index, Candidate candidate) {
        SymmetricMatrix slack = Accurate.slack(program.constraints().get(index), point);
        return -candidate.value() > Math.max(100 * target(), 1e-5 * AbsoluteSums.ofForm(slack, candidate.point()));
    }

    private Lifted at(double[] anchor, double length, double[] violations) {
        double[] x = along(anchor, length);
        double violation = program.linearConstraints().stream()
                .mapToDouble(row -> Accurate.excess(row, x))
                .reduce(0, Math::max);
        boolean kept = program.linearConstraints().stream().allMatch(row -> Accurate.excess(row, x) <= eps);
        for (int index = 0; index < cones.length; index++) {
            Block block = program.constraints().get(index);
            SymmetricMatrix slack = Accurate.slack(block, x);
            double bound = penalised.containsKey(index)
                    ? penaltyBound(index, anchor, x, length, violations[index])
                    : Arrays.equals(x, anchor)
                            ? violations[index]
                            : violationOf(search(slack, index, true, false), slack, index);
            bound = Math.min(bound, crudeBound(slack, index));
            violation = Math.max(violation, bound);
            kept &= bound <= target() * 8;
        }
        return new Lifted(x, violation, kept, new Reduction(reduced.steps, point, anchor, length, interiors));
    }

    private double[] anchor() {
        double[] anchor = point.clone();
        for (int k = 0; k < lengths.length; k++) {
            reduced.steps.get(k).direction().addTo(anchor, lengths[k]);
        }
        return penalised.isEmpty() ? inSet(anchor) : anchor;
    }

    private double[] along(double[] anchor, double length) {
        double[] x = anchor.clone();
        reduced.steps.get(0).direction().addTo(x, length);
        return inSet(x);
    }

    private double[] inSet(double[] x) {
        return Outcome.inSet(program.set(), x);
    }

    /**
     * Lengthens the directions that the anchor's violations call for. False if there is none, with every bound filled
     * in.
     */
    private boolean raiseFor(double[] anchor, double[] violations, boolean strict, boolean allowed) {
        double[] before = lengths.clone();
        if (allowed && raiseForRows()) {
            return true;
        }
        for (boolean full : new boolean[] {false, true}) {
            for (int index = 0; index < cones.length; index++) {
                if (strict && isOnItsFace(index) && Arrays.equals(anchor, point)) {
                    violations[index] = 0;
                    continue;
                }
                SymmetricMatrix slack = Accurate.slack(program.constraints().get(index), anchor);
                Finding finding = search(slack, index, full, true);
                violations[index] = violationOf(finding, slack, index);
                if (allowed && !stop.isRaised() && finding.value() < -target()) {
                    raiseAt(index, finding.best(), before);
                }
                if (full && finding.value() < -target() && Arrays.equals(before, lengths)) {
                    Finding lowest = search(slack, index, true, false);
                    violations[index] = violationOf(lowest, slack, index);
                    contradicted |= allowed
                            && !stop.isRaised()
                            && isClearlyViolated(index, lowest.candidates().isEmpty() ? finding.best() : lowest.best());
                }
            }
            if (!Arrays.equals(before, lengths)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the block is searched on the very face on which the point was found feasible. */
    private boolean isOnItsFace(int block) {
        ReductionStep.Part part = penalised.get(block);
        return part != null
                && part.pairs().isEmpty()
                && reduced.faces.coneAfter(1, block).equals(reduced.faces.coneAfter(lengths.length, block));
    }

    /** A slack row is mended by the first direction that moves it. */
    private boolean raiseForRows() {
        double[] raw = point.clone();
        IntStream.range(0, lengths.length)
                .forEach(k -> reduced.steps.get(k).direction().addTo(raw, lengths[k]));
        double[] before = lengths.clone();
        for (int row : reduced.faces.slackRows().stream().toArray()) {
            LinearConstraint constraint = reduced.structure.rows.get(row);
            SparseVector entries = SparseVector.of(constraint);
            for (int k = 0; k < lengths.length && constraint.excessAt(raw) > 0; k++) {
                SparseVector direction = reduced.steps.get(k).direction();
                double[] met = IntStream.of(entries.indices())
                        .mapToDouble(direction::get)
                        .toArray();
                double change = Math.abs(Vectors.dot(entries.values(), met));
                if (change
                        > ReductionTolerances.CANCELLED * SparseVector.of(met).absoluteDot(entries.values())) {
                    lengths[k] = Math.max(lengths[k], before[k] + 2 * constraint.excessAt(raw) / change);
                    break;
                }
            }
        }
        return !Arrays.equals(before, lengths);
    }

    /** Lengthens the direction that is most positive at a violated point, by twice what would mend it. */
    private void raiseAt(int index, Candidate violated, double[] before) {
        Block block = program.constraints().get(index);
        double[] values = IntStream.of(block.variables())
                .mapToDouble(i -> block.coefficients().get(i).quadraticForm(violated.point()))
                .toArray();
        int best = -1;
        double bestGain = 0;
        double bestSize = 0;
        for (int k = 0; k < lengths.length; k++) {
            double[] weights = IntStream.of(block.variables())
                    .mapToDouble(reduced.steps.get(k).direction()::get)
                    .toArray();
            double size = SparseVector.of(weights)
                    .absoluteDot(AbsoluteSums.ofCoefficients(block).values());
            double terms = IntStream.range(0, weights.length)
                    .mapToDouble(v -> Math.abs(weights[v] * values[v]))
                    .sum();
            double gain = Vectors.dot(weights, values);
            if (gain > 100 * ULP * terms && (best < 0 || gain / size > bestGain / bestSize)) {

                best = k;
                bestGain = gain;
                bestSize = size;
            }
        }
        if (best >= 0) {
            double limit = Math.min(longest[best], target() / (ULP * bestSize));
            lengths[best] = Math.max(
                    lengths[best],
                    Math.min(limit, Math.max(1.5 * before[best], before[best] - 2 * violated.value() / bestGain)));
        }
    }

    private Finding search(SymmetricMatrix slack, int block, boolean full, boolean mayRaise) {
        OracleRequest request = run.request(new QuadraticSubproblem(slack, cones[block]))
                .withStop(stop)
                .withAccuracy(target() / 2);
        if (!full) {
            return new Finding(
                    run.scout(request),
                    Double.NEGATIVE_INFINITY,
                    Evidence.HEURISTIC,
                    Guarantee.NONE,
                    false,
                    0,
                    List.of());
        }
        // A search ends at the first point below its cutoff, and then has no bound worth the name.
        Finding finding = run.minimize(request.withCutoff(-target()));
        return finding.value() < -target() && !mayRaise
                ? run.minimize(request.withAccuracy(-finding.value() / 2))
                : finding;
    }

    /** With room for the checker's own search. */
    private double violationOf(Finding finding, SymmetricMatrix slack, int block) {
        double bound = finding.hasSureBound() ? Math.max(0, -finding.lowerBound()) : Double.POSITIVE_INFINITY;
        return Math.min(crudeBound(slack, block), 2 * bound + 1e4 * ULP * slack.maxAbs());
    }

    private double crudeBound(SymmetricMatrix slack, int block) {
        return (1 + 4 * ULP) * Math.max(0, LowerBoundCheck.crudeBound(slack, cones[block]));
    }

    /** An eighth of the violation that is allowed. */
    private double target() {
        return eps / 8;
    }

    /** The least power of 4 that meets the tolerance, or else the one that comes nearest. */
    private double firstLength(double[] anchor, double[] violations) {
        double length = Double.POSITIVE_INFINITY;
        double[] direction = reduced.steps.get(0).direction().toDense(point.length);
        for (int index : penalised.keySet()) {
            Block block = program.constraints().get(index);
            double size = Accurate.slack(
                            new Block(SymmetricMatrix.zero(block.order()), block.coefficients(), block.cone()),
                            direction)
                    .maxAbs();
            length = Math.min(length, 1e11 * target() / size);
        }
        length = Math.scalb(1.0, Math.getExponent(Math.min(length, longest[0] / 64)));
        double best = 0;
        double objective = Accurate.objective(program, anchor);
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < 30 && length <= longest[0] && least > 8; step++, length *= 4) {
            double[] x = along(anchor, length);
            if (Math.abs(Accurate.objective(program, x) - objective) > slackInGap) {
                continue;
            }
            double tried = length;
            double excess = penalised.keySet().stream()
                    .mapToDouble(index -> penaltyBound(index, anchor, x, tried, violations[index]) / target())
                    .reduce(0, Math::max);
            if (excess < least || Double.isInfinite(least)) {
                least = excess;
                best = length;
            } else if (excess > 2 * least) {
                break;
            }
        }
        return best;
    }

    private double penaltyBound(int index, double[] anchor, double[] x, double length, double onEqualities) {
        return PenaltyBound.of(
                        program.constraints().get(index),
                        Objects.requireNonNull(penalised.get(index)),
                        Objects.requireNonNull(interiors.get(index)),
                        anchor,
                        x,
                        length)
                .map(bound -> 1.01 * bound.violation(onEqualities))
                .orElse(Double.POSITIVE_INFINITY);
    }
}
