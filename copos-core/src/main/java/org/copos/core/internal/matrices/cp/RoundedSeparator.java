package org.copos.core.internal.matrices.cp;

import java.time.Duration;
import java.util.Optional;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.runtime.Run;

/**
 * A nearly copositive X made into a separator: raised by a multiple of the all-ones matrix, and then rounded up to
 * small integers. It is copositive if the minimum of X on the simplex is above −{@code lift}.
 *
 * @param integers the separator on the rows of the scaled matrix, up to a scaling by powers of two
 */
record RoundedSeparator(Separator separator, SymmetricMatrix integers, double lift) {
    /** A separator on so many rows is always proved. */
    private static final int ALWAYS_PROVED = 15;

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** Spends half of the room that is left if X falls short of copositive by {@code shortfall}, if there is room. */
    static Optional<RoundedSeparator> of(ScaledMatrix target, double[][] x, double shortfall) {
        double affordable = -target.dot(x) / target.mass();
        if (!(affordable > shortfall)) {
            return Optional.empty();
        }
        double lift = (affordable + shortfall) / 2;
        SymmetricMatrix raised =
                SymmetricMatrix.of(x.length, (i, j) -> (x[i][j] + lift) * target.scale(i) * target.scale(j));
        for (double size = 1; size < 1e15; size = Math.ceil(size * 1.25)) {
            double stretch = size / raised.maxAbs();
            SymmetricMatrix integers = SymmetricMatrix.of(x.length, (i, j) -> Math.ceil(stretch * raised.get(i, j)));
            double[][] unscaled = SymmetricMatrix.of(
                            x.length, (i, j) -> integers.get(i, j) / target.scale(i) / target.scale(j))
                    .toArray();
            Optional<Separator> separator = target.dot(unscaled) < 0
                    ? target.separator((i, j) -> Rational.ofBinary(integers.get(i, j)))
                    : Optional.empty();
            if (separator.isPresent()) {
                return Optional.of(new RoundedSeparator(separator.get(), integers, lift));
            }
        }
        return Optional.empty();
    }

    Prover prove(Run run) {
        return Prover.attempt(
                ExactMatrix.of(integers),
                integers.order() <= ALWAYS_PROVED ? run.stop() : run.stop().orAfter(PATIENCE));
    }
}
