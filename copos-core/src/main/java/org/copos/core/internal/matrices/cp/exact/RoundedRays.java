package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.core.internal.matrices.exact.Point;

/**
 * An exact sum from the columns of a numerical factor, each rounded to an integer ray with the same zeros. It works
 * where the columns are near small rays, and where they are so many that the weights can make up for the rounding.
 */
public final class RoundedRays {
    /** The largest entry of a small ray. */
    private static final int MAX_ENTRY = 10_000;

    private static final int MAX_WEIGHT_DENOMINATOR = 36;

    /** The largest entries of the rays, in turn, where the columns are many. */
    private static final int[] SCALES = {1 << 6, 1 << 12, 1 << 20};

    /** Up to so many, the rays on one or two rows are offered as well. */
    private static final int MAX_EDGES = 150;

    /** Up to so many operations on long integers, the rays of a singular block are rounded within its range. */
    private static final double MAX_RANGE_WORK = 5e6;

    private final ExactBlock block;
    private final StopSignal stop;
    private final List<Face> faces = new ArrayList<>();

    /** A column as coordinates, the largest of them 1, and the map from integer coordinates to a vector. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Face(double[] column, double[] coordinates, UnaryOperator<BigInteger[]> vector) {
        Optional<Point> rounded(int scale) {
            BigInteger[] v = vector.apply(Integers.rounded(scale, coordinates));
            return Optional.of(v)
                    .filter(Integers::isRay)
                    .map(ray -> Point.of(IntStream.range(0, v.length).toArray(), v));
        }

        /** The least scale at which every coordinate is so near an integer. */
        OptionalInt leastScale(double tolerance) {
            for (int scale = 1; scale <= MAX_ENTRY; scale++) {
                int k = 0;
                while (k < coordinates.length
                        && Math.abs(scale * coordinates[k] - Math.rint(scale * coordinates[k])) < tolerance) {
                    k++;
                }
                if (k == coordinates.length) {
                    return OptionalInt.of(scale);
                }
            }
            return OptionalInt.empty();
        }
    }

    public RoundedRays(ExactBlock block, List<double[]> columns, StopSignal stop) {
        this.block = block;
        this.stop = stop;
        int rank = block.pivots.length;
        boolean inRange =
                rank < block.order() && (double) rank * rank * block.order() * columns.size() <= MAX_RANGE_WORK;
        for (double[] column : columns) {
            (inRange ? inRange(column) : face(column, column, UnaryOperator.identity())).ifPresent(faces::add);
        }
    }

    private static Optional<Face> face(double[] column, double[] coordinates, UnaryOperator<BigInteger[]> vector) {
        double largest = Arrays.stream(coordinates).max().orElse(0);
        return largest > 0
                ? Optional.of(new Face(column, Vectors.scaled(1 / largest, coordinates), vector))
                : Optional.empty();
    }

    /** The vectors of the range that share a column's zeros, with its largest independent entries as coordinates. */
    private Optional<Face> inRange(double[] column) {
        double[] sizes = new double[column.length];
        Arrays.setAll(sizes, i -> column[i] / Math.sqrt(block.rounded().get(i, i)));
        double zero = SumTolerances.ZERO_ENTRY * Arrays.stream(sizes).max().orElseThrow();
        int[] zerosFirst = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sizes[i] <= zero ? Double.NEGATIVE_INFINITY : -sizes[i]))
                .mapToInt(i -> i)
                .toArray();
        BigInteger[][] range =
                Arrays.stream(block.pivots).mapToObj(i -> block.integers()[i]).toArray(BigInteger[][]::new);
        return Echelon.of(range, zerosFirst, stop).flatMap(echelon -> {
            int[] free = IntStream.range(0, echelon.rank())
                    .filter(k -> sizes[echelon.columns()[k]] > zero)
                    .toArray();
            double[] coordinates = Arrays.stream(free)
                    .mapToDouble(k -> column[echelon.columns()[k]])
                    .toArray();
            return face(
                    column,
                    coordinates,
                    weights -> Arrays.stream(Integers.combination(weights, echelon.rows(), free))
                            .map(entry -> echelon.pivot().signum() < 0 ? entry.negate() : entry)
                            .toArray(BigInteger[]::new));
        });
    }

    /** A sum over the smallest rays that the columns are near, by ever stricter standards, and then over them all. */
    public Optional<List<WeightedRay>> small() {
        int[] scales = new int[faces.size()];
        Arrays.fill(scales, 1);
        List<Point> all = edges();
        int[] tried = {};
        for (double tolerance : SumTolerances.NEAR_INTEGER) {
            Arrays.setAll(
                    scales,
                    k -> stop.isRaised()
                            ? 1
                            : faces.get(k).leastScale(tolerance).orElse(scales[k]));
            if (!Arrays.equals(scales, tried)) {
                tried = scales.clone();
                List<Point> rays = rays(k -> scales[k]);
                Optional<List<WeightedRay>> sum = RayWeights.find(block, rays, stop);
                if (sum.isPresent()) {
                    return sum;
                }
                all.addAll(rays);
            }
        }
        return RayWeights.find(block, all, stop);
    }

    /**
     * The columns that are small rays with simple weights, to many digits. They are most likely in every factor, so
     * they can be taken off even where the other columns are free to move.
     */
    public List<WeightedRay> rigid() {
        List<WeightedRay> terms = new ArrayList<>();
        for (Face face : faces) {
            face.leastScale(SumTolerances.RIGID).stream()
                    .mapToObj(face::rounded)
                    .flatMap(Optional::stream)
                    .forEach(ray -> simpleWeight(face.column(), ray)
                            .ifPresent(weight -> terms.add(new WeightedRay(weight, ray))));
        }
        return terms;
    }

    /** The weight of a ray that stands for a column, if it is a simple multiple of the unit of the block's entries. */
    private Optional<Rational> simpleWeight(double[] column, Point ray) {
        BigInteger squares =
                Arrays.stream(ray.values()).map(value -> value.pow(2)).reduce(BigInteger.ZERO, BigInteger::add);
        double units = Vectors.dot(column, column)
                * Rational.of(block.denominator(), squares).doubleValue();
        return IntStream.rangeClosed(1, MAX_WEIGHT_DENOMINATOR)
                .filter(q -> q * units > 0.5
                        && q * units < MAX_ENTRY
                        && Math.abs(q * units - Math.rint(q * units)) < SumTolerances.RIGID)
                .mapToObj(q -> Rational.of(Math.round(q * units), q).divide(Rational.of(block.denominator())))
                .findFirst();
    }

    /** A sum over the columns as they are rounded to ever more digits. */
    public Optional<List<WeightedRay>> fine() {
        return Arrays.stream(SCALES)
                .mapToObj(scale -> RayWeights.find(block, rays(k -> scale), stop))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private List<Point> rays(IntUnaryOperator scales) {
        return IntStream.range(0, faces.size())
                .mapToObj(k -> faces.get(k).rounded(scales.applyAsInt(k)))
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Point> edges() {
        List<Point> edges = new ArrayList<>();
        block.rounded().forEachNonzero((i, j, value) -> {
            if (value > 0 && edges.size() <= MAX_EDGES) {
                edges.add(WeightedRay.ones(i, j));
            }
        });
        return edges.size() <= MAX_EDGES && block.pivots.length == block.order() ? edges : new ArrayList<>();
    }
}
