package org.copos.core.internal.cones.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.ConeShape.Factor;
import org.copos.core.internal.cones.ConeShape.Kind;
import org.copos.core.internal.cones.Product;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.conic.InteriorPoint;
import org.copos.numerics.conic.LinearInequality;
import org.copos.numerics.conic.MatrixInequality;
import org.copos.numerics.conic.Pencil;
import org.copos.numerics.conic.Subspace;
import org.copos.numerics.sparse.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * States in a conic program that a form lies in an inner approximation of the copositive forms on a cone: it is a sum
 * of {@link Product}s that are nonnegative there, plus a form that is semidefinite on the cone's equalities.
 *
 * <p>The products are those of two nonnegative forms, of a complementary pair with either sign, of a nonnegative form
 * and a member of a Lorentz cone, and t² − ‖w‖² for each Lorentz factor. On the orthant this is P + N.
 */
public final class InnerCone {
    private final ConeShape shape;
    private final InteriorPoint kernel;
    private final int group;
    private final int order;

    /** The forms before those of B, each of length 1, and the lengths that they had. */
    private final double[][] forms;

    private final double[] lengths;
    private final List<Integer> nonnegative = new ArrayList<>();
    private final Pencil.Builder entries = new Pencil.Builder();

    /** The products, each with the variable that is its weight. */
    private final List<Product> products = new ArrayList<>();

    private final List<Integer> weights = new ArrayList<>();
    private final Pencil pencil;
    private final double[][] basis;
    private final @Nullable MatrixInequality rest;

    /** The form is Σ x_k · unit(k) · matrices[k], where the key {@link Pencil#CONSTANT} has x = 1. */
    public InnerCone(
            ConeShape shape,
            Map<Integer, SymmetricMatrix> matrices,
            IntToDoubleFunction unit,
            InteriorPoint kernel,
            int group) {
        this.shape = shape;
        this.kernel = kernel;
        this.group = group;
        order = shape.dimension();
        List<double[]> all = new ArrayList<>(List.of(Squares.identity(order)));
        Stream.of(shape.inequalities).forEach(row -> all.add(Vectors.scaled(-1, row)));
        shape.factors(Kind.LORENTZ).forEach(factor -> all.add(all.get(factor.start())));
        lengths = all.stream()
                .mapToDouble(form -> Math.max(Double.MIN_NORMAL, Vectors.norm(form)))
                .toArray();
        forms = new double[lengths.length][];
        Arrays.setAll(forms, k -> Vectors.scaled(1 / lengths[k], all.get(k)));
        matrices.forEach((variable, matrix) -> matrix.forEachNonzero((i, j, value) ->
                entries.add(variable, i, j, variable < 0 ? value : value * unit.applyAsDouble(variable))));
        basis = shape.hasRows() ? shape.span().basis : withoutZeroDiagonal(matrices, unit);
        for (int k = 0; k < forms.length; k++) {
            if ((k >= order || shape.isNonnegative(k)) && !vanishes(k)) {
                nonnegative.add(k);
            }
        }
        addProducts();
        pencil = entries.build(forms.length);
        boolean whole = basis.length == forms.length && !shape.hasRows();
        rest = basis.length == 0
                ? null
                : kernel.add(
                        new MatrixInequality(pencil, whole ? null : Products.timesTransposed(basis, forms), group));
    }

    /** About the number of weights that a cone needs, without making them. */
    public static double size(ConeShape shape) {
        double nonnegative = IntStream.range(0, shape.dimension())
                        .filter(shape::isNonnegative)
                        .count()
                + shape.inequalities.length
                + shape.factors(Kind.LORENTZ).size();
        return nonnegative
                * (nonnegative / 2
                        + shape.factors(Kind.LORENTZ).stream()
                                .mapToInt(factor -> factor.end() - factor.start())
                                .sum());
    }

    /**
     * Where a diagonal entry is 0 for every x, no semidefinite part is definite. On the orthant that row must be
     * nonnegative, which is stated directly.
     */
    private double[][] withoutZeroDiagonal(Map<Integer, SymmetricMatrix> matrices, IntToDoubleFunction unit) {
        BitSet kept = new BitSet();
        matrices.values()
                .forEach(matrix -> matrix.forEachNonzero((i, j, value) -> {
                    if (i == j || !shape.hasOnly(Kind.ORTHANT)) {
                        kept.set(i);
                        kept.set(j);
                    }
                }));
        IntStream.range(0, order).filter(i -> !shape.scalesAlone(i)).forEach(kept::set);
        Map<Integer, TreeMap<Integer, Double>> rows = new TreeMap<>();
        matrices.forEach((variable, matrix) -> matrix.forEachNonzero((i, j, value) -> {
            if (!kept.get(i) || !kept.get(j)) {
                rows.computeIfAbsent(i * order + j, place -> new TreeMap<>())
                        .put(variable, variable < 0 ? value : value * unit.applyAsDouble(variable));
            }
        }));
        rows.values().stream()
                .filter(row -> row.lastKey() >= 0)
                .forEach(row -> kernel.add(new LinearInequality(
                        SparseVector.of(row.tailMap(0)), row.getOrDefault(Pencil.CONSTANT, 0.0), group)));
        return kept.stream().mapToObj(i -> forms[i]).toArray(double[][]::new);
    }

    private boolean vanishes(int form) {
        return Vectors.norm(Products.times(basis, forms[form])) < Subspace.VANISHING;
    }

    private void addProducts() {
        Set<Integer> pairs = new HashSet<>();
        for (int[] pair : shape.pairs) {
            int a = Math.min(pair[0], pair[1]);
            int b = Math.max(pair[0], pair[1]);
            if (!vanishes(a) && !vanishes(b) && pairs.add(a * forms.length + b)) {
                addProduct(kernel.addVariable(0), a, b, 1);
            }
        }
        List<Factor> balls = shape.factors(Kind.LORENTZ);
        int firstHead = forms.length - balls.size();
        for (int a : nonnegative) {
            for (int b : nonnegative) {
                if (a < b && b < firstHead && !pairs.contains(a * forms.length + b)) {
                    addProduct(nonnegativeVariable(), a, b, 1);
                }
            }
        }
        for (int k = 0; k < balls.size(); k++) {
            Factor ball = balls.get(k);
            if (!nonnegative.contains(firstHead + k)) {
                continue;
            }
            int square = nonnegativeVariable();
            IntStream.range(ball.start(), ball.end())
                    .forEach(i -> addProduct(square, i, i, i == ball.start() ? 1 : -1));
            for (int a : nonnegative) {
                if (a != firstHead + k) {
                    int first = kernel.addVariable(0);
                    addProduct(first, a, ball.start(), 1);
                    IntStream.range(ball.start() + 1, ball.end())
                            .forEach(i -> addProduct(kernel.addVariable(0), a, i, 1));
                    kernel.add(MatrixInequality.secondOrder(first, ball.end() - ball.start(), group));
                }
            }
        }
    }

    private int nonnegativeVariable() {
        int variable = kernel.addVariable(0);
        kernel.add(new LinearInequality(SparseVector.unit(variable, 1), 0, group));
        return variable;
    }

    private void addProduct(int variable, int a, int b, double sign) {
        entries.add(variable, a, b, a == b ? -sign : -sign / 2);
        products.add(new Product(a, b, sign / lengths[a] / lengths[b]));
        weights.add(variable);
    }

    /** The dimension of the space that the cone's equalities leave. */
    int momentCount() {
        return basis.length;
    }

    /** The dual matrix, which stands for Σ δδᵀ. */
    public double[][] moments() {
        return rest == null
                ? new double[order][order]
                : Stream.of(rest.dual())
                        .limit(order)
                        .map(row -> Arrays.copyOf(row, order))
                        .toArray(double[][]::new);
    }

    /** The {@link #moments} times each nonnegative form. If the dual is feasible, these meet the cone's convex part. */
    public double[][] momentColumns() {
        return Products.times(nonnegative.stream().map(k -> forms[k]).toArray(double[][]::new), moments());
    }

    /** The least eigenvalue of what the products leave on the equalities, less what rounding may have added to it. */
    public double leastEigenvalue(double[] x) {
        if (rest == null) {
            return 0;
        }
        double rounding = 4 * Math.ulp(1.0) * forms.length * (1 + Vectors.norm(x));
        return SymmetricEigensolver.of(Squares.symmetrised(rest.valueAt(x))).eigenvalue(0) - rounding;
    }

    /** The products at x, with those of the equalities that make the rest definite on all of space. */
    public List<Product> productsAt(double[] x) {
        List<Product> found = new ArrayList<>();
        for (int k = 0; k < products.size(); k++) {
            Product product = products.get(k);
            found.add(new Product(product.a(), product.b(), product.weight() * x[weights.get(k)]));
        }
        double[][] rows = shape.allEqualities();
        if (rows.length == 0) {
            return found;
        }
        // With Π the projector off the equalities, they turn the rest P into P − ΠP − PΠ + ΠPΠ + Π.
        double[][] p = Squares.congruent(pencil.at(1, x), forms);
        double[][] off = basis.length == 0 ? Squares.identity(order) : Squares.affine(-1, Products.gram(basis), 1);
        double[][] change = Squares.affine(1, Squares.plus(Squares.affine(2, p, 0), -1, Products.times(p, off)), -1);
        double[][] multipliers = Products.times(shape.span().pseudoInverse, change);
        int[] zeros = Stream.of(shape.pairs)
                .filter(pair -> pair[0] == pair[1])
                .mapToInt(pair -> pair[0])
                .toArray();
        for (int k = 0; k < rows.length; k++) {
            int form = k < shape.equalities.length ? forms.length + k : zeros[k - shape.equalities.length];
            for (int j = 0; j < order; j++) {
                found.add(new Product(form, j, multipliers[k][j]));
            }
        }
        found.removeIf(product -> product.weight() == 0);
        return found;
    }
}
