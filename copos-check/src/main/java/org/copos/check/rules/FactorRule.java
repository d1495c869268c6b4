package org.copos.check.rules;

import java.util.stream.IntStream;

/**
 * Lemma 7: on m vertices, among them the k chosen ones S, R = B + B_S·Yᵀ + Y·B_Sᵀ − FFᵀ has a diagonal that outweighs
 * the negative entries in each row.
 *
 * <p>Let t_i = 4 + 4‖Y_i‖₁ + ‖F_i‖². The terms of R_ij add up to at most t_i + t_j in size, so rounding and the error
 * of the image come to less than (m + 2k + 12)·2^−53·(t_i + t_j). An entry that was cut off only makes R smaller, as
 * none lies in a column of S.
 */
final class FactorRule {
    /** Covers the rounding of a row's sum. */
    private static final double INFLATE = 1 + 1e-9;

    private static final double LARGEST_TERM = 1e100;

    private FactorRule() {}

    /** Row i of F, Y and the columns B_S belongs to {@code vertices[i]}. A row of F may leave out trailing
     * zeros. Any other columns with entries up to 4 in size may stand for B_S.
     *
     * @param anySign whether positive entries count too, which shows that R is positive definite
     */
    static boolean holds(
            Block block,
            int[] vertices,
            double[][] columns,
            double[][] factor,
            double[][] multipliers,
            boolean anySign) {
        int order = vertices.length;
        int depth = order == 0 ? 0 : columns[0].length;
        double[] errors = new double[order];
        for (int i = 0; i < order; i++) {
            double terms = 4 + dot(factor[i], factor[i], factor[i].length);
            for (int s = 0; s < depth; s++) {
                terms += 4 * Math.abs(multipliers[i][s]);
            }
            if (factor[i].length > order || !(terms < LARGEST_TERM)) {
                return false;
            }
            errors[i] = (order + depth + 8) * 0x1p-52 * terms;
        }
        double[] diagonal = new double[order];
        double[] deficits = new double[order];
        for (int i = 0; i < order; i++) {
            Exact.poll(block.stop);
            for (int j = 0; j <= i; j++) {
                double entry = block.image[vertices[i]][vertices[j]]
                        + dot(columns[i], multipliers[j], depth)
                        + dot(columns[j], multipliers[i], depth)
                        - dot(factor[i], factor[j], Math.min(factor[i].length, factor[j].length));
                if (anySign && block.image[vertices[i]][vertices[j]] >= Block.CEILING) {
                    return false;
                }
                double least = entry - (errors[i] + errors[j]);
                if (i == j) {
                    diagonal[i] = least;
                } else {
                    double deficit = Math.max(0, anySign ? Math.abs(entry) + (errors[i] + errors[j]) : -least);
                    deficits[i] += deficit;
                    deficits[j] += deficit;
                }
            }
        }
        return IntStream.range(0, order).allMatch(i -> diagonal[i] > deficits[i] * INFLATE);
    }

    /** Four sums, because one would wait for each addition in turn. The bound holds for any order of summation. */
    private static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
