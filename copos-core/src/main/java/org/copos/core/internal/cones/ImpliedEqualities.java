package org.copos.core.internal.cones;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.core.internal.cones.ConeShape.Factor;
import org.copos.core.internal.cones.ConeShape.Kind;
import org.copos.numerics.sparse.SparseVector;

/**
 * Finds the equalities that hide in a cone's rows: two opposite inequalities, and a row that only touches the product.
 * Without them a search has no interior point, and a point near each constraint can be far from the cone.
 */
public final class ImpliedEqualities {

    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private ImpliedEqualities() {}

    /** The same cone with those equalities stated, if it has a Lorentz factor. A polyhedral one does not need them. */
    public static ConeShape stated(ConeShape shape) {
        if (shape.factors(Kind.LORENTZ).isEmpty()) {
            return shape;
        }
        List<double[]> equalities = new ArrayList<>(List.of(shape.equalities));
        List<double[]> inequalities = new ArrayList<>();
        for (double[] row : shape.inequalities) {
            boolean tight =
                    isInDual(shape, row) || Stream.of(shape.inequalities).anyMatch(other -> areOpposite(row, other));
            (tight ? equalities : inequalities).add(row);
        }
        for (double[] row : Stream.concat(
                        equalities.stream(), Stream.of(shape.allEqualities()).skip(shape.equalities.length))
                .toList()) {
            Stream.of(row, Vectors.scaled(-1, row))
                    .filter(side -> isInDual(shape, side))
                    .forEach(side -> addFace(shape, side, equalities));
        }
        return equalities.size() == shape.equalities.length
                ? shape
                : ConeShape.of(shape.with(
                        equalities.toArray(double[][]::new), inequalities.toArray(double[][]::new), shape.pairs));
    }

    private static boolean areOpposite(double[] row, double[] other) {
        return Vectors.norm(Vectors.plus(Vectors.scaled(1 / Vectors.norm(row), row), 1 / Vectors.norm(other), other))
                < ROUNDING;
    }

    /** Whether the row is nonnegative on every factor. */
    private static boolean isInDual(ConeShape shape, double[] row) {
        return shape.factors.stream()
                .allMatch(factor -> factor.kind() == Kind.LORENTZ
                        ? row[factor.start()] >= (1 - ROUNDING) * tailLength(row, factor)
                        : IntStream.range(factor.start(), factor.end())
                                .allMatch(i -> row[i] == 0 || (row[i] > 0 && shape.isNonnegative(i))));
    }

    /** Where such a row is 0, a Lorentz factor is on the ray that mirrors it, or at 0 if the row is inside. */
    private static void addFace(ConeShape shape, double[] row, List<double[]> equalities) {
        for (int i = 0; i < row.length; i++) {
            Factor factor = shape.factorOf(i);
            double[] equality = SparseVector.unit(i, 1).toDense(row.length);
            if (factor.kind() != Kind.LORENTZ ? row[i] == 0 : row[factor.start()] == 0) {
                continue;
            } else if (factor.kind() == Kind.LORENTZ
                    && row[factor.start()] <= (1 + ROUNDING) * tailLength(row, factor)) {
                equality[factor.start()] = i == factor.start() ? 0 : row[i] / row[factor.start()];
            }
            if (Vectors.norm(equality) > 0) {
                equalities.add(equality);
            }
        }
    }

    private static double tailLength(double[] row, Factor ball) {
        return Vectors.norm(Arrays.copyOfRange(row, ball.start() + 1, ball.end()));
    }
}
