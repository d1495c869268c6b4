package org.copos.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.model.Constraint.Kind;

/**
 * A problem with completely positive, semidefinite and linear constraints, solved through its dual.
 *
 * <p>It is first put in standard form: minimise cᵀs + c₀ subject to Gs + h = 0 or ≤ 0, where s holds the upper triangle
 * of one matrix X for each conic constraint, and then free unknowns. The Lagrangian is (c + Gᵀy)ᵀs + hᵀy + c₀. So the
 * dual maximises hᵀy + c₀, with y ≥ 0 for the inequalities, subject to the slope c + Gᵀy being copositive over the cone
 * of each X, and zero at the free unknowns. The dual's own multipliers are s.
 */
final class DualForm {
    private final Problem problem;

    /** Each unknown of the problem in terms of s. */
    private final Affine[] unknowns;

    private int standardUnknowns;

    /** Gs + h: the entries of the linear constraints, and then the rows that tie each X to its expression. */
    private final List<Row> rows = new ArrayList<>();

    private final Problem dual;

    private record Row(Affine value, boolean isEquality, Constraint origin, Constraint.Entry entry) {}

    DualForm(Problem problem) {
        this.problem = problem;
        unknowns = new Affine[problem.unknowns()];
        List<Row> ties = eliminate();
        for (Constraint constraint : problem.linear()) {
            for (Constraint.Entry entry : constraint.entries()) {
                rows.add(new Row(inStandardForm(entry.value()), constraint.kind == Kind.ZERO, constraint, entry));
            }
        }
        rows.addAll(ties);
        dual = dualize();
    }

    /**
     * An entry X_ij = a·v with a single unknown v that is still free defines v. So a matrix that is put together
     * from variables costs no row. Returns a row for each other entry. That includes a·v + b, which would shift the
     * objective, against which the gap is measured.
     */
    private List<Row> eliminate() {
        Map<Integer, Affine> defined = new HashMap<>();
        List<Supplier<Row>> ties = new ArrayList<>();
        for (Constraint constraint : problem.conic()) {
            for (Constraint.Entry entry : constraint.entries()) {
                Affine value = entry.value();
                Affine own = Affine.unknown(standardUnknowns++);
                if (value.unknowns.length == 1 && value.constant == 0 && !defined.containsKey(value.unknowns[0])) {
                    defined.put(value.unknowns[0], own.times(1 / value.weights[0]));
                } else {
                    ties.add(() -> new Row(own.plus(-1, inStandardForm(value)), true, constraint, entry));
                }
            }
        }
        Arrays.setAll(unknowns, v -> defined.computeIfAbsent(v, free -> Affine.unknown(standardUnknowns++)));
        return ties.stream().map(Supplier::get).toList();
    }

    private Affine inStandardForm(Affine value) {
        return value.substituted(v -> unknowns[v]);
    }

    /** Its constraints are a block for each conic constraint, the slopes of the free unknowns, and the signs of y. */
    private Problem dualize() {
        Affine cost = inStandardForm(problem.cost());
        Affine.Sum[] slopes =
                Stream.generate(Affine.Sum::new).limit(standardUnknowns).toArray(Affine.Sum[]::new);
        cost.weightsByUnknown().forEach((s, weight) -> slopes[s].add(weight));
        Affine.Sum dualCost = new Affine.Sum().add(-cost.constant);
        for (int y = 0; y < rows.size(); y++) {
            Affine row = rows.get(y).value;
            dualCost.add(-row.constant, y);
            for (int k = 0; k < row.unknowns.length; k++) {
                slopes[row.unknowns[k]].add(row.weights[k], y);
            }
        }
        List<Constraint> constraints = new ArrayList<>();
        int next = 0;
        for (Constraint constraint : problem.conic()) {
            int order = constraint.cone().dimension();
            int first = next;
            Expression slope = new Expression(
                    null,
                    order,
                    order,
                    (i, j) ->
                            slopes[first + Triangle.place(order, i, j)].build().times(i == j ? 1 : 0.5));
            constraints.add(Constraint.conic(Kind.COPOSITIVE, slope, constraint.cone()));
            next += Triangle.size(order);
        }
        constraints.add(Constraint.linear(
                Kind.ZERO, Stream.of(slopes).skip(next).map(Affine.Sum::build).toList()));
        constraints.add(Constraint.nonnegative(IntStream.range(0, rows.size()).filter(y -> !rows.get(y).isEquality)));
        // A program needs a variable, even if nothing depends on it.
        return new Problem(Math.max(1, rows.size()), dualCost.build(), constraints);
    }

    /** The dual, as the minimisation of −hᵀy − c₀. */
    Problem dual() {
        return dual;
    }

    /** A name for each y: the number of its constraint, and the place in it. */
    List<String> names() {
        Map<Constraint, Integer> numbers = new HashMap<>();
        problem.constraints().forEach(constraint -> numbers.put(constraint, numbers.size()));
        return rows.stream()
                .map(row -> row.origin.expression.entryName(
                        "dual" + numbers.get(row.origin), row.entry.row(), row.entry.column()))
                .toList();
    }

    Outcome solve(Budget budget) {
        Outcome ofDual = new PrimalForm(dual).solve(budget);
        SolveResult result = ofDual.result();
        if (ofDual.status() == Status.UNBOUNDED) {
            return Outcome.bare(Status.INFEASIBLE, ofDual.evidence(), result);
        } else if (ofDual.status() == Status.INFEASIBLE) {
            return alongRay(ofDual, budget);
        }
        Optional<Outcome.Point> point =
                ofDual.bound().filter(bound -> bound.hasMultipliers()).map(this::pointFrom);
        // An infeasible y bounds nothing, and only a finished run has priced its violation.
        boolean finished = ofDual.status() == Status.SOLVED;
        Optional<Outcome.Bound> bound = ofDual.point()
                .filter(y ->
                        y.violation().isPresent() && (finished || y.violation().getAsDouble() == 0))
                .map(y -> boundFrom(y, result.eps()));
        return finished && point.isEmpty()
                ? new Outcome(Status.INCONCLUSIVE, Evidence.HEURISTIC, point, bound, result)
                : new Outcome(ofDual.status(), ofDual.evidence(), point, bound, result);
    }

    /** An infeasible dual shows a ray along which the cost falls, but not that there is a point to start from. */
    private Outcome alongRay(Outcome ofDual, Budget budget) {
        if (problem.cost().isConstant()) {
            return Outcome.bare(Status.INCONCLUSIVE, Evidence.HEURISTIC, ofDual.result());
        }
        Outcome start = new DualForm(problem.withoutCost()).solve(budget);
        Status status = start.point().isPresent() ? Status.UNBOUNDED : start.status();
        Evidence evidence = start.point().isPresent() ? ofDual.evidence() : start.evidence();
        return new Outcome(status, evidence, start.point(), Optional.empty(), ofDual.result());
    }

    private Outcome.Point pointFrom(Outcome.Bound ofDual) {
        List<Constraint> conic = problem.conic();
        Map<Constraint, List<Atom>> atoms = new HashMap<>();
        double[] standard = new double[standardUnknowns];
        int next = 0;
        for (int block = 0; block < conic.size(); block++) {
            Constraint slope = dual.constraints().get(block);
            Expression matrix = ofDual.multiplier(slope);
            atoms.put(conic.get(block), ofDual.atoms().getOrDefault(slope, List.of()));
            for (Constraint.Entry entry : slope.entries()) {
                standard[next++] = matrix.at(entry.row(), entry.column()).constant;
            }
        }
        for (double multiplier :
                ofDual.multiplier(dual.constraints().get(conic.size())).toVector()) {
            standard[next++] = -multiplier;
        }
        double violation = 0;
        for (Row row : rows) {
            double excess = row.value.valueAt(standard);
            violation = Math.max(violation, row.isEquality ? Math.abs(excess) : excess);
        }
        double[] values =
                Stream.of(unknowns).mapToDouble(v -> v.valueAt(standard)).toArray();
        return new Outcome.Point(values, OptionalDouble.of(violation), atoms);
    }

    /**
     * Where the dual's optimum is not attained, facial reduction finds its value, but y may stay far from feasible. It
     * then passes for multipliers only if it has half the digits that were asked for.
     */
    private Outcome.Bound boundFrom(Outcome.Point ofDual, double eps) {
        double[] y = ofDual.values();
        double value = -dual.cost().valueAt(y);
        double scale = problem.cost().isConstant() ? 1 : problem.cost().largestWeight();
        if (ofDual.violation().orElseThrow() > Math.sqrt(eps) * scale) {
            return Outcome.Bound.bare(value);
        }
        Map<Constraint, Expression> multipliers = new HashMap<>();
        for (Constraint constraint : problem.conic()) {
            multipliers.put(
                    constraint,
                    dual.constraints().get(multipliers.size()).expression.valueAt(y));
        }
        multipliers.putAll(problem.linearMultipliers(y));
        return new Outcome.Bound(value, multipliers, Map.of());
    }
}
