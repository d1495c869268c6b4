package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/** A cone's rows as Bδ = 0, with one more coordinate for the slack of each inequality. */
final class Equations {
    /** An entry this far below the largest of its row is what rounding left of a zero. */
    private static final double NEGLIGIBLE = 4e-15;

    /** A point whose residuals are this share of the terms that make them up cannot be improved. */
    private static final double EXACT = 1e-15;

    /** Polishing is meant to mend rounding. A larger share of the point's sum means that the rows disagree by noise. */
    private static final double GREATEST_MOVE = 1e-7;

    /** What is left of a row, after the earlier ones are taken out, if it depends on them. */
    private static final double DEPENDENT = 1e-9;

    private static final int BALANCING_SWEEPS = 12;

    private final int order;
    private final int size;
    private final List<double[]> rows = new ArrayList<>();

    Equations(PolyhedralCone cone) {
        double[][] inequalities = cone.inequalities();
        order = cone.dimension();
        size = order + inequalities.length;
        for (double[] row : cone.equalities()) {
            rows.add(cleaned(row));
        }
        for (int k = 0; k < inequalities.length; k++) {
            double[] row = cleaned(inequalities[k]);
            row[cone.dimension() + k] = 1;
            rows.add(row);
        }
    }

    int size() {
        return size;
    }

    /** The rows for coordinates measured in these units, each with 1 as its largest entry. */
    List<double[]> rowsIn(double[] units) {
        List<double[]> scaled = new ArrayList<>();
        for (double[] row : rows) {
            double[] product = new double[size];
            Arrays.setAll(product, j -> row[j] * units[j]);
            scaled.add(withLargestOne(product));
        }
        return scaled;
    }

    /** Powers of two as units, in which the largest entry of each column is about 1, unless it is noise. */
    double[] balancedUnits() {
        double[] exponents = new double[size];
        List<int[]> supports = rows.stream()
                .map(row -> IntStream.range(0, size)
                        .filter(j -> Math.abs(row[j]) > Tolerances.NOISE)
                        .toArray())
                .toList();
        for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
            double[] sums = new double[size];
            int[] counts = new int[size];
            for (int r = 0; r < rows.size(); r++) {
                double[] row = rows.get(r);
                int[] support = supports.get(r);
                double largest = Double.NEGATIVE_INFINITY;
                for (int j : support) {
                    largest = Math.max(largest, Math.getExponent(row[j]) + exponents[j]);
                }
                for (int j : support) {
                    double shortfall = largest - Math.getExponent(row[j]) - exponents[j];
                    sums[j] = counts[j]++ == 0 ? shortfall : Math.min(sums[j], shortfall);
                }
            }
            Kernels.addScaled(1, sums, exponents);
        }
        return Arrays.stream(exponents).map(e -> Math.scalb(1.0, (int) e)).toArray();
    }

    /** Fills in the slacks of a point given without them. */
    double[] withSlacks(double[] point) {
        double[] full = Arrays.copyOf(point, size);
        for (int j = point.length; j < size; j++) {
            full[j] = Math.max(0, -Kernels.dot(rows.get(rows.size() - size + j), point, point.length));
        }
        return full;
    }

    /**
     * Moves a point onto the equations, with the least relative change, unless the signal is raised. False if it lies
     * too far from them.
     */
    boolean polish(double[] point, StopSignal stop) {
        if (rows.stream().allMatch(row -> isExact(row, point))) {
            return true;
        }
        int[] support = supportOf(point);
        double[] factors = new double[support.length];
        Arrays.fill(factors, 1);
        List<double[]> basis = new ArrayList<>();
        for (double[] row : rows) {
            if (stop.isRaised()) {
                return isNear(point);
            }
            double[] terms =
                    IntStream.of(support).mapToDouble(j -> row[j] * point[j]).toArray();
            double length = Vectors.norm(terms);
            for (int twice = 0; twice < 2; twice++) {
                basis.forEach(unit -> Kernels.addScaled(-Vectors.dot(unit, terms), unit, terms));
            }
            if (Vectors.norm(terms) > DEPENDENT * length) {
                double[] unit = Vectors.scaled(1 / Vectors.norm(terms), terms);
                Kernels.addScaled(-Vectors.dot(unit, factors), unit, factors);
                basis.add(unit);
            }
        }
        double[] polished = new double[size];
        double move = 0;
        for (int k = 0; k < support.length; k++) {
            int j = support[k];
            polished[j] = factors[k] > DEPENDENT ? factors[k] * point[j] : 0;
            move += Math.abs(polished[j] - point[j]);
        }
        if (move <= GREATEST_MOVE * Kernels.sum(point) && isNear(polished)) {
            System.arraycopy(polished, 0, point, 0, size);
        }
        return isNear(point);
    }

    /** As {@link PolyhedralCone#contains} measures it, with a little to spare. */
    private boolean isNear(double[] point) {
        double allowed = 0.9 * Tolerances.NOISE * Arrays.stream(point, 0, order).sum();
        return rows.stream().allMatch(row -> Math.abs(Vectors.dot(row, point)) <= allowed);
    }

    private static boolean isExact(double[] row, double[] point) {
        double residual = 0;
        double terms = 0;
        for (int j = 0; j < row.length; j++) {
            residual += row[j] * point[j];
            terms += Math.abs(row[j] * point[j]);
        }
        return Math.abs(residual) <= EXACT * terms;
    }

    private double[] cleaned(double[] row) {
        return Arrays.stream(withLargestOne(Arrays.copyOf(row, size)))
                .map(entry -> Math.abs(entry) < NEGLIGIBLE ? 0 : entry)
                .toArray();
    }

    private static int[] supportOf(double[] vector) {
        return IntStream.range(0, vector.length).filter(j -> vector[j] != 0).toArray();
    }

    static double[] withLargestOne(double[] row) {
        double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
        return largest == 0
                ? row
                : Arrays.stream(row).map(entry -> entry / largest).toArray();
    }
}
