package org.copos.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The points δ ≥ 0 with Bδ = 0, Gδ ≤ 0, and δ_i δ_j = 0 for some complementary pairs. With pairs it is a union of
 * convex cones. Its slice is the part within the standard simplex, and may be empty. Each {@code with} method returns
 * a smaller cone.
 */
public final class PolyhedralCone implements Cone {
    private final Cone orthant;
    private final double[][] equalities;
    private final double[][] inequalities;
    private final int[][] pairs;

    private PolyhedralCone(Cone orthant, double[][] equalities, double[][] inequalities, int[][] pairs) {
        this.orthant = orthant;
        this.equalities = equalities;
        this.inequalities = inequalities;
        this.pairs = pairs;
    }

    /** All δ ≥ 0 of this length, to be narrowed by the {@code with} methods. */
    public static PolyhedralCone of(int dimension) {
        return new PolyhedralCone(Cone.orthant(dimension), new double[0][], new double[0][], new int[0][]);
    }

    /** With more rows of B. */
    public PolyhedralCone withEqualities(double[]... rows) {
        return new PolyhedralCone(orthant, append(equalities, rows, "an equality of the cone"), inequalities, pairs);
    }

    /** With more rows of G. */
    public PolyhedralCone withInequalities(double[]... rows) {
        return new PolyhedralCone(orthant, equalities, append(inequalities, rows, "an inequality of the cone"), pairs);
    }

    /** With more pairs {i, j}, counted from 0. The pair {i, i} says that δ_i = 0. */
    public PolyhedralCone withComplementary(int[]... more) {
        for (int[] pair : more) {
            if (pair.length != 2 || Math.min(pair[0], pair[1]) < 0 || Math.max(pair[0], pair[1]) >= dimension()) {
                throw new InvalidInputException("the complementary pair " + Arrays.toString(pair)
                        + " is not two indices from 0 to " + (dimension() - 1));
            }
        }
        int[][] all = Stream.concat(Stream.of(pairs), Stream.of(more).map(int[]::clone))
                .toArray(int[][]::new);
        return new PolyhedralCone(orthant, equalities, inequalities, all);
    }

    private double[][] append(double[][] rows, double[][] more, String what) {
        return Stream.concat(Stream.of(rows), Stream.of(more).map(row -> Vectors.checkedCopy(what, row, dimension())))
                .toArray(double[][]::new);
    }

    /** The rows of B. */
    public double[][] equalities() {
        return Stream.of(equalities).map(double[]::clone).toArray(double[][]::new);
    }

    /** The rows of G. */
    public double[][] inequalities() {
        return Stream.of(inequalities).map(double[]::clone).toArray(double[][]::new);
    }

    public int[][] complementary() {
        return Stream.of(pairs).map(int[]::clone).toArray(int[][]::new);
    }

    /** Names the kind and the dimension only: no {@link ConeProvider} reads it. */
    @Override
    public String name() {
        return "polyhedral:" + dimension();
    }

    @Override
    public int dimension() {
        return orthant.dimension();
    }

    /** All ones, which need not lie in this cone. */
    @Override
    public double[] identity() {
        return orthant.identity();
    }

    /** Each row is measured as if its largest entry were 1. */
    @Override
    public boolean contains(double[] x, double tolerance) {
        return orthant.contains(x, tolerance) && meetsRows(x, tolerance);
    }

    boolean hasOnlyEqualities() {
        return inequalities.length + pairs.length == 0;
    }

    boolean meetsRows(double[] x, double tolerance) {
        return Stream.of(equalities).allMatch(row -> Math.abs(Vectors.dot(row, x)) <= tolerance * largest(row))
                && Stream.of(inequalities).allMatch(row -> Vectors.dot(row, x) <= tolerance * largest(row))
                && Stream.of(pairs).allMatch(pair -> Math.min(Math.abs(x[pair[0]]), Math.abs(x[pair[1]])) <= tolerance);
    }

    @Override
    public boolean provablyContains(List<Rational> x) {
        return orthant.provablyContains(x) && provablyMeetsRows(x);
    }

    boolean provablyMeetsRows(List<Rational> x) {
        return Stream.of(equalities).allMatch(row -> sign(row, x) == 0)
                && Stream.of(inequalities).allMatch(row -> sign(row, x) <= 0)
                && Stream.of(pairs)
                        .allMatch(pair ->
                                x.get(pair[0]).signum() == 0 || x.get(pair[1]).signum() == 0);
    }

    @Override
    public double formBound(SymmetricMatrix matrix) {
        return matrix.maxAbs();
    }

    @Override
    public String toString() {
        return name();
    }

    private static double largest(double[] row) {
        return Arrays.stream(row).map(Math::abs).max().orElse(0);
    }

    private static int sign(double[] row, List<Rational> x) {
        Rational sum = Rational.ZERO;
        for (int i = 0; i < row.length; i++) {
            sum = sum.add(Rational.ofBinary(row[i]).multiply(x.get(i)));
        }
        return sum.signum();
    }
}
