package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Cut;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.ConeShape.Kind;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.conic.Subspace;
import org.copos.numerics.sparse.SparseVector;

/**
 * Takes a ray r out of a block's cone on which all of the block's matrices vanish, as they do along a recourse
 * direction or where a free coordinate is written as a difference. No point is strictly feasible then, and near r a
 * violation v of the form hides one of √v in a linear constraint.
 *
 * <p>Each δ is δ′ + ρr, where δ′ lies on a facet that r does not. So M is copositive exactly when, on each such facet,
 * M is, and rᵀMδ′ ≥ 0. The second is stated as the form (e·δ′)(rᵀMδ′). These new blocks can hold strictly.
 */
final class CommonZeros {
    /** A cut whose terms in natural units are all smaller may lie beside such a ray. */
    private static final double NEAR = 1e-3;

    /** The steps from r along δ′ that turn a linear constraint into cuts. The shortest keeps half of the digits. */
    private static final List<Double> STEPS = List.of(1e-4, 1e-6, 3e-8);

    private static final int MAX_FACETS = 12;

    private final Model original;
    private final int index;
    private final double[] ray;
    private final ConeShape shape;

    /** The blocks from this one on are linear constraints. Those before it, and after the original ones, are facets. */
    private final int firstLinear;

    private final Model model;

    private CommonZeros(Model original, int index, double[] ray) {
        this.original = original;
        this.index = index;
        this.ray = ray;
        CopositiveProgram program = original.program();
        Block block = program.constraints().get(index);
        shape = ConeShape.of(block.cone());
        List<Cone> facets = facets();
        List<Block> blocks = new ArrayList<>(program.constraints());
        facets.forEach(facet -> blocks.add(new Block(block.constant(), block.coefficients(), facet)));
        blocks.set(index, blocks.remove(blocks.size() - 1));
        firstLinear = blocks.size();
        facets.forEach(facet -> firstOrder(new Block(block.constant(), block.coefficients(), facet), ray)
                .ifPresent(blocks::add));
        BitSet strict = (BitSet) original.strictBlocks().clone();
        strict.set(program.constraints().size(), blocks.size(), strict.get(index));
        model = original.withBlocks(blocks, strict);
    }

    /** The condition rᵀMδ ≥ 0 on a block's cone, unless it holds for every x. */
    static Optional<Block> firstOrder(Block block, double[] ray) {
        ConeShape shape = ConeShape.of(block.cone());
        double[] e = block.cone().identity();
        UnaryOperator<SymmetricMatrix> slope = matrix -> {
            double[] product = matrix.times(ray);
            Arrays.setAll(product, i -> Math.abs(product[i]) <= Tolerances.INSIDE * matrix.maxAbs() ? 0 : product[i]);
            return SymmetricMatrix.of(ray.length, (i, j) -> (e[i] * product[j] + e[j] * product[i]) / 2);
        };
        Map<Integer, SymmetricMatrix> slopes = new HashMap<>();
        IntStream.of(block.variables())
                .forEach(i -> slopes.put(i, slope.apply(block.coefficients().get(i))));
        // A point takes a multiple of r only if no pair forbids it.
        int[][] partners = Stream.of(shape.pairs)
                .filter(pair -> ray[pair[0]] + ray[pair[1]] != 0)
                .filter(pair -> ray[pair[0]] == 0 || ray[pair[1]] == 0)
                .map(pair -> ray[pair[0]] != 0 ? new int[] {pair[1], pair[1]} : new int[] {pair[0], pair[0]})
                .toArray(int[][]::new);
        Cone cone = partners.length == 0 ? block.cone() : shape.narrowed(new double[0][], partners);
        return Optional.of(Block.of(
                        slope.apply(block.constant()), block.coefficients().size(), slopes, cone))
                .filter(found ->
                        found.variables().length > 0 || found.constant().maxAbs() > 0);
    }

    /** For the first of these cuts that lies beside such a ray. */
    static Optional<CommonZeros> near(Model model, Stream<Inequality> cuts) {
        return cuts.filter(cut -> cut.kind == Inequality.Kind.CUT
                        && (cut.length * (1 + Math.abs(cut.bound)) < NEAR
                                || cut.normal.norm() + Math.abs(cut.bound) == 0))
                .flatMap(cut -> rayNear(model.program().constraints().get(cut.index), cut.point)
                        .map(ray -> new CommonZeros(model, cut.index, ray))
                        .stream())
                .findFirst();
    }

    /**
     * The point without its small entries, moved to where the cone's rows and the slopes of the forms vanish on the
     * rest.
     */
    private static Optional<double[]> rayNear(Block block, double[] point) {
        ConeShape shape = ConeShape.of(block.cone());
        double small = Math.sqrt(NEAR) * DoubleStream.of(point).reduce(0, Math::max);
        IntPredicate large = i -> shape.isNonnegative(i) && point[i] > small;
        List<SymmetricMatrix> matrices = Stream.concat(
                        Stream.of(block.constant()),
                        IntStream.of(block.variables()).mapToObj(block.coefficients()::get))
                .toList();
        List<double[]> rows = new ArrayList<>(List.of(shape.equalities));
        IntStream.range(0, point.length)
                .filter(large.negate())
                .forEach(i -> rows.add(SparseVector.unit(i, 1).toDense(point.length)));
        Stream.of(shape.inequalities)
                .filter(row -> Vectors.dot(row, point) > -small * Vectors.norm(row))
                .forEach(rows::add);
        for (SymmetricMatrix matrix : matrices) {
            double[] slope = matrix.times(point);
            IntStream.range(0, point.length)
                    .filter(large)
                    .filter(i -> Math.abs(slope[i]) < small * matrix.maxAbs())
                    .forEach(i -> {
                        double[] row = new double[point.length];
                        matrix.copyRow(i, row);
                        IntStream.range(0, row.length).filter(large.negate()).forEach(j -> row[j] = 0);
                        if (Vectors.norm(row) > 0) {
                            rows.add(row);
                        }
                    });
        }
        double[][] basis = new Subspace(rows.toArray(double[][]::new), point.length).basis;
        if (basis.length == 0 || point.length == 1 || !shape.hasOnly(Kind.ORTHANT, Kind.LORENTZ)) {
            return Optional.empty();
        }
        double[] projection = Products.times(Products.gram(basis), point);
        double[] ray = IntStream.range(0, point.length)
                .mapToDouble(i -> large.test(i) ? projection[i] / Kernels.sum(projection) : 0)
                .toArray();
        long positive = DoubleStream.of(ray).filter(entry -> entry > 0).count();
        return Optional.of(ray)
                .filter(found ->
                        positive > 0 && positive <= MAX_FACETS && shape.cone.contains(found, Tolerances.INSIDE))
                .filter(found -> matrices.stream()
                        .allMatch(matrix -> Math.abs(matrix.quadraticForm(found))
                                <= Tolerances.INSIDE * AbsoluteSums.ofForm(matrix, found)));
    }

    /** Two coordinates that are the only ones to bound the step back along r are stated as one pair. */
    private List<Cone> facets() {
        int[] support = SparseVector.of(ray).indices();
        List<double[]> rows = Stream.of(shape.inequalities)
                .filter(row -> Vectors.dot(row, ray) < -Tolerances.INSIDE * Vectors.norm(row))
                .toList();
        if (support.length == 2 && rows.isEmpty() && shape.hasOnly(Kind.ORTHANT)) {
            return List.of(shape.narrowed(new double[0][], new int[][] {support}));
        }
        return Stream.concat(
                        IntStream.of(support).mapToObj(i -> shape.narrowed(new double[0][], new int[][] {{i, i}})),
                        rows.stream().map(row -> shape.narrowed(new double[][] {row}, new int[0][])))
                .toList();
    }

    Model problem() {
        return model;
    }

    /** The original cuts that still lie in their block's cone. */
    Stream<Cut> kept(Stream<Cut> cuts) {
        return cuts.filter(cut -> cut.block() != index
                || model.program().constraints().get(index).cone().contains(cut.point(), 0));
    }

    /** Cuts of the original blocks that say nearly the same. */
    Stream<Cut> invert(Cut cut) {
        if (cut.block() < firstLinear) {
            return Stream.of(Cut.of(
                    cut.block() < original.program().constraints().size() ? cut.block() : index, cut.point(), 1));
        }
        return STEPS.stream()
                .map(step -> Cut.of(index, Vectors.scaled(1 / (1 + step), Vectors.plus(ray, step, cut.point())), 1));
    }

    /** This ray, after those of the split model that are rays of the original blocks. */
    List<Cut> rays(List<Cut> later) {
        return Stream.concat(
                        later.stream()
                                .filter(each -> each.block() < firstLinear)
                                .flatMap(this::invert),
                        Stream.of(Cut.of(index, ray, 1)))
                .toList();
    }

    String describe() {
        return "block " + (index + 1) + " vanishes on a ray with "
                + SparseVector.of(ray).size() + " positive coordinates";
    }
}
