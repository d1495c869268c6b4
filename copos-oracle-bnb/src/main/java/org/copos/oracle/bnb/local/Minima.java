package org.copos.oracle.bnb.local;

import java.util.ArrayList;
import java.util.List;
import org.copos.oracle.bnb.scale.Tolerance;

/** The best few distinct points found, the best first. */
public final class Minima {
    private static final int RETURNED = 20;

    /** More are kept than returned, as each further tie tells the relaxation something. */
    private static final int CAPACITY = 100;

    private static final class Entry {
        final double[] point;
        final double value;

        Entry(double[] point, double value) {
            this.point = point;
            this.value = value;
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    /** Keeps a copy of the point if it is good enough and not a worse copy of another. */
    public void offer(double[] point, double value) {
        if (entries.size() == CAPACITY && value >= entries.get(CAPACITY - 1).value) {
            return;
        }
        for (int k = 0; k < entries.size(); k++) {
            if (Math.abs(entries.get(k).value - value) < Tolerance.SAME_POINT && isClose(entries.get(k).point, point)) {
                if (value >= entries.get(k).value) {
                    return;
                }
                entries.remove(k);
                break;
            }
        }
        int place = entries.size();
        while (place > 0 && value < entries.get(place - 1).value) {
            place--;
        }
        entries.add(place, new Entry(point.clone(), value));
        if (entries.size() > CAPACITY) {
            entries.remove(CAPACITY);
        }
    }

    private static boolean isClose(double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (Math.abs(a[i] - b[i]) > Tolerance.SAME_POINT) {
                return false;
            }
        }
        return true;
    }

    public double[] best() {
        return entries.get(0).point;
    }

    public double bestValue() {
        return entries.isEmpty() ? Double.POSITIVE_INFINITY : entries.get(0).value;
    }

    /** The points whose value is at most a limit. */
    public List<double[]> upTo(double limit) {
        return entries.stream()
                .filter(entry -> entry.value <= limit)
                .map(entry -> entry.point)
                .toList();
    }

    public List<double[]> points() {
        List<double[]> points = new ArrayList<>(entries.size());
        for (Entry entry : entries.subList(0, Math.min(RETURNED, entries.size()))) {
            points.add(entry.point);
        }
        return points;
    }
}
