package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;

/** The best few distinct points found, in the caller's coordinates. Shared by the threads. */
final class Incumbents {
    private static final int CAPACITY = 20;

    private static final class Entry {
        final double[] point;
        final double value;

        Entry(double[] point, double value) {
            this.point = point;
            this.value = value;
        }
    }

    private final PreparedCone cone;
    private final SymmetricMatrix matrix;
    private final StopSignal stop;
    private final List<Entry> entries = new ArrayList<>();
    private volatile double bestValue = Double.POSITIVE_INFINITY;

    Incumbents(PreparedCone cone, SymmetricMatrix matrix, StopSignal stop) {
        this.stop = stop;
        this.cone = cone;
        this.matrix = matrix;
    }

    /** Takes a point of any slice, in the search's coordinates. One that is not in the cone is passed over. */
    void offer(double[] coordinates) {
        double[] point = cone.toCaller(coordinates, stop);
        if (point != null) {
            add(new Entry(point, matrix.quadraticForm(point)));
        }
    }

    /** Takes what {@link #points} gave in another run or process. */
    void restore(List<double[]> points) {
        points.forEach(point -> add(new Entry(point, matrix.quadraticForm(point))));
    }

    double bestValue() {
        return bestValue;
    }

    /** The best first. */
    synchronized List<double[]> points() {
        return entries.stream().map(entry -> entry.point).toList();
    }

    private synchronized void add(Entry entry) {
        if (entries.stream().anyMatch(kept -> kept.value <= entry.value && areClose(kept.point, entry.point))) {
            return;
        }
        entries.removeIf(kept -> areClose(kept.point, entry.point));
        int place = entries.size();
        while (place > 0 && entry.value < entries.get(place - 1).value) {
            place--;
        }
        entries.add(place, entry);
        if (entries.size() > CAPACITY) {
            entries.remove(CAPACITY);
        }
        bestValue = entries.get(0).value;
    }

    private boolean areClose(double[] a, double[] b) {
        for (int j = 0; j < a.length; j++) {
            if (Math.abs(a[j] - b[j]) > Tolerances.POSITIVE * Math.max(a[j], b[j])) {
                return false;
            }
        }
        return true;
    }
}
