package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.search.graph.DisjointSets;
import org.copos.numerics.sparse.SparseVector;

/**
 * The point from which a program's variables are best measured. It is 0, unless large constants cancel somewhere else,
 * as they do at the offset of a date, or at the value of a binary that switches a big M off.
 *
 * <p>Each entry of a block and each end of a row is an affine function of x. The candidate is the point at which the
 * shortest independent ones vanish, so it moves with the origin that the model was written in. A group of variables
 * takes it only if it is much nearer to feasible than 0 is, or as near and much cheaper. A constraint that is merely
 * loose at 0 is no reason.
 */
public final class NaturalOrigin {
    /** A variable that is nearer to 0 than so many natural units stays there. */
    private static final double FAR = 64;

    /** The origin is rounded to so many natural units, so the constants that are left are of natural size or zero. */
    private static final double GRID = 2;

    /** A function of which less than this share is independent of the others would put the candidate far out. */
    private static final double SLIGHT = 1e-4;

    /** Of a block with more entries in its matrices, only some diagonals are looked at. */
    private static final int SAMPLE = 20_000;

    /** The elimination ends after so much work, and the variables that are left stay at 0. */
    private static final long WORK = 300_000;

    private static final int WORK_FOR_EACH_VARIABLE = 20;
    private static final double LARGEST = 1e200;

    /**
     * slope·x + constant.
     *
     * @param oneSided whether a large positive value is harmless
     */
    private record Affine(Kind kind, SparseVector slope, double constant, boolean oneSided) {
        /** The logarithm of the factor by which it misses by more than its natural size. */
        double misfit(double[] x, double[] units) {
            double value = valueAt(x, slope, constant);
            return Math.log(Math.max(1, (oneSided ? -value : Math.abs(value)) / slope.absoluteDot(units)));
        }
    }

    /** In the order in which they are made to vanish. An inequality may be loose, and a bound is so more often. */
    private enum Kind {
        EQUALITY,
        ENTRY,
        INEQUALITY,
        BOUND
    }

    private final CopositiveProgram program;
    private final List<Affine> functions = new ArrayList<>();

    NaturalOrigin(CopositiveProgram program) {
        this.program = program;
        program.constraints().forEach(this::addEntries);
        Feasibility.linearRows(program).forEach(row -> {
            SparseVector slope = SparseVector.of(row);
            Kind kind = row.lower() == row.upper() ? Kind.EQUALITY : slope.size() > 1 ? Kind.INEQUALITY : Kind.BOUND;
            if (Double.isFinite(row.lower())) {
                functions.add(new Affine(kind, slope, -row.lower(), kind != Kind.EQUALITY));
            }
            if (Double.isFinite(row.upper()) && kind != Kind.EQUALITY) {
                functions.add(new Affine(kind, slope.scaled(-1), row.upper(), true));
            }
        });
        // Of several bounds, the tightest comes first.
        functions.sort(Comparator.comparing(Affine::kind)
                .thenComparingInt(each -> each.slope.size())
                .thenComparingDouble(each -> each.kind == Kind.BOUND ? each.constant / each.slope.norm() : 0));
    }

    private void addEntries(Block block) {
        long[] count = {0};
        for (int variable : block.variables()) {
            block.coefficients().get(variable).forEachNonzero((i, j, value) -> count[0]++);
        }
        long stride = 1 + count[0] / SAMPLE;
        Map<Long, SortedMap<Integer, Double>> slopes = new TreeMap<>();
        for (int variable : block.variables()) {
            block.coefficients().get(variable).forEachNonzero((i, j, value) -> {
                if ((j - i) % stride == 0) {
                    slopes.computeIfAbsent((long) i * block.order() + j, cell -> new TreeMap<>())
                            .put(variable, value);
                }
            });
        }
        ConeShape shape = ConeShape.of(block.cone());
        slopes.forEach((cell, slope) -> {
            int i = (int) (cell / block.order());
            int j = (int) (cell % block.order());
            boolean oneSided = i == j || (shape.isNonnegative(i) && shape.isNonnegative(j));
            functions.add(new Affine(
                    Kind.ENTRY, SparseVector.of(slope), block.constant().get(i, j), oneSided));
        });
    }

    /** {@code written} are the natural units about 0. */
    double[] find(NaturalUnits written) {
        double[] candidate = candidate(written.variables());
        if (!isPromising(candidate, written.variables())) {
            return new double[candidate.length];
        }
        double[] units = NaturalUnits.of(about(candidate, program)).variables();
        double[] origin = new double[units.length];
        Arrays.setAll(origin, i -> Math.abs(candidate[i]) < FAR * units[i] ? 0 : candidate[i]);
        DisjointSets groups = new DisjointSets(units.length);
        List<int[]> moved = functions.stream()
                .map(each -> IntStream.of(each.slope.indices())
                        .filter(i -> origin[i] != 0)
                        .toArray())
                .toList();
        moved.forEach(variables -> IntStream.of(variables).forEach(i -> groups.join(variables[0], i)));
        double[] zero = new double[units.length];
        double[] before = new double[units.length];
        double[] after = new double[units.length];
        for (int k = 0; k < functions.size(); k++) {
            if (moved.get(k).length > 0) {
                before[groups.find(moved.get(k)[0])] += functions.get(k).misfit(zero, units);
                after[groups.find(moved.get(k)[0])] += functions.get(k).misfit(origin, units);
            }
        }
        double[] cost = program.cost();
        double[] saving = new double[units.length];
        IntStream.range(0, cost.length)
                .filter(i -> origin[i] != 0)
                .forEach(i -> saving[groups.find(i)] -= cost[i] * origin[i] + FAR / 2 * Math.abs(cost[i]) * units[i]);
        double clearly = Math.log(FAR) / 2;
        IntPredicate better = group -> after[group] + clearly < 0.75 * before[group]
                || (saving[group] > 0 && after[group] < before[group] + clearly);
        return IntStream.range(0, units.length)
                .mapToDouble(i ->
                        better.test(groups.find(i)) ? GRID * units[i] * Math.rint(origin[i] / (GRID * units[i])) : 0)
                .toArray();
    }

    /** The units are fitted again only if some variable moves far, or a good share of its constants shrink. */
    private boolean isPromising(double[] candidate, double[] units) {
        int[] votes = new int[candidate.length];
        for (Affine each : functions) {
            boolean shrinks = 8 * Math.abs(valueAt(candidate, each.slope, each.constant)) < Math.abs(each.constant);
            IntStream.of(each.slope.indices()).forEach(i -> votes[i] += shrinks ? 3 : -1);
        }
        return IntStream.range(0, votes.length)
                .anyMatch(i -> candidate[i] != 0 && (votes[i] >= 0 || Math.abs(candidate[i]) > FAR / 8 * units[i]));
    }

    private double[] candidate(double[] units) {
        Substitution substitution = new Substitution(units);
        for (Affine each : functions) {
            if (substitution.work() < WORK + (long) WORK_FOR_EACH_VARIABLE * units.length
                    && !IntStream.of(each.slope.indices()).allMatch(substitution::isEliminated)) {
                double least = SLIGHT * each.slope.absoluteDot(units);
                substitution.add(
                        0, each.slope.append(units.length, each.constant), (variable, coefficient, entries) -> {
                            double size = Math.abs(coefficient) * units[variable];
                            return size > least ? -size : Double.POSITIVE_INFINITY;
                        });
            }
        }
        double[] point = SparseVector.unit(units.length, 1).toDense(units.length + 1);
        substitution.complete(point, (variable, value) -> 0);
        boolean overflows = functions.stream().anyMatch(each -> !(each.slope.absoluteDot(point) < LARGEST));
        return overflows ? new double[units.length] : Arrays.copyOf(point, units.length);
    }

    /**
     * The program in z = x − origin. What rounding leaves of a constant that cancels is dropped, as it would pass for a
     * size, and spoil the structure that facial reduction looks for.
     */
    public static CopositiveProgram about(double[] origin, CopositiveProgram program) {
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(program.cost());
        for (Block block : program.constraints()) {
            builder.subjectTo(new Block(valueAt(origin, block), block.coefficients(), block.cone()));
        }
        program.linearConstraints().forEach(row -> {
            SparseVector slope = SparseVector.of(row);
            builder.subjectTo(slope.between(
                    0 - valueAt(origin, slope, -row.lower()), 0 - valueAt(origin, slope, -row.upper()), origin.length));
        });
        return builder.over(new TranslatedSet(program.set(), origin)).build();
    }

    private static SymmetricMatrix valueAt(double[] x, Block block) {
        if (IntStream.of(block.variables()).allMatch(variable -> x[variable] == 0)) {
            return block.constant();
        }
        double[][] terms = AbsoluteSums.ofEntries(block, SymmetricMatrix.zero(block.order()), x);
        SymmetricMatrix slack = Accurate.slack(block, x);
        return SymmetricMatrix.of(terms.length, (i, j) -> unlessRounding(slack.get(i, j), terms[i][j]));
    }

    private static double valueAt(double[] x, SparseVector slope, double constant) {
        return unlessRounding(Accurate.beyond(slope, x, -constant), slope.absoluteDot(x));
    }

    private static double unlessRounding(double value, double terms) {
        return Math.abs(value) > CheckTolerances.SUM * terms ? value : 0;
    }
}
