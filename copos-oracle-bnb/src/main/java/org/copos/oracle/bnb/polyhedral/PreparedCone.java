package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.numerics.Kernels;
import org.copos.numerics.lp.Tableau;
import org.jspecify.annotations.Nullable;

/**
 * What the search needs to know of a cone, whatever the matrix. Immutable.
 *
 * <p>The sign of a form can be read on any slice of the cone. The search uses one on which as few coordinates as
 * possible add up to 1: for the cone over a polytope, that polytope. Each coordinate is scaled to reach 1 there.
 */
final class PreparedCone {
    private static final Map<PolyhedralCone, PreparedCone> CACHE = Collections.synchronizedMap(new WeakHashMap<>());

    /** The number of the caller's coordinates. The slacks of inequalities follow them. */
    final int order;

    final int size;

    /** The caller's coordinate j is units[j] times ours. */
    final double[] units;

    /** The search's slice, with the pairs left out. */
    final Tableau slice;

    /** The weights that add up to 1 on {@link #slice}. */
    final double[] normal;

    /** The slice within the caller's simplex, scaled so that {@link #totalAt} is {@link #greatestTotal}. */
    final Tableau simplex;

    /** For each coordinate, those that are complementary to it. */
    final int[][] partners;

    /** For each coordinate j, one that equals 1 − δ_j on the slice; or size + j if there is none. */
    final int[] twins;

    /** The range, on the slice, of the sum of the caller's coordinates. */
    final double leastTotal;

    final double greatestTotal;

    private final Equations equations;

    /** Empty if the cone holds only 0 even without its pairs, or if the signal was raised. */
    static Optional<PreparedCone> of(PolyhedralCone cone, StopSignal stop) {
        PreparedCone prepared = CACHE.get(cone);
        if (prepared == null) {
            Equations equations = new Equations(cone);
            prepared = Slicing.of(equations, cone, stop)
                    .map(slicing -> new PreparedCone(cone, equations, slicing))
                    .orElse(null);
            if (prepared != null && !stop.isRaised()) {
                CACHE.put(cone, prepared);
            }
        }
        return Optional.ofNullable(prepared);
    }

    private PreparedCone(PolyhedralCone cone, Equations equations, Slicing slicing) {
        this.equations = equations;
        order = cone.dimension();
        size = equations.size();
        units = slicing.units();
        slice = slicing.slice();
        normal = slicing.normal();
        partners = partnersOf(cone, size);
        twins = twinsOf(slice);

        double[] total = Arrays.copyOf(units, order);
        double largest = Arrays.stream(total).max().orElseThrow();
        Kernels.scale(1 / largest, total, order);
        Tableau probe = new Tableau(slice);
        leastTotal = largest * probe.minimize(total);
        Kernels.scale(-1, total, order);
        greatestTotal = -largest * probe.minimize(total);
        Kernels.scale(-largest / greatestTotal, total, order);
        simplex = isUniform() ? slice : slicing.sliceAt(total).orElse(slice);
    }

    /** Whether the slice is a multiple of the caller's. */
    boolean isUniform() {
        return greatestTotal - leastTotal <= Tolerances.ROUNDING * greatestTotal;
    }

    /** The sum of the caller's coordinates. */
    double totalAt(double[] point) {
        return Kernels.dot(units, point, order);
    }

    /** The form (Q − shift·E)/scale in our coordinates. */
    double[][] form(SymmetricMatrix matrix, double shift, double scale) {
        double[][] form = new double[size][size];
        for (int i = 0; i < order; i++) {
            double[] row = form[i];
            matrix.copyRow(i, row);
            for (int j = 0; j < order; j++) {
                row[j] = (row[j] / scale - shift / scale) * (units[i] * units[j]);
            }
        }
        return form;
    }

    /** A point of the caller's, on {@link #simplex} if it lies in the cone. */
    double[] fromCaller(double[] point) {
        double[] ours = equations.withSlacks(point);
        double factor = greatestTotal / Kernels.sum(point);
        Arrays.setAll(ours, j -> factor * ours[j] / units[j]);
        return ours;
    }

    /** A point of any slice as a point of the caller's set, to rounding; null if it is not near one. */
    double @Nullable [] toCaller(double[] point, StopSignal stop) {
        double largest = 0;
        for (int j = 0; j < size; j++) {
            largest = Math.max(largest, point[j]);
        }
        double[] theirs = new double[size];
        for (int j = 0; j < size; j++) {
            theirs[j] = point[j] > Tolerances.ZERO * largest ? point[j] * units[j] : 0;
        }
        for (int j = conflict(theirs, 0); j >= 0; j = conflict(theirs, 0)) {
            if (point[j] > Tolerances.NOISE * largest) {
                return null;
            }
            theirs[j] = 0;
        }
        if (!equations.polish(theirs, stop)) {
            return null;
        }
        double[] own = Arrays.copyOf(theirs, order);
        double sum = Kernels.sum(own);
        Arrays.setAll(own, j -> own[j] / sum);
        return sum > 0 ? own : null;
    }

    /** The smaller coordinate of the pair that is most violated, if by more than the tolerance; else −1. */
    int conflict(double[] point, double tolerance) {
        int worst = -1;
        double violation = tolerance;
        for (int j = 0; j < order; j++) {
            if (point[j] > violation) {
                for (int k : partners[j]) {
                    if (point[k] >= point[j]) {
                        violation = point[j];
                        worst = j;
                    }
                }
            }
        }
        return worst;
    }

    private static int[][] partnersOf(PolyhedralCone cone, int size) {
        BitSet[] sets = new BitSet[size];
        Arrays.setAll(sets, j -> new BitSet());
        for (int[] pair : cone.complementary()) {
            sets[pair[0]].set(pair[1]);
            sets[pair[1]].set(pair[0]);
        }
        return Arrays.stream(sets).map(set -> set.stream().toArray()).toArray(int[][]::new);
    }

    private static int[] twinsOf(Tableau slice) {
        int size = slice.size();
        int[] twins = IntStream.range(size, 2 * size).toArray();
        for (int j = 0; j < size; j++) {
            for (int i = j + 1; i < size && twins[j] >= size; i++) {
                boolean isTwin =
                        twins[i] >= size && Math.abs(slice.vertex()[i] + slice.vertex()[j] - 1) <= Tolerances.NOISE;
                for (int k = 0; k < slice.dimension() && isTwin; k++) {
                    isTwin = Math.abs(slice.edge(k)[i] + slice.edge(k)[j]) <= Tolerances.NOISE;
                }
                if (isTwin && slice.largestSlope(j) > Tolerances.POSITIVE) {
                    twins[i] = j;
                    twins[j] = i;
                }
            }
        }
        return twins;
    }
}
