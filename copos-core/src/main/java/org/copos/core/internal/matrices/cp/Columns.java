package org.copos.core.internal.matrices.cp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/** Merges the columns of a nonnegative B so that BBᵀ changes little. */
final class Columns {
    private Columns() {}

    /** With negative entries set to 0. */
    static List<double[]> clipped(List<double[]> columns) {
        return columns.stream()
                .map(column ->
                        Arrays.stream(column).map(entry -> Math.max(0, entry)).toArray())
                .toList();
    }

    /** A column's largest entries, without each one that meets a larger in a zero of the matrix. */
    static double[] onClique(double[] column, double[][] matrix) {
        double[] cut = new double[column.length];
        List<Integer> clique = new ArrayList<>();
        for (int i : IntStream.range(0, column.length)
                .filter(k -> column[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -column[k]))
                .toList()) {
            if (clique.stream().allMatch(j -> matrix[i][j] > 0)) {
                clique.add(i);
                cut[i] = column[i];
            }
        }
        return cut;
    }

    /** Drops tiny columns and merges parallel ones, where that changes BBᵀ by about {@code negligible} or less. */
    static List<double[]> tidied(List<double[]> columns, double negligible) {
        List<double[]> kept = new ArrayList<>();
        double[] sizes = new double[columns.size()];
        for (double[] column : columns) {
            double size = Vectors.dot(column, column);
            if (size <= negligible) {
                continue;
            }
            int k = 0;
            for (; k < kept.size(); k++) {
                double cosine = Kernels.dot(column, kept.get(k), column.length) / Math.sqrt(size * sizes[k]);
                if (cosine > Tolerances.PARALLEL && (1 - cosine) * Math.min(size, sizes[k]) <= negligible) {
                    break;
                }
            }
            if (k < kept.size()) {
                kept.set(k, merged(kept.get(k), column));
            } else {
                kept.add(column);
            }
            sizes[k] += size;
        }
        return kept;
    }

    /** Merges the cheapest pair, by Ward's measure, until so many columns are left. */
    static List<double[]> narrowed(List<double[]> columns, int width, StopSignal stop) {
        List<double[]> fewer = new ArrayList<>(columns);
        double[][] costs = new double[fewer.size()][];
        Arrays.setAll(
                costs,
                l -> IntStream.range(0, l)
                        .mapToDouble(k -> cost(fewer.get(k), fewer.get(l)))
                        .toArray());
        BitSet live = new BitSet();
        live.set(0, fewer.size());
        while (live.cardinality() > width && !stop.isRaised()) {
            int first = live.nextSetBit(0);
            int second = live.nextSetBit(first + 1);
            for (int l = second; l >= 0; l = live.nextSetBit(l + 1)) {
                for (int k = live.nextSetBit(0); k < l; k = live.nextSetBit(k + 1)) {
                    if (costs[l][k] < costs[second][first]) {
                        first = k;
                        second = l;
                    }
                }
            }
            fewer.set(first, merged(fewer.get(first), fewer.get(second)));
            live.clear(second);
            for (int k = live.nextSetBit(0); k >= 0; k = live.nextSetBit(k + 1)) {
                if (k != first) {
                    costs[Math.max(k, first)][Math.min(k, first)] = cost(fewer.get(k), fewer.get(first));
                }
            }
        }
        return live.stream().mapToObj(fewer::get).toList();
    }

    private static double cost(double[] a, double[] b) {
        double product = Vectors.dot(a, b);
        double first = Vectors.dot(a, a);
        double second = Vectors.dot(b, b);
        return (first * second - product * product) / (first + second + Double.MIN_NORMAL);
    }

    /** One column whose square stands for the sum of two squares: exactly so if they are parallel. */
    private static double[] merged(double[] a, double[] b) {
        double total = Math.hypot(Vectors.norm(a), Vectors.norm(b)) + Double.MIN_NORMAL;
        return Vectors.plus(Vectors.scaled(Vectors.norm(a) / total, a), Vectors.norm(b) / total, b);
    }
}
