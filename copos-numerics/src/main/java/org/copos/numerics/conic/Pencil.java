package org.copos.numerics.conic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SortedMap;
import java.util.TreeMap;
import org.copos.api.StopSignal;
import org.copos.numerics.Kernels;

/** The affine map x ↦ F_0 + Σ x_k F_k, for sparse symmetric matrices of one order. */
public final class Pencil {
    /** Stands for F_0 in place of a variable. */
    public static final int CONSTANT = -1;

    public final int order;

    /** Those whose matrices are not zero, in rising order. */
    public final int[] variables;

    private final Entries[] matrices;
    private final Entries constant;

    /** The entries of one matrix with row ≤ column. Those at one place add up. */
    private static final class Entries {
        int[] rows = new int[1];
        int[] columns = new int[1];
        double[] values = new double[1];
        int size;

        void addTo(double[][] matrix, double weight) {
            for (int e = 0; e < size; e++) {
                matrix[rows[e]][columns[e]] += weight * values[e];
                matrix[columns[e]][rows[e]] = matrix[rows[e]][columns[e]];
            }
        }

        double times(double[][] matrix) {
            double sum = 0;
            for (int e = 0; e < size; e++) {
                int i = rows[e];
                int j = columns[e];
                sum += values[e] * (i == j ? matrix[i][i] : matrix[i][j] + matrix[j][i]);
            }
            return sum;
        }
    }

    /** Collects the entries. */
    public static final class Builder {
        private final TreeMap<Integer, Entries> matrices = new TreeMap<>();

        /** Adds to the entry (i, j) of a variable's matrix, which is also the entry (j, i). */
        public Builder add(int variable, int i, int j, double value) {
            Entries entries = matrices.computeIfAbsent(variable, key -> new Entries());
            if (entries.size == entries.values.length) {
                entries.rows = Arrays.copyOf(entries.rows, 2 * entries.size);
                entries.columns = Arrays.copyOf(entries.columns, 2 * entries.size);
                entries.values = Arrays.copyOf(entries.values, 2 * entries.size);
            }
            entries.rows[entries.size] = Math.min(i, j);
            entries.columns[entries.size] = Math.max(i, j);
            entries.values[entries.size++] = value;
            return this;
        }

        public Pencil build(int order) {
            return new Pencil(order, matrices);
        }
    }

    private Pencil(int order, SortedMap<Integer, Entries> given) {
        this.order = order;
        constant = given.getOrDefault(CONSTANT, new Entries());
        variables =
                given.tailMap(0).keySet().stream().mapToInt(Integer::intValue).toArray();
        matrices = given.tailMap(0).values().toArray(Entries[]::new);
    }

    /** share · F_0 + Σ x_k F_k. */
    public double[][] at(double share, double[] x) {
        double[][] matrix = new double[order][order];
        constant.addTo(matrix, share);
        for (int k = 0; k < variables.length; k++) {
            matrices[k].addTo(matrix, x[variables[k]]);
        }
        return matrix;
    }

    /** Adds weight · ⟨F_k, X⟩ to each variable's entry. X need not be symmetric. */
    public void addAdjoint(double weight, double[][] matrix, double[] sums) {
        for (int k = 0; k < variables.length; k++) {
            sums[variables[k]] += weight * matrices[k].times(matrix);
        }
    }

    /** Adds the matrix of the tr(F_k · left · F_l · right), for a symmetric left and right. */
    public void addNormalEquations(double[][] left, double[][] right, NormalEquations.View normal, StopSignal stop) {
        double[][] product = new double[order][order];
        double[][] half = new double[order][order];
        BitSet support = new BitSet();
        for (int l = 0; l < matrices.length && (l % 16 > 0 || !stop.isRaised()); l++) {
            Entries matrix = matrices[l];
            for (int e = 0; e < matrix.size; e++) {
                int i = matrix.rows[e];
                int j = matrix.columns[e];
                Kernels.addScaled(matrix.values[e], right[j], half[i]);
                Kernels.addScaled(matrix.values[e], right[i], half[j], i == j ? 0 : order);
                support.set(i);
                support.set(j);
            }
            for (double[] row : product) {
                Arrays.fill(row, 0);
            }
            for (int k = support.nextSetBit(0); k >= 0; k = support.nextSetBit(k + 1)) {
                for (int i = 0; i < order; i++) {
                    Kernels.addScaled(left[k][i], half[k], product[i]);
                }
                Arrays.fill(half[k], 0);
            }
            support.clear();
            for (int k = 0; k <= l; k++) {
                normal.add(l, k, matrices[k].times(product));
            }
        }
    }
}
