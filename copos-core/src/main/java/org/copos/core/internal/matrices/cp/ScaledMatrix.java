package org.copos.core.internal.matrices.cp;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.matrices.cp.exact.ExactBlock;
import org.copos.core.internal.matrices.exact.Fractions;

/**
 * A principal submatrix of C in doubles, with row and column i multiplied by scale(i) / 2^exponent(i). Such a scaling
 * keeps both cones, so a factor or a separator of the scaled matrix gives one of the submatrix.
 */
final class ScaledMatrix {
    /** In a balanced matrix anything above 1 refutes, so larger entries are cut off before they can overflow. */
    private static final double CLAMP = 8;

    final ExactMatrix source;
    final double[][] entries;
    private final int[] rows;
    private final int[] exponents;
    private final double[] scales;

    private ScaledMatrix(ExactMatrix source, int[] rows, int[] exponents, double[] scales) {
        this.source = source;
        this.rows = rows;
        this.exponents = exponents;
        this.scales = scales;
        entries = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = Fractions.scaled(source, rows[i], rows[j], -exponents[i] - exponents[j]);
                entries[i][j] = Math.min(CLAMP, entry * scales[i] * scales[j]);
                entries[j][i] = entries[i][j];
            }
        }
    }

    /** These rows, whose diagonal must be positive, scaled to a unit diagonal. */
    static ScaledMatrix balanced(ExactMatrix source, int[] rows) {
        int[] exponents = Arrays.stream(rows)
                .map(row -> Fractions.exponent(source.get(row, row)) >> 1)
                .toArray();
        double[] scales = new double[rows.length];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(Fractions.scaled(source, rows[i], rows[i], -2 * exponents[i])));
        return new ScaledMatrix(source, rows, exponents, scales);
    }

    /** C/‖C‖, for C ≠ 0. */
    static ScaledMatrix normalised(ExactMatrix source) {
        int[] rows = IntStream.range(0, source.order()).toArray();
        int[] exponents = new int[rows.length];
        Arrays.fill(exponents, Fractions.exponent(source) / 2 + 1);
        double[] scales = new double[rows.length];
        Arrays.fill(scales, 1);
        Arrays.fill(scales, 1 / Math.sqrt(new ScaledMatrix(source, rows, exponents, scales).norm()));
        return new ScaledMatrix(source, rows, exponents, scales);
    }

    ScaledMatrix restrictedTo(int[] places) {
        return new ScaledMatrix(
                source,
                Arrays.stream(places).map(i -> rows[i]).toArray(),
                Arrays.stream(places).map(i -> exponents[i]).toArray(),
                Arrays.stream(places).mapToDouble(i -> scales[i]).toArray());
    }

    int order() {
        return rows.length;
    }

    double scale(int i) {
        return scales[i];
    }

    boolean hasZero() {
        return Arrays.stream(entries).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry == 0);
    }

    /** The nonzero entries on and above the diagonal. */
    long nonzeros() {
        return (Arrays.stream(entries)
                                .flatMapToDouble(Arrays::stream)
                                .filter(entry -> entry != 0)
                                .count()
                        + order())
                / 2;
    }

    /** The submatrix scaled by powers of two alone: by one for all rows, if theirs differ by at most {@code spread}. */
    ExactBlock exact(int[] pivots, int spread) {
        int top = Arrays.stream(exponents).max().orElseThrow();
        boolean alike = Arrays.stream(exponents).allMatch(exponent -> top - exponent <= spread);
        return new ExactBlock(
                source,
                rows,
                alike ? Arrays.stream(exponents).map(exponent -> top).toArray() : exponents,
                pivots);
    }

    /** A column of a factor of the scaled matrix, as one of an {@link #exact} block. */
    double[] columnOf(ExactBlock block, double[] column) {
        return IntStream.range(0, order())
                .mapToDouble(i -> Math.scalb(column[i] / scales[i], exponents[i] - block.shift(i)))
                .toArray();
    }

    /** 1 where C is 0, and 0 elsewhere. */
    double[][] zeroPattern() {
        return Arrays.stream(entries)
                .map(row -> Arrays.stream(row).map(entry -> entry == 0 ? 1 : 0).toArray())
                .toArray(double[][]::new);
    }

    double norm() {
        return Math.sqrt(dot(entries));
    }

    /** ⟨C, X⟩. */
    double dot(double[][] x) {
        return IntStream.range(0, order())
                .mapToDouble(i -> Vectors.dot(entries[i], x[i]))
                .sum();
    }

    /** Σ |C_ij|, which bounds what adding the all-ones matrix to X adds to ⟨C, X⟩. */
    double mass() {
        return Arrays.stream(entries)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sum();
    }

    /** ‖R‖/‖C‖ once both are scaled back. */
    double unscaledShare(double[][] residual) {
        int top = Arrays.stream(exponents).max().orElseThrow();
        double[] sizes = new double[order()];
        Arrays.setAll(sizes, i -> Math.scalb(1 / scales[i], exponents[i] - top));
        double part = 0;
        double whole = 0;
        for (int i = 0; i < order(); i++) {
            for (int j = 0; j < order(); j++) {
                double weight = sizes[i] * sizes[i] * sizes[j] * sizes[j];
                part += weight * residual[i][j] * residual[i][j];
                whole += weight * entries[i][j] * entries[i][j];
            }
        }
        return Math.sqrt(part / whole);
    }

    /** A column of a factor of the scaled matrix, as one of the whole input. */
    double[] unscaledColumn(double[] column) {
        double[] whole = new double[source.order()];
        for (int i = 0; i < rows.length; i++) {
            whole[rows[i]] = Math.scalb(column[i] / scales[i], exponents[i]);
        }
        return whole;
    }

    /** A column of a factor of the whole input, as one of the scaled matrix. */
    double[] scaledColumn(double[] whole) {
        return IntStream.range(0, order())
                .mapToDouble(i -> Math.scalb(whole[rows[i]], -exponents[i]) * scales[i])
                .toArray();
    }

    /**
     * The separator of the input for X_ij·scale(i)·scale(j), where X is one of the scaled matrix, if it does separate.
     */
    Optional<Separator> separator(ExactMatrix.Entries scaled) {
        return Separator.of(
                source, rows, (i, j) -> scaled.at(i, j).multiply(Fractions.powerOfTwo(-exponents[i] - exponents[j])));
    }
}
