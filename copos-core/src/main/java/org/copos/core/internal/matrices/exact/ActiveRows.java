package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/**
 * The rows of a polyhedral cone that a point meets up to rounding. It moves nearby points exactly onto them, by solving
 * for some large entries, so that they may lie in the cone.
 */
public final class ActiveRows {
    private final double[][] rows;

    /** The entries that are solved for, one for each row. */
    private final int[] basic;

    private ActiveRows(double[][] rows, int[] basic) {
        this.rows = rows;
        this.basic = basic;
    }

    /** Chooses independent rows and the entries to solve for, by elimination with each column weighted by x. */
    public static ActiveRows at(PolyhedralCone cone, double[] x) {
        List<double[]> chosen = new ArrayList<>();
        List<double[]> reduced = new ArrayList<>();
        List<Integer> basic = new ArrayList<>();
        for (double[] row : Stream.concat(
                        Stream.of(cone.equalities()),
                        Stream.of(cone.inequalities())
                                .filter(row -> Vectors.dot(row, x) > -Tolerances.ACTIVE * Vectors.norm(row)))
                .toList()) {
            double[] rest =
                    IntStream.range(0, x.length).mapToDouble(j -> row[j] * x[j]).toArray();
            double size = Vectors.norm(rest);
            for (int k = 0; k < basic.size(); k++) {
                Kernels.addScaled(-rest[basic.get(k)] / reduced.get(k)[basic.get(k)], reduced.get(k), rest);
            }
            int largest = IntStream.range(0, x.length)
                    .reduce((a, b) -> Math.abs(rest[b]) > Math.abs(rest[a]) ? b : a)
                    .orElseThrow();
            if (Math.abs(rest[largest]) > Tolerances.ACTIVE * size) {
                chosen.add(row);
                reduced.add(rest);
                basic.add(largest);
            }
        }
        return new ActiveRows(
                chosen.toArray(double[][]::new),
                basic.stream().mapToInt(Integer::intValue).toArray());
    }

    /**
     * The point on these rows whose other entries are in proportion to those of {@code near}.
     *
     * @throws java.util.concurrent.CancellationException if the signal is raised
     */
    public Point onto(Point near, StopSignal stop) {
        int[] free = Arrays.stream(near.support())
                .filter(j -> Arrays.stream(basic).noneMatch(solved -> solved == j))
                .toArray();
        BigInteger[] given = Arrays.stream(free).mapToObj(near::at).toArray(BigInteger[]::new);
        BigInteger[] z = NullVector.of(
                rows.length,
                (i, j) -> j < basic.length
                        ? Rational.ofBinary(rows[i][basic[j]])
                        : Fractions.dot(k -> Rational.ofBinary(rows[i][free[k]]), given),
                stop);
        return Point.of(
                IntStream.concat(Arrays.stream(basic), Arrays.stream(free)).toArray(),
                Stream.concat(
                                Arrays.stream(z, 0, basic.length),
                                Arrays.stream(given).map(z[basic.length]::multiply))
                        .toArray(BigInteger[]::new));
    }
}
