package org.copos.core.internal.judge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.Cut;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/**
 * A polyhedral cone in the coordinates ξ = δ / units, in which the entries of its equalities are of one size. A form is
 * positive on it in either. But a slack in the thousands would leave the other coordinates a millionth of the form's
 * values on the slice, which is less than an oracle resolves.
 */
public final class ConeUnits {
    private static final int SWEEPS = 30;

    private final double[] units;
    private final Cone cone;

    /** The units are powers of two, so nothing is rounded. Any other cone keeps its own. */
    public ConeUnits(Cone given) {
        double[] logs = new double[given.dimension()];
        List<SparseVector> rows = given instanceof PolyhedralCone polyhedral
                ? Stream.of(polyhedral.equalities()).map(SparseVector::of).toList()
                : List.of();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] excess = new double[logs.length];
            int[] counts = new int[logs.length];
            for (SparseVector row : rows) {
                double[] sizes = IntStream.range(0, row.size())
                        .mapToDouble(k -> Math.getExponent(row.values()[k]) + logs[row.indices()[k]])
                        .toArray();
                double mean = Kernels.sum(sizes) / sizes.length;
                for (int k = 0; k < sizes.length; k++) {
                    excess[row.indices()[k]] += sizes[k] - mean;
                    counts[row.indices()[k]]++;
                }
            }
            Arrays.setAll(logs, i -> counts[i] == 0 ? 0 : logs[i] - excess[i] / counts[i]);
        }
        units = DoubleStream.of(logs)
                .map(log -> Math.scalb(1.0, (int) Math.max(-60, Math.min(60, Math.round(log)))))
                .toArray();
        cone = given instanceof PolyhedralCone polyhedral
                ? PolyhedralCone.of(units.length)
                        .withEqualities(times(polyhedral.equalities()))
                        .withInequalities(times(polyhedral.inequalities()))
                        .withComplementary(polyhedral.complementary())
                : given;
    }

    public Cone cone() {
        return cone;
    }

    /** The same form in ξ. */
    public SymmetricMatrix apply(SymmetricMatrix matrix) {
        if (DoubleStream.of(units).allMatch(unit -> unit == 1)) {
            return matrix;
        } else if (!matrix.isSparse()) {
            return SymmetricMatrix.of(units.length, (i, j) -> matrix.get(i, j) * units[i] * units[j]);
        }
        SymmetricMatrix.SparseBuilder scaled = SymmetricMatrix.sparse(units.length);
        matrix.forEachNonzero((i, j, value) -> scaled.add(i, j, value * units[i] * units[j]));
        return scaled.build();
    }

    /** The same cut in δ. */
    public Cut toOriginal(Cut cut) {
        if (!(cone instanceof PolyhedralCone)) {
            return cut;
        }
        double[] point = times(new double[][] {cut.point()})[0];
        double sum = Kernels.sum(point);
        return Cut.of(cut.block(), Vectors.scaled(1 / sum, point), cut.weight() * sum * sum);
    }

    private double[][] times(double[][] rows) {
        return Stream.of(rows)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(i -> row[i] * units[i])
                        .toArray())
                .toArray(double[][]::new);
    }
}
