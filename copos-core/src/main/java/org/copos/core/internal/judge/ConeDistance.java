package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.Vectors;
import org.copos.core.internal.cones.ConeShape;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/** How far the point of a cut is from its cone. */
final class ConeDistance {

    /** A row that is nearer to the span of the others depends on them. */
    private static final double DEPENDENT = 1e-14;

    /** A point that is further away stands for none of the cone. */
    private static final double FARTHEST = 1e-5;

    /** In natural units, on the slice. It is 0 only where that can be told exactly, and may be infinite. */
    final double length;

    /** Each absolute coordinate plus its move onto the rows, which for a small one may be much of itself. */
    final double[] widened;

    /** The natural coordinates are δ / unit. */
    ConeDistance(double[] point, ConeShape shape, double[] unit) {
        double miss = miss(point, shape, unit);
        widened = DoubleStream.of(point).map(Math::abs).toArray();
        if (miss == 0 || Double.isInfinite(miss) || !shape.hasRows()) {
            length = miss;
            return;
        }
        double[] natural = inUnits(point, unit);
        double[] move = moveOntoRows(natural, ConeShape.of(shape.inUnits(unit)));
        double moved = Vectors.norm(move) / Math.abs(shape.size(natural));
        length = moved <= FARTHEST ? Math.max(miss, moved) : Double.POSITIVE_INFINITY;
        Arrays.setAll(widened, i -> widened[i] + Math.abs(move[i]) * unit[i]);
    }

    private static double[] inUnits(double[] point, double[] unit) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] / unit[i])
                .toArray();
    }

    /** The most that it misses a constraint by, to a factor of 4. Infinite beyond {@link CheckTolerances#ON_CONE}. */
    static double miss(double[] point, ConeShape shape, double[] unit) {
        Cone cone = shape.cone;
        if (point.length != cone.dimension()
                || !Vectors.isFinite(point)
                // A tiny negative entry could meet a huge one of the matrix, and a product is zero or it is not.
                || IntStream.range(0, point.length).anyMatch(i -> shape.isNonnegative(i) && point[i] < 0)
                || Stream.of(shape.pairs).anyMatch(pair -> point[pair[0]] != 0 && point[pair[1]] != 0)) {
            return Double.POSITIVE_INFINITY;
        } else if (cone.isOrthant() || cone.isWholeSpace() || Vectors.norm(point) == 0) {
            return 0;
        }
        double[] natural = inUnits(point, unit);
        double[] onSlice = Vectors.scaled(1 / Math.abs(shape.size(natural)), natural);
        Cone scaled = shape.inUnits(unit);
        double miss = CheckTolerances.ULP;
        while (miss <= CheckTolerances.ON_CONE && !scaled.contains(onSlice, miss)) {
            miss *= 4;
        }
        return scaled.contains(onSlice, CheckTolerances.ON_CONE) ? miss : Double.POSITIVE_INFINITY;
    }

    /**
     * The least move that mends the violated rows, and keeps the nearly active ones and the zeros. Rows
     * with a big M are nearly parallel, and then this is far more than any row is missed by.
     */
    private static double[] moveOntoRows(double[] point, ConeShape shape) {
        int[] support = IntStream.range(0, point.length)
                .filter(i -> point[i] != 0 || !shape.isNonnegative(i))
                .toArray();
        List<double[]> basis = new ArrayList<>();
        double[] moves = new double[support.length];
        for (double[][] rows : List.of(shape.equalities, shape.inequalities)) {
            for (double[] row : rows) {
                double value = Accurate.dot(SparseVector.of(row), point);
                double[] rest = IntStream.of(support).mapToDouble(i -> row[i]).toArray();
                double length = Vectors.norm(rest);
                if (basis.size() == support.length
                        || (rows == shape.inequalities
                                && value < -CheckTolerances.ON_CONE * length * Vectors.norm(point))) {
                    continue;
                }
                double missed = rows == shape.inequalities ? Math.max(0, value) : value;
                // Gram–Schmidt needs a second pass to stay orthogonal.
                for (int k = 0; k < 2 * basis.size(); k++) {
                    double overlap = Vectors.dot(basis.get(k % basis.size()), rest);
                    Kernels.addScaled(-overlap, basis.get(k % basis.size()), rest);
                    missed -= overlap * moves[k % basis.size()];
                }
                double height = Vectors.norm(rest);
                if (height > DEPENDENT * length) {
                    moves[basis.size()] = missed / height;
                    basis.add(Vectors.scaled(1 / height, rest));
                }
            }
        }
        double[] move = new double[point.length];
        for (int k = 0; k < basis.size(); k++) {
            for (int j = 0; j < support.length; j++) {
                move[support[j]] += moves[k] * basis.get(k)[j];
            }
        }
        return move;
    }
}
