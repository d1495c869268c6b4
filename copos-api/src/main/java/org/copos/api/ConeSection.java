package org.copos.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The points of a product of cones with Bδ = 0, Gδ ≤ 0, and δ_i δ_j = 0 for some complementary pairs. A factor
 * {@link Cone#wholeSpace} stands for free coordinates. For a part of the orthant alone, use a {@link PolyhedralCone}.
 * Each {@code with} method returns a smaller cone.
 *
 * <p>Its slice is where {@link #size} is 1, and may be empty.
 */
public final class ConeSection implements Cone {
    private final List<Cone> factors;

    /** Holds the rows and the pairs. Its own signs do not apply. */
    private final PolyhedralCone rows;

    private ConeSection(List<Cone> factors, PolyhedralCone rows) {
        this.factors = factors;
        this.rows = rows;
    }

    /** The product of these cones, whose vectors are theirs laid end to end. No factor may have rows of its own. */
    public static ConeSection of(Cone... factors) {
        if (Stream.of(factors).anyMatch(each -> each instanceof PolyhedralCone || each instanceof ConeSection)) {
            throw new InvalidInputException("a factor cannot have rows of its own: give them to the product");
        }
        long dimension = Stream.of(factors).mapToLong(Cone::dimension).sum();
        return new ConeSection(List.of(factors), PolyhedralCone.of((int) Math.min(dimension, Integer.MAX_VALUE)));
    }

    /** Any cone, cut by the rows and the pairs of a polyhedral one. */
    public static Cone cut(Cone cone, PolyhedralCone by) {
        return cone.isOrthant()
                ? by
                : (cone instanceof ConeSection section ? section : of(cone))
                        .withEqualities(by.equalities())
                        .withInequalities(by.inequalities())
                        .withComplementary(by.complementary());
    }

    /** With more rows of B. */
    public ConeSection withEqualities(double[]... more) {
        return new ConeSection(factors, rows.withEqualities(more));
    }

    /** With more rows of G. */
    public ConeSection withInequalities(double[]... more) {
        return new ConeSection(factors, rows.withInequalities(more));
    }

    /** With more pairs {i, j}, counted from 0. The pair {i, i} says that δ_i = 0. */
    public ConeSection withComplementary(int[]... more) {
        return new ConeSection(factors, rows.withComplementary(more));
    }

    public List<Cone> factors() {
        return factors;
    }

    /** The rows and the pairs, as the part of the orthant that they would leave. */
    public PolyhedralCone rows() {
        return rows;
    }

    /** e·x, plus the absolute values of the free coordinates. For a subspace, the Euclidean norm. */
    public double size(double[] x) {
        if (factors.stream().allMatch(Cone::isWholeSpace) && rows.hasOnlyEqualities()) {
            return Vectors.norm(x);
        }
        double size = Vectors.dot(identity(), x);
        int start = 0;
        for (Cone factor : factors) {
            for (int i = start; factor.isWholeSpace() && i < start + factor.dimension(); i++) {
                size += Math.abs(x[i]);
            }
            start += factor.dimension();
        }
        return size;
    }

    /** Names the factors only, such as {@code free:2,lorentz:3}. */
    @Override
    public String name() {
        return factors.stream()
                .map(factor -> factor.isWholeSpace() ? "free:" + factor.dimension() : factor.name())
                .collect(Collectors.joining(","));
    }

    @Override
    public int dimension() {
        return rows.dimension();
    }

    /** Those of the factors, with 0 on the free coordinates. It need not lie in this cone. */
    @Override
    public double[] identity() {
        return factors.stream()
                .map(Cone::identity)
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    /** Each row is measured as if its largest entry were 1. */
    @Override
    public boolean contains(double[] x, double tolerance) {
        boolean inside = x.length == dimension() && rows.meetsRows(x, tolerance);
        int start = 0;
        for (Cone factor : factors) {
            inside = inside && factor.contains(Arrays.copyOfRange(x, start, start + factor.dimension()), tolerance);
            start += factor.dimension();
        }
        return inside;
    }

    @Override
    public boolean provablyContains(List<Rational> x) {
        boolean inside = x.size() == dimension() && rows.provablyMeetsRows(x);
        int start = 0;
        for (Cone factor : factors) {
            inside = inside
                    && (factor.isWholeSpace() || factor.provablyContains(x.subList(start, start + factor.dimension())));
            start += factor.dimension();
        }
        return inside;
    }

    /** The matrix's norm times the most that ‖δ‖² can be on the slice. */
    @Override
    public double formBound(SymmetricMatrix matrix) {
        double largestSquare = factors.stream()
                .mapToDouble(factor -> factor.formBound(SymmetricMatrix.identity(factor.dimension())))
                .reduce(1, Math::max);
        return largestSquare * Cone.wholeSpace(dimension()).formBound(matrix);
    }

    @Override
    public String toString() {
        return name();
    }
}
