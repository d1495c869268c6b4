package org.copos.numerics.conic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;

/** The solutions of Bδ = 0. Nobody changes the arrays. */
public final class Subspace {
    /** A unit vector whose projection is shorter is orthogonal to the subspace. */
    public static final double VANISHING = 1e-10;

    /** Orthonormal rows. */
    public final double[][] basis;

    /** (BBᵀ)⁻¹B, with zeros for a row that depends on others. */
    public final double[][] pseudoInverse;

    private final double[][] rows;
    private final int[] zeros;

    public Subspace(double[][] rows, int length) {
        this.rows = rows;
        List<double[]> all = new ArrayList<>();
        extend(all, rows);
        int rank = all.size();
        extend(all, Squares.identity(length));
        basis = all.subList(rank, all.size()).toArray(double[][]::new);
        pseudoInverse = pseudoInverse(rows);
        zeros = IntStream.range(0, length)
                .filter(i -> Stream.of(basis).allMatch(vector -> Math.abs(vector[i]) < VANISHING))
                .toArray();
    }

    /**
     * Moves a point that is off by rounding onto the subspace. Each row then holds to the rounding of its own terms,
     * and not only of the point's length.
     */
    public double[] refined(double[] point) {
        double[] refined = point.clone();
        for (int k = 0; k < rows.length; k++) {
            Kernels.addScaled(-Vectors.dot(rows[k], point), pseudoInverse[k], refined);
        }
        IntStream.of(zeros).forEach(i -> refined[i] = 0);
        return refined;
    }

    private static double[][] pseudoInverse(double[][] rows) {
        int[] all = IntStream.range(0, rows.length).toArray();
        NormalEquations gram = new NormalEquations(rows.length, List.of(all), new int[] {-1});
        gram.clear();
        NormalEquations.View view = gram.view(all, -1);
        for (int k = 0; k < rows.length; k++) {
            for (int l = 0; l <= k; l++) {
                view.add(k, l, Vectors.dot(rows[k], rows[l]));
            }
        }
        gram.factor(0, StopSignal.never());
        return Products.transposed(
                Stream.of(Products.transposed(rows)).map(gram::solve).toArray(double[][]::new));
    }

    /** By Gram–Schmidt with pivoting, done twice. */
    private static void extend(List<double[]> basis, double[][] vectors) {
        List<double[]> rest = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] unit = Vectors.scaled(1 / Math.max(Double.MIN_NORMAL, Vectors.norm(vector)), vector);
            basis.forEach(other -> Kernels.addScaled(-Vectors.dot(other, unit), other, unit));
            rest.add(unit);
        }
        while (!rest.isEmpty()) {
            double[] longest = Collections.max(rest, Comparator.comparingDouble(Vectors::norm));
            if (Vectors.norm(longest) < VANISHING) {
                return;
            }
            rest.remove(longest);
            basis.forEach(other -> Kernels.addScaled(-Vectors.dot(other, longest), other, longest));
            Kernels.scale(1 / Vectors.norm(longest), longest, longest.length);
            basis.add(longest);
            rest.forEach(other -> Kernels.addScaled(-Vectors.dot(longest, other), longest, other));
        }
    }
}
