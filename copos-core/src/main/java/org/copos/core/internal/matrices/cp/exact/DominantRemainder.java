package org.copos.core.internal.matrices.cp.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.core.internal.matrices.exact.Fractions;

/**
 * An exact sum for a matrix inside the cone, or inside the face with its pattern of zeros. A nonnegative matrix whose
 * diagonal dominates is a sum of terms on one or two rows (Kaykobad). So such a matrix is set aside, the rest is
 * factored in floating point, and the part set aside takes up the error of rounding that factor.
 */
public final class DominantRemainder {
    private static final int MAX_BITS = 52;

    private DominantRemainder() {}

    /** The block less a matrix that stays nonnegative and dominant if its nonzero entries change by {@code room}. */
    public static SymmetricMatrix reduced(ExactBlock block, double room) {
        SymmetricMatrix c = block.rounded();
        return SymmetricMatrix.of(c.order(), (i, j) -> {
            if (i != j) {
                return Math.max(0, c.get(i, j) - room);
            }
            return c.get(i, i)
                    - 2
                            * room
                            * IntStream.range(0, c.order())
                                    .filter(k -> Fractions.sign(block.matrix, i, k) > 0)
                                    .count();
        });
    }

    /** The sum, given a nonnegative factor of {@link #reduced} whose products are exactly 0 where the block is. */
    public static Optional<List<WeightedRay>> find(
            ExactBlock block, List<double[]> columns, double room, StopSignal stop) {
        for (int bits = -Math.getExponent(room); bits <= MAX_BITS && !stop.isRaised(); bits += 3) {
            Optional<List<WeightedRay>> sum = rounded(block, columns, bits, stop);
            if (sum.isPresent()) {
                return sum;
            }
        }
        return Optional.empty();
    }

    private static Optional<List<WeightedRay>> rounded(
            ExactBlock block, List<double[]> columns, int bits, StopSignal stop) {
        List<BigInteger[]> rays = columns.stream()
                .map(column -> Integers.rounded(Math.scalb(1.0, bits), column))
                .filter(Integers::isRay)
                .toList();
        Rational weight = Fractions.powerOfTwo(-2 * bits);
        List<WeightedRay> terms = new ArrayList<>();
        rays.forEach(ray -> terms.add(WeightedRay.of(weight, ray)));
        Rational[] diagonal = new Rational[block.order()];
        for (int i = 0; i < diagonal.length; i++) {
            for (int j = i; j >= 0; j--) {
                Rational rest = block.matrix
                        .get(i, j)
                        .subtract(weight.multiply(Rational.of(Integers.sumOfSquares(rays, i, j))));
                if (rest.signum() < 0 || stop.isRaised()) {
                    return Optional.empty();
                }
                if (j == i) {
                    diagonal[i] = rest;
                } else if (rest.signum() > 0) {
                    terms.add(new WeightedRay(rest, WeightedRay.ones(j, i)));
                    diagonal[i] = diagonal[i].subtract(rest);
                    diagonal[j] = diagonal[j].subtract(rest);
                }
            }
        }
        for (int i = 0; i < diagonal.length; i++) {
            if (diagonal[i].signum() < 0) {
                return Optional.empty();
            }
            if (diagonal[i].signum() > 0) {
                terms.add(new WeightedRay(diagonal[i], WeightedRay.ones(i, i)));
            }
        }
        return Optional.of(terms);
    }
}
