package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.api.StopSignal;
import org.copos.numerics.Kernels;
import org.copos.numerics.lp.Tableau;

/** Chooses the slice and the units of a {@link PreparedCone} by linear programming. The pairs play no part. */
final class Slicing {
    private final Equations equations;
    private final StopSignal stop;
    private final int size;
    private double[] units;
    private double[] normal;

    /** The coordinates that vanish on the whole cone. */
    private BitSet zeros = new BitSet();

    private Tableau slice;

    private Slicing(Equations equations, StopSignal stop) {
        this.equations = equations;
        this.stop = stop;
        size = equations.size();
        units = equations.balancedUnits();
        normal = new double[size];
        slice = new Tableau(0);
    }

    /** Empty if the cone holds only 0, or if the signal was raised. */
    static Optional<Slicing> of(Equations equations, PolyhedralCone cone, StopSignal stop) {
        Slicing slicing = new Slicing(equations, stop);
        for (int[] pair : cone.complementary()) {
            if (pair[0] == pair[1]) {
                slicing.zeros.set(pair[0]);
            }
        }
        double[] all = new double[slicing.size];
        Arrays.fill(all, 1);
        Optional<Tableau> first = slicing.sliceAt(all);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        slicing.slice = first.orElseThrow();
        slicing.normal = all;
        slicing.moveTo(all);
        slicing.moveTo(slicing.finalNormal(cone.dimension()));
        return stop.isRaised() ? Optional.empty() : Optional.of(slicing);
    }

    double[] units() {
        return units;
    }

    double[] normal() {
        return normal;
    }

    Tableau slice() {
        return slice;
    }

    /** The part of the cone on which a form is 1. */
    Optional<Tableau> sliceAt(double[] form) {
        return sliceAt(form, units, zeros);
    }

    private Optional<Tableau> sliceAt(double[] form, double[] scales, BitSet vanishing) {
        Tableau tableau = new Tableau(size);
        vanishing.stream().forEach(tableau::fixAtZero);
        for (double[] row : equations.rowsIn(scales)) {
            if (stop.isRaised()) {
                return Optional.empty();
            }
            tableau.restrict(row, 0);
        }
        return tableau.restrict(form, 1) ? Optional.of(tableau) : Optional.empty();
    }

    /**
     * Takes the slice on which a form is 1, and scales each coordinate by its greatest value there. If that slice is
     * too badly scaled to be built, the present one stays: any will do.
     */
    private void moveTo(double[] form) {
        Tableau probe = sliceAt(form).orElse(null);
        if (probe == null) {
            return;
        }
        double[] newUnits = units.clone();
        double[] newNormal = form.clone();
        BitSet newZeros = new BitSet();
        for (int j = 0; j < size; j++) {
            double greatest = stop.isRaised() ? Double.NaN : probe.extreme(j, 1);
            if (!(greatest < Tolerances.GREATEST_RESCALING)) {
                return;
            }
            newZeros.set(j, greatest <= Tolerances.ZERO);
            // One that is barely positive may be so by rounding, which must not be blown up.
            double factor = greatest > Tolerances.POSITIVE ? greatest : 1;
            newUnits[j] *= factor;
            newNormal[j] *= factor;
        }
        // Built anew, because all those pivots have left their rounding in the probe.
        Optional<Tableau> fresh = sliceAt(newNormal, newUnits, newZeros);
        if (fresh.isPresent()) {
            slice = fresh.orElseThrow();
            units = newUnits;
            normal = newNormal;
            zeros = newZeros;
        }
    }

    /**
     * The sum of the normalizers; but if they are most coordinates, the caller's own sum, which keeps Q's convexity.
     */
    private double[] finalNormal(int order) {
        BitSet summed = new BitSet();
        IntStream.range(0, size)
                .filter(j -> isShareOfTotal(j, order))
                .findFirst()
                .ifPresentOrElse(summed::set, () -> summed.or(normalizers()));
        boolean areMost = summed.cardinality() > 0.8 * (size - zeros.cardinality());
        double[] form = new double[size];
        Arrays.setAll(form, j -> areMost ? (j < order ? units[j] : 0) : summed.get(j) ? 1 : 0);
        return Equations.withLargestOne(form);
    }

    /** Whether a coordinate is a fixed share of the sum of the caller's. It is then the best normalizer. */
    private boolean isShareOfTotal(int j, int order) {
        double total = Kernels.dot(units, slice.vertex(), order);
        boolean isShare = slice.vertex()[j] > Tolerances.POSITIVE;
        for (int k = 0; k < slice.dimension() && isShare; k++) {
            double[] edge = slice.edge(k);
            isShare =
                    Math.abs(edge[j] / slice.vertex()[j] - Kernels.dot(units, edge, order) / total) <= Tolerances.NOISE;
        }
        return isShare;
    }

    /**
     * Few coordinates whose sum is positive on the cone: the one whose vanishing leaves the fewest others, with those
     * others. Of several that never vanish, the most nearly constant is taken.
     */
    private BitSet normalizers() {
        Tableau probe = new Tableau(slice);
        BitSet best = new BitSet();
        double highest = Tolerances.POSITIVE;
        for (int j = 0; j < size && !stop.isRaised(); j++) {
            double least = probe.vertex()[j] > highest ? -probe.extreme(j, -1) : 0;
            if (least > highest) {
                highest = least;
                best.clear();
                best.set(j);
            }
        }
        if (!best.isEmpty()) {
            return best;
        }
        best.set(0, size);
        for (int j = zeros.nextClearBit(0); j < size && !stop.isRaised(); j = zeros.nextClearBit(j + 1)) {
            Tableau face = new Tableau(slice);
            BitSet rest = face.fixAtZero(j) ? support(face) : new BitSet();
            rest.set(j);
            best = rest.cardinality() < best.cardinality() ? rest : best;
        }
        return best;
    }

    /** The variables that are positive somewhere on a bounded polyhedron. Moves its vertex. */
    static BitSet support(Tableau tableau) {
        BitSet support = new BitSet();
        double[] unseen = new double[tableau.size()];
        Arrays.fill(unseen, -1);
        int count;
        do {
            count = support.cardinality();
            tableau.minimize(unseen);
            for (int j = 0; j < unseen.length; j++) {
                if (tableau.vertex()[j] > Tolerances.ZERO) {
                    support.set(j);
                    unseen[j] = 0;
                }
            }
        } while (support.cardinality() > count);
        return support;
    }
}
