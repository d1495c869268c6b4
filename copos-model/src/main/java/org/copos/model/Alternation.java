package org.copos.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.model.Constraint.Kind;

/**
 * Solves a problem that has both copositive and completely positive constraints, by two problems that have one kind
 * each. Both use finitely many points δ of each cone.
 *
 * <p>The <i>relaxation</i> asks of a copositive M only that δᵀMδ ≥ 0 at its points, and gives lower bounds. The
 * <i>restriction</i> asks that a completely positive X be Σ λ δδᵀ over its points with λ ≥ 0, and gives feasible
 * points. The cuts of each are new points for the other. No claim depends on which points were chosen.
 */
final class Alternation {
    /** The default gap, as for a copositive program. */
    private static final double DEFAULT_EPS = 1e-6;

    /** Each of the two problems may use this share of the gap, so that together they can close it. */
    private static final double SHARE_OF_GAP = 0.25;

    /** The gap need not close, as where there is a duality gap. Problems that converge take far fewer rounds. */
    private static final int MAX_ROUNDS = 100;

    /** Points of a cone's slice that are nearer than this differ by rounding. */
    private static final double SAME_POINT = 1e-12;

    private final Problem problem;
    private final double eps;
    private final Budget budget;
    private final Map<Constraint, List<double[]>> points = new HashMap<>();
    private Optional<Outcome.Point> best = Optional.empty();
    private Optional<Outcome.Bound> bound = Optional.empty();
    private Evidence evidence = Evidence.NUMERICAL;

    Alternation(Problem problem, Settings settings) {
        this.problem = problem;
        eps = settings.eps().orElse(DEFAULT_EPS);
        budget = new Budget(settings.withEps(SHARE_OF_GAP * eps));
    }

    Outcome solve() {
        for (int round = 1; ; round++) {
            int known = pointCount();
            Outcome relaxed = relax();
            if (relaxed.status() == Status.INFEASIBLE) {
                return relaxed;
            }
            Outcome last = isClosed() || isStopped(relaxed.status()) ? relaxed : restrict();
            if (isClosed()) {
                return new Outcome(Status.SOLVED, evidence, best, bound, relaxed.result());
            } else if (last.status() == Status.UNBOUNDED) {
                return last;
            }
            Optional<Status> stop = isStopped(last.status()) ? Optional.of(last.status()) : budget.spent();
            if (stop.isPresent() || pointCount() == known || round == MAX_ROUNDS) {
                return new Outcome(stop.orElse(Status.INCONCLUSIVE), Evidence.HEURISTIC, best, bound, relaxed.result());
            }
        }
    }

    private Outcome relax() {
        Map<Constraint, Constraint> cuts = new HashMap<>();
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            if (constraint.kind == Kind.COPOSITIVE) {
                cuts.put(constraint, cutsOf(constraint));
            }
            constraints.add(cuts.getOrDefault(constraint, constraint));
        }
        Problem relaxation = new Problem(problem.unknowns(), problem.cost(), constraints);
        Outcome outcome = new DualForm(relaxation).solve(budget);
        outcome.bound()
                .filter(found -> bound.isEmpty() || found.value() > bound.get().value())
                .ifPresent(found -> {
                    bound = Optional.of(found.hasMultipliers() ? restated(found, cuts) : found);
                    evidence = evidence.and(outcome.evidence());
                });
        // Where the relaxation is unbounded, the cuts are its ray, and the point is where that starts.
        learn(relaxation, outcome.result());
        outcome.point().ifPresent(point -> point.atoms().forEach(this::learn));
        return outcome;
    }

    /** The multiplier of a copositive constraint is Σ y δδᵀ over its cuts. */
    private Outcome.Bound restated(Outcome.Bound ofRelaxation, Map<Constraint, Constraint> cuts) {
        Map<Constraint, Expression> multipliers = new HashMap<>(ofRelaxation.multipliers());
        Map<Constraint, List<Atom>> atoms = new HashMap<>();
        cuts.forEach((constraint, rows) -> {
            List<Atom> terms =
                    weighted(constraint, ofRelaxation.multiplier(rows).toVector(), 0);
            atoms.put(constraint, terms);
            multipliers.put(constraint, Atom.sum(constraint.cone().dimension(), terms));
        });
        return new Outcome.Bound(ofRelaxation.value(), multipliers, atoms);
    }

    /** −δᵀMδ ≤ 0 at each point. */
    private Constraint cutsOf(Constraint copositive) {
        List<Constraint.Entry> entries = copositive.entries();
        List<Affine> rows = new ArrayList<>();
        for (double[] point : pointsOf(copositive)) {
            Affine.Sum form = new Affine.Sum();
            for (Constraint.Entry entry : entries) {
                double copies = entry.row() == entry.column() ? 1 : 2;
                form.add(-copies * point[entry.row()] * point[entry.column()], entry.value());
            }
            rows.add(form.build());
        }
        return Constraint.linear(Kind.NONPOSITIVE, rows);
    }

    private Outcome restrict() {
        Map<Constraint, Integer> firstWeight = new HashMap<>();
        List<Constraint> constraints = new ArrayList<>();
        int unknowns = problem.unknowns();
        for (Constraint constraint : problem.constraints()) {
            if (constraint.kind == Kind.COMPLETELY_POSITIVE) {
                firstWeight.put(constraint, unknowns);
                constraints.addAll(combinationFor(constraint, unknowns));
                unknowns += pointsOf(constraint).size();
            } else {
                constraints.add(constraint);
            }
        }
        Problem restriction = new Problem(unknowns, problem.cost(), constraints);
        Outcome outcome = new PrimalForm(restriction).solve(budget);
        outcome.point()
                .filter(found -> outcome.status() == Status.SOLVED)
                .filter(found -> best.isEmpty() || cost(found) < cost(best.get()))
                .ifPresent(found -> {
                    Map<Constraint, List<Atom>> atoms = new HashMap<>();
                    firstWeight.forEach(
                            (constraint, first) -> atoms.put(constraint, weighted(constraint, found.values(), first)));
                    best = Optional.of(new Outcome.Point(
                            Arrays.copyOf(found.values(), problem.unknowns()), found.violation(), atoms));
                    evidence = evidence.and(outcome.evidence());
                });
        learn(restriction, outcome.result());
        return outcome;
    }

    /** X = Σ λ δδᵀ and λ ≥ 0, where the λ are the unknowns from {@code first} on. */
    private List<Constraint> combinationFor(Constraint completelyPositive, int first) {
        List<double[]> known = pointsOf(completelyPositive);
        List<Affine> differences = new ArrayList<>();
        for (Constraint.Entry entry : completelyPositive.entries()) {
            Affine.Sum difference = new Affine.Sum().add(1, entry.value());
            for (int k = 0; k < known.size(); k++) {
                difference.add(-known.get(k)[entry.row()] * known.get(k)[entry.column()], first + k);
            }
            differences.add(difference.build());
        }
        return List.of(
                Constraint.linear(Kind.ZERO, differences),
                Constraint.nonnegative(IntStream.range(first, first + known.size())));
    }

    /** The points of a constraint with the weights from {@code first} on, heaviest first. */
    private List<Atom> weighted(Constraint constraint, double[] weights, int first) {
        List<double[]> known = pointsOf(constraint);
        return IntStream.range(0, known.size())
                .filter(k -> weights[first + k] > 0)
                .mapToObj(k -> new Atom(weights[first + k], known.get(k)))
                .sorted(Comparator.comparingDouble(atom -> -atom.weight))
                .toList();
    }

    /** Keeps the cuts of a result, whose blocks are the conic constraints of the problem that was solved. */
    private void learn(Problem solved, SolveResult result) {
        List<Constraint> blocks = solved.conic();
        for (int block = 0; block < blocks.size(); block++) {
            learn(blocks.get(block), Atom.of(result, block));
        }
    }

    private void learn(Constraint constraint, List<Atom> atoms) {
        List<double[]> known = pointsOf(constraint);
        for (Atom atom : atoms) {
            if (constraint.kind != Kind.SEMIDEFINITE
                    && known.stream()
                            .allMatch(point -> Vectors.norm(Vectors.plus(point, -1, atom.point)) > SAME_POINT)) {
                known.add(atom.point);
            }
        }
    }

    private List<double[]> pointsOf(Constraint constraint) {
        return points.computeIfAbsent(constraint, absent -> new ArrayList<>());
    }

    private int pointCount() {
        return points.values().stream().mapToInt(List::size).sum();
    }

    private double cost(Outcome.Point point) {
        return problem.cost().valueAt(point.values());
    }

    private boolean isClosed() {
        if (best.isEmpty() || bound.isEmpty()) {
            return false;
        }
        double cost = cost(best.get());
        return Math.abs(cost - bound.get().value()) <= eps * Math.max(1, Math.abs(cost - problem.cost().constant));
    }

    private static boolean isStopped(Status status) {
        return !status.isAnswer() && status != Status.INCONCLUSIVE;
    }
}
