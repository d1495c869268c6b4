package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.sparse.SparseVector;

/**
 * The units in which a program's data are nearest to 1: a power of two for each variable, each coordinate of each
 * block, each linear constraint and the objective. Whatever units a program is written in, it has the same data in
 * these, up to a few powers of two. Tolerances are measured in them. Nobody changes the arrays.
 *
 * @param coordinates for each block, the sizes of the entries of δ
 * @param rows for each linear constraint, the size of a term
 * @param objective the size of a term of the objective
 */
@SuppressWarnings("ArrayRecordComponent")
public record NaturalUnits(double[] variables, double[][] coordinates, double[] rows, double objective) {
    /** An inequality may be a loose bound or hold a big M, so it decides only what nothing else does. */
    private static final double INEQUALITY = 1e-3;

    /** A bound is loose more often still. */
    private static final double BOUND = 2e-5;

    private static final double COST = 0.3;

    /** The equalities of a cone tell the sizes of δ directly. */
    private static final double CONE_EQUALITY = 10;

    /** Of a dense matrix, so many entries of each row are looked at. */
    private static final int SAMPLE = 24;

    /** A block whose exponents are all smaller is near enough to 1 as it is. */
    private static final double NEAR_ONE = 1.6;

    private static final double NEARLY_CANCELLED = 1e-2;
    private static final int NEAR_WRITTEN = 6;
    private static final int WIDEST = 300;

    /** The units that a problem is written in. A family that is no block has no coordinates. */
    public static NaturalUnits asWritten(SemiInfiniteProblem problem) {
        return new NaturalUnits(
                ones(problem.dimension()),
                problem.constraints().stream()
                        .map(family -> ones(family instanceof Block block ? block.order() : 0))
                        .toArray(double[][]::new),
                ones(problem.linearConstraints().size()),
                1);
    }

    /** Whether they are so near 1 that the units as written would do no better. */
    boolean isNearWritten() {
        return Stream.concat(Stream.<double[]>of(variables), Stream.of(coordinates))
                .flatMapToDouble(DoubleStream::of)
                .allMatch(unit -> Math.abs(Math.getExponent(unit)) <= NEAR_WRITTEN);
    }

    private static double[] ones(int length) {
        return DoubleStream.generate(() -> 1).limit(length).toArray();
    }

    public static NaturalUnits of(CopositiveProgram program) {
        return of(program, block -> program.constraints().get(block).cone());
    }

    /** With other cones for the blocks, such as their faces. */
    public static NaturalUnits of(CopositiveProgram program, IntFunction<Cone> cones) {
        LogFit fit = new LogFit();
        int first = fit.addExponents(program.dimension());
        int objective = fit.addExponents(1);
        double[] cost = netCost(program);
        int[][] coordinates = IntStream.range(0, program.constraints().size())
                .mapToObj(block -> addBlock(program.constraints().get(block), cones.apply(block), first, fit))
                .toArray(int[][]::new);
        int[] rows = program.linearConstraints().stream()
                .mapToInt(row -> addRow(row, first, fit))
                .toArray();
        Optional<List<LinearConstraint>> facets = program.set().asPolyhedron();
        facets.ifPresent(all -> all.forEach(row -> addRow(row, first, fit)));
        double extent = facets.isPresent()
                ? 0
                : program.set().farthestFrom(program.set().project(program.start()));
        // A variable that its cost pushes against 0 may be a penalty, or the multiplier of a loose inequality.
        BitSet bounded = new BitSet();
        Stream.concat(program.linearConstraints().stream(), facets.orElse(List.of()).stream())
                .filter(row -> row.variables().length == 1)
                .filter(row -> (cost[row.variables()[0]] * row.values()[0] > 0 ? row.lower() : row.upper()) == 0)
                .forEach(row -> bounded.set(row.variables()[0]));
        for (int i = 0; i < cost.length; i++) {
            fit.add(cost[i], bounded.get(i) ? INEQUALITY : COST, first + i, objective, LogFit.NONE);
            fit.add(1 / extent, BOUND, first + i, LogFit.NONE, LogFit.NONE);
        }
        double[] exponents = fit.solve();
        return new NaturalUnits(
                IntStream.range(0, cost.length)
                        .mapToDouble(i -> power(exponents[first + i]))
                        .toArray(),
                Stream.of(coordinates).map(places -> unitsAt(places, exponents)).toArray(double[][]::new),
                IntStream.of(rows).mapToDouble(row -> power(-exponents[row])).toArray(),
                power(-exponents[objective]));
    }

    /**
     * The cost, less each multiple of an equality that nearly cancels it in most of that equality's variables. This is
     * how a program's offset or big M shows in its dual.
     */
    private static double[] netCost(CopositiveProgram program) {
        double[] cost = program.cost();
        for (LinearConstraint row : program.linearConstraints()) {
            SparseVector entries = row.lower() == row.upper() ? SparseVector.of(row) : SparseVector.ZERO;
            double[] ratios = IntStream.range(0, entries.size())
                    .mapToDouble(k -> cost[entries.indices()[k]] / entries.values()[k])
                    .toArray();
            double median = DoubleStream.of(ratios)
                    .sorted()
                    .skip(ratios.length / 2)
                    .findFirst()
                    .orElse(0);
            double[] left = DoubleStream.of(ratios)
                    .map(ratio -> Math.abs(ratio / median - 1))
                    .map(share -> share <= CheckTolerances.SUM ? 0 : share)
                    .toArray();
            double[] near = DoubleStream.of(left)
                    .filter(share -> share < NEARLY_CANCELLED)
                    .toArray();
            if (2 * near.length > ratios.length && Vectors.norm(near) > 0) {
                IntStream.range(0, ratios.length)
                        .forEach(k -> cost[entries.indices()[k]] =
                                left[k] == 0 ? 0 : (ratios[k] - median) * entries.values()[k]);
            }
        }
        return cost;
    }

    private static double[] unitsAt(int[] places, double[] exponents) {
        boolean nearOne = IntStream.of(places).allMatch(place -> Math.abs(exponents[place]) < NEAR_ONE);
        return IntStream.of(places)
                .mapToDouble(place -> nearOne ? 1 : power(exponents[place]))
                .toArray();
    }

    private static double power(double exponent) {
        return Math.scalb(1.0, (int) Math.max(-WIDEST, Math.min(WIDEST, Math.round(exponent))));
    }

    /** Returns the exponent of each coordinate. */
    private static int[] addBlock(Block block, Cone cone, int firstVariable, LogFit fit) {
        ConeShape shape = ConeShape.of(cone);
        int[] places = new int[block.order()];
        Arrays.setAll(
                places,
                i -> shape.scalesAlone(i) || shape.factorOf(i).start() == i ? fit.addExponents(1) : places[i - 1]);
        addMatrix(block.constant(), LogFit.NONE, places, fit);
        for (int variable : block.variables()) {
            addMatrix(block.coefficients().get(variable), firstVariable + variable, places, fit);
        }
        for (double[][] rows : List.of(shape.equalities, shape.inequalities)) {
            for (double[] row : rows) {
                int own = fit.addExponents(1);
                for (int i = 0; i < row.length; i++) {
                    fit.add(row[i], rows == shape.equalities ? CONE_EQUALITY : 1, own, places[i], LogFit.NONE);
                }
            }
        }
        return places;
    }

    /** A matrix counts by the square root of its number of entries, so that a dense one does not drown the others. */
    private static void addMatrix(SymmetricMatrix matrix, int variable, int[] places, LogFit fit) {
        int[] count = {0};
        matrix.forEachNonzero((i, j, value) -> count[0]++);
        int stride = 1 + count[0] / (SAMPLE * matrix.order());
        double weight = stride / Math.sqrt(count[0]);
        matrix.forEachNonzero((i, j, value) -> {
            if (stride == 1 || (j - i) % stride == 0) {
                fit.add(value, weight, variable, places[i], places[j]);
            }
        });
    }

    private static int addRow(LinearConstraint row, int firstVariable, LogFit fit) {
        int own = fit.addExponents(1);
        SparseVector entries = SparseVector.of(row);
        double weight = row.lower() == row.upper() ? 1 : entries.size() == 1 ? BOUND : INEQUALITY;
        for (int k = 0; k < entries.size(); k++) {
            fit.add(entries.values()[k], weight, own, firstVariable + entries.indices()[k], LogFit.NONE);
        }
        // The far end of a range may be loose, so the near one tells the size.
        DoubleStream.of(row.lower(), row.upper())
                .map(Math::abs)
                .filter(end -> end > 0)
                .min()
                .ifPresent(end -> fit.add(end, weight, own, LogFit.NONE, LogFit.NONE));
        return own;
    }

    /** A block on a cone, in the coordinates δ / units. */
    public static Block scaled(Block block, Cone cone, double[] units) {
        if (DoubleStream.of(units).allMatch(unit -> unit == 1)) {
            return new Block(block.constant(), block.coefficients(), cone);
        }
        Map<Integer, SymmetricMatrix> matrices = new HashMap<>();
        IntStream.of(block.variables())
                .forEach(i -> matrices.put(i, scaled(block.coefficients().get(i), units)));
        return Block.of(
                scaled(block.constant(), units),
                block.coefficients().size(),
                matrices,
                ConeShape.of(cone).inUnits(units));
    }

    /** A violation v in the coordinates δ / units is at most v divided by this in δ. */
    public static double leastSquare(double[] units) {
        return Math.pow(DoubleStream.of(units).min().orElse(1), 2);
    }

    /** The form of a matrix in the coordinates δ / units. Nothing is rounded. */
    private static SymmetricMatrix scaled(SymmetricMatrix matrix, double[] units) {
        if (!matrix.isSparse()) {
            return SymmetricMatrix.of(units.length, (i, j) -> matrix.get(i, j) * units[i] * units[j]);
        }
        SymmetricMatrix.SparseBuilder scaled = SymmetricMatrix.sparse(units.length);
        matrix.forEachNonzero((i, j, value) -> scaled.add(i, j, value * units[i] * units[j]));
        return scaled.build();
    }
}
