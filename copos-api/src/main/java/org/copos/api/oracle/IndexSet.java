package org.copos.api.oracle;

import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;

/** The compact set Δ that indexes the constraints of a general semi-infinite problem. */
public interface IndexSet {
    /** The points with lower ≤ δ ≤ upper. */
    static Box box(double[] lower, double[] upper) {
        return new Box(lower, upper);
    }

    /** The points of an interval, as vectors of length 1. */
    static Box interval(double lower, double upper) {
        return box(new double[] {lower}, new double[] {upper});
    }

    static Finite finite(List<double[]> points) {
        return new Finite(points);
    }

    /** The length of a point. */
    int dimension();

    /** Whether a point of the right length lies in the set, up to an absolute tolerance in each coordinate. */
    boolean contains(double[] point, double tolerance);

    /** A product of closed intervals. */
    final class Box implements IndexSet {
        private final double[] lower;
        private final double[] upper;

        private Box(double[] lower, double[] upper) {
            this.lower = Vectors.checkedCopy("the index box's lower corner", lower, Math.max(1, lower.length));
            this.upper = Vectors.checkedCopy("the index box's upper corner", upper, lower.length);
            if (!contains(lower, 0)) {
                throw new InvalidInputException("the index box is empty: a lower end lies above its upper end");
            }
        }

        public double lower(int axis) {
            return lower[axis];
        }

        public double upper(int axis) {
            return upper[axis];
        }

        @Override
        public int dimension() {
            return lower.length;
        }

        @Override
        public boolean contains(double[] point, double tolerance) {
            return IntStream.range(0, lower.length)
                    .allMatch(i -> point[i] >= lower[i] - tolerance && point[i] <= upper[i] + tolerance);
        }
    }

    /** A list of points. */
    final class Finite implements IndexSet {
        private final List<double[]> points;

        private Finite(List<double[]> points) {
            if (points.isEmpty()) {
                throw new InvalidInputException("a finite index set needs at least one point");
            }
            this.points = points.stream()
                    .map(point -> Vectors.checkedCopy("an index point", point, points.get(0).length))
                    .toList();
        }

        public int size() {
            return points.size();
        }

        public double[] point(int index) {
            return points.get(index).clone();
        }

        @Override
        public int dimension() {
            return points.get(0).length;
        }

        @Override
        public boolean contains(double[] point, double tolerance) {
            return points.stream()
                    .anyMatch(member -> IntStream.range(0, member.length)
                            .allMatch(i -> Math.abs(member[i] - point[i]) <= tolerance));
        }
    }
}
