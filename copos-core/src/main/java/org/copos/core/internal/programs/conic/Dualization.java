package org.copos.core.internal.programs.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.ConicResult.Multipliers;
import org.copos.core.ConicResult.Point;
import org.copos.core.Cut;
import org.copos.core.SolveResult;
import org.copos.core.internal.judge.Feasibility;
import org.copos.core.internal.judge.conic.Duality;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.numerics.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * The copositive dual of a program whose copositive blocks, and a curved set, are relaxed to finitely many cuts.
 *
 * <p>In standard form the program minimises cᵀs subject to Gs + h = 0 or ≤ 0, where s holds the upper triangle of one
 * matrix X for each completely positive or semidefinite block, and then the free variables. The Lagrangian is
 * (c + Gᵀy)ᵀs + hᵀy. So the dual minimises −hᵀy, with y ≥ 0 for the inequalities, subject to the slope c + Gᵀy being
 * copositive over the cone of each X, and zero at the free variables. The dual's own multipliers are s.
 *
 * <p>Saved results hold y, so its order is fixed: the linear constraints, the set's, the cuts, and last the equations
 * that tie an X to its block.
 */
public final class Dualization implements Reformulation<CopositiveProgram, SolveResult, Optional<Point>> {
    private final CopositiveProgram data;
    private final List<Cut> points;
    private final double[] cost;
    /** The blocks that have an X. */
    private final int[] factored;
    /** For each variable, the entry of an X that is a multiple of it, if there is one. */
    private final @Nullable Entry[] defining;

    private final List<Row> rows = new ArrayList<>();
    /** For each free variable that occurs anywhere, its slope in y. */
    private final Map<Integer, Map<Integer, Double>> free = new TreeMap<>();

    private final int linearRows;
    private final CopositiveProgram dual;

    /**
     * sign · (a·x − end) + the entry {@code tied} is zero, or at most zero.
     *
     * @param origin counts the linear constraints, then the set's, then the cuts
     */
    private record Row(
            SparseVector a,
            double end,
            int sign,
            boolean isEquality,
            int origin,
            @Nullable Entry tied) {}

    private record Term(Entry entry, double weight) {}

    private Dualization(ConicProgram program, List<Cut> points, boolean feasibility) {
        data = program.data();
        this.points = List.copyOf(points);
        factored = IntStream.range(0, data.constraints().size())
                .filter(block -> !program.isCopositive(block))
                .toArray();
        cost = feasibility ? traces() : data.cost();
        defining = new Entry[cost.length];
        List<LinearConstraint> linear = Feasibility.linearRows(data).toList();
        linearRows = linear.size();
        for (int r = 0; r < linearRows; r++) {
            LinearConstraint row = linear.get(r);
            addRow(SparseVector.of(row), row.lower(), row.upper(), r);
        }
        for (int k = 0; k < points.size(); k++) {
            addCut(points.get(k), linearRows + k);
        }
        for (int block : factored) {
            Entry.of(data.constraints().get(block), block).forEach(this::defineOrTie);
        }
        dual = build();
    }

    /** The arguments are those of a {@link org.copos.core.ConicResult.Certificate}. */
    public static Dualization apply(ConicProgram program, List<Cut> points, boolean feasibility) {
        return new Dualization(program, points, feasibility);
    }

    /** Whether nothing has to be relaxed. */
    public static boolean isExactFor(ConicProgram program) {
        return program.data().set().asPolyhedron().isPresent()
                && IntStream.range(0, program.data().constraints().size()).noneMatch(program::isCopositive);
    }

    /** A cost that is bounded below, and whose dual has the identity as an interior point. */
    private double[] traces() {
        double[] traces = new double[data.dimension()];
        for (int position : factored) {
            Block block = data.constraints().get(position);
            for (int v : block.variables()) {
                block.coefficients().get(v).forEachNonzero((i, j, value) -> traces[v] += i == j ? value : 0);
            }
        }
        return traces;
    }

    private void addRow(SparseVector a, double lower, double upper, int origin) {
        if (Double.isFinite(upper)) {
            rows.add(new Row(a, upper, 1, lower == upper, origin, null));
        }
        if (Double.isFinite(lower) && lower != upper) {
            rows.add(new Row(a, lower, -1, false, origin, null));
        }
    }

    private void addCut(Cut cut, int origin) {
        double[] point = cut.point();
        if (cut.block() == Duality.SET) {
            addRow(SparseVector.of(point), data.set().lowestAlong(point), Double.POSITIVE_INFINITY, origin);
        } else {
            Block block = data.constraints().get(cut.block());
            SparseVector slope = SparseVector.of(block.subgradient(cost, point));
            addRow(slope, Double.NEGATIVE_INFINITY, block.constant().quadraticForm(point), origin);
        }
    }

    /**
     * An entry a·v defines v, if nothing has yet, so a matrix that is put together from variables costs no row. Any
     * other entry does. That includes a·v + b, which would shift the objective, against which the gap is measured.
     */
    private void defineOrTie(Entry entry) {
        if (entry.weights().size() == 1
                && entry.constant() == 0
                && defining[entry.weights().firstKey()] == null) {
            defining[entry.weights().firstKey()] = entry;
        } else {
            rows.add(new Row(SparseVector.of(entry.weights()), -entry.constant(), -1, true, -1, entry));
        }
    }

    private CopositiveProgram build() {
        // A program needs a variable, even if nothing depends on it.
        double[] dualCost = new double[Math.max(1, rows.size())];
        Map<Integer, Map<Integer, SymmetricMatrix>> coefficients = new HashMap<>();
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            int y = r;
            dualCost[y] = 0 + row.sign * row.end;
            slopes(row.a.scaled(row.sign), row.tied, y)
                    .forEach((block, matrix) -> coefficients
                            .computeIfAbsent(block, absent -> new HashMap<>())
                            .put(y, matrix));
        }
        Map<Integer, SymmetricMatrix> constants = slopes(SparseVector.of(cost), null, -1);
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(dualCost);
        for (int position : factored) {
            Block block = data.constraints().get(position);
            builder.subjectTo(Block.of(
                    constants.getOrDefault(position, SymmetricMatrix.zero(block.order())),
                    dualCost.length,
                    coefficients.getOrDefault(position, Map.of()),
                    block.cone()));
        }
        free.forEach((v, slope) ->
                builder.subjectTo(LinearConstraint.between(0 - cost[v], dualCost.length, slope, 0 - cost[v])));
        IntStream.range(0, rows.size())
                .filter(y -> !rows.get(y).isEquality)
                .forEach(y -> builder.subjectTo(
                        LinearConstraint.between(Double.NEGATIVE_INFINITY, dualCost.length, Map.of(y, -1.0), 0)));
        return builder.build();
    }

    /** A linear form as a matrix for each X in it. Its free variables are recorded under y, or −1 for the cost. */
    private Map<Integer, SymmetricMatrix> slopes(SparseVector form, @Nullable Entry tied, int y) {
        Map<Integer, List<Term>> terms = new HashMap<>();
        if (tied != null) {
            terms.put(tied.block(), new ArrayList<>(List.of(new Term(tied, 1))));
        }
        for (int k = 0; k < form.size(); k++) {
            int v = form.indices()[k];
            Entry entry = defining[v];
            if (entry != null) {
                terms.computeIfAbsent(entry.block(), absent -> new ArrayList<>())
                        .add(new Term(entry, form.values()[k] / multiple(entry)));
            } else {
                free.computeIfAbsent(v, absent -> new HashMap<>())
                        .putAll(y < 0 ? Map.of() : Map.of(y, form.values()[k]));
            }
        }
        Map<Integer, SymmetricMatrix> matrices = new HashMap<>();
        terms.forEach((block, own) ->
                matrices.put(block, matrix(data.constraints().get(block).order(), own)));
        return matrices;
    }

    private static double multiple(Entry defining) {
        return defining.weights().values().iterator().next();
    }

    /** The M for which ⟨M, X⟩ is the sum of the terms. One that is more than half full is faster when dense. */
    private static SymmetricMatrix matrix(int order, List<Term> terms) {
        if (terms.size() > order * (order + 1L) / 4) {
            double[][] upper = new double[order][order];
            terms.forEach(term -> upper[term.entry.row()][term.entry.column()] = term.weight);
            return SymmetricMatrix.of(order, (i, j) -> upper[i][j] / (i == j ? 1 : 2));
        }
        SymmetricMatrix.SparseBuilder sparse = SymmetricMatrix.sparse(order);
        for (Term term : terms) {
            Entry entry = term.entry;
            sparse.add(entry.row(), entry.column(), term.weight / (entry.row() == entry.column() ? 1 : 2));
        }
        return sparse.build();
    }

    @Override
    public CopositiveProgram problem() {
        return dual;
    }

    /** The point that the dual's cuts and multipliers make up. If the dual is infeasible, it is a ray. */
    @Override
    public Optional<Point> invert(SolveResult result) {
        return invert(result.cuts(), result.multipliers());
    }

    /** The same from the parts of a saved result. */
    public Optional<Point> invert(List<Cut> cuts, double[] weights) {
        if (weights.length != dual.linearConstraints().size()) {
            return Optional.empty();
        }
        Map<Integer, List<double[]>> factors = new TreeMap<>();
        for (int k = 0; k < factored.length; k++) {
            factors.put(factored[k], columns(cuts, k));
        }
        double[] x = new double[cost.length];
        Arrays.setAll(x, v -> {
            Entry entry = defining[v];
            return entry == null ? 0 : entry.in(factors.getOrDefault(entry.block(), List.of())) / multiple(entry);
        });
        int next = 0;
        for (int v : free.keySet()) {
            x[v] = 0 - weights[next++];
        }
        return Optional.of(new Point(x, factors));
    }

    /** The columns of a B with BBᵀ = Σ weight · δδᵀ over a block's cuts. */
    static List<double[]> columns(List<Cut> cuts, int block) {
        return cuts.stream()
                .filter(cut -> cut.block() == block && cut.weight() > 0)
                .map(cut -> Vectors.scaled(Math.sqrt(cut.weight()), cut.point()))
                .toList();
    }

    /** The blocks that the dual's stand for, in order. */
    int[] blocks() {
        return factored.clone();
    }

    /** What y stands for. The rows include those of a polyhedral set, and the cuts those of a curved one. */
    private Multipliers allMultipliersAt(double[] y) {
        double[] weights = new double[linearRows];
        List<Cut> cuts = new ArrayList<>();
        for (int r = 0; r < rows.size() && rows.get(r).tied == null; r++) {
            Row row = rows.get(r);
            if (row.origin < linearRows) {
                weights[row.origin] += row.sign * y[r];
            } else if (y[r] > 0) {
                Cut cut = points.get(row.origin - linearRows);
                cuts.add(Cut.of(cut.block(), cut.point(), y[r]));
            }
        }
        Map<Integer, SymmetricMatrix> matrices = new TreeMap<>();
        for (int k = 0; k < factored.length; k++) {
            matrices.put(factored[k], dual.constraints().get(k).slackAt(y));
        }
        return new Multipliers(weights, cuts, matrices);
    }

    /** The multipliers of the program's own rows and blocks, at a point of the dual. */
    public Multipliers multipliersAt(double[] y) {
        Multipliers all = allMultipliersAt(y);
        return new Multipliers(
                Arrays.copyOf(all.rows(), data.linearConstraints().size()),
                all.cuts().stream()
                        .filter(cut -> cut.block() != Duality.SET)
                        .sorted((a, b) -> Double.compare(b.weight(), a.weight()))
                        .toList(),
                all.matrices());
    }

    /** The claim that this is a dual, for the judge. */
    public Duality claim() {
        return new Duality(cost, dual, this::allMultipliersAt);
    }
}
