package org.copos.core.matrix;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.core.Result;

/**
 * Whether C = BBᵀ for some B ≥ 0. "Yes" is {@link Evidence#PROVED} when it has an {@link #exactFactor}, and
 * otherwise {@link Evidence#NUMERICAL}. "No" is proved when the separator was proved copositive, and otherwise has the
 * evidence of the oracle's bound.
 */
public interface CompletePositivityResult extends Result {
    /** The answer. */
    enum Verdict {
        COMPLETELY_POSITIVE,
        NOT_COMPLETELY_POSITIVE,
        UNKNOWN;

        /** The name in results, such as {@code completely-positive}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    Verdict verdict();

    /** B ≥ 0 as n rows, present exactly when the matrix is completely positive. */
    Optional<double[][]> factor();

    /** ‖C − BBᵀ‖ / ‖C‖ in the Frobenius norm, at most {@link CompletePositivity#TOLERANCE}. It is 0 for C = 0. */
    OptionalDouble residual();

    /** C as an exact nonnegative sum, if a proof was asked for and found. */
    default Optional<ExactFactor> exactFactor() {
        return Optional.empty();
    }

    /** With a separator: it also refutes every matrix whose entries each differ by less than this share. */
    default OptionalDouble margin() {
        return OptionalDouble.empty();
    }

    /** A copositive X with ⟨C, X⟩ &lt; 0 exactly, present exactly when the matrix is not completely positive. */
    Optional<ExactMatrix> separator();

    /** If it was asked for and found: the Frobenius distance from C/‖C‖ to the cone, to within 1e-6. */
    OptionalDouble distance();

    /** With the distance: a nonnegative B as n rows, such that BBᵀ is at that distance from C/‖C‖. */
    Optional<double[][]> nearestFactor();

    /** The iterations of Algorithm 1, or the rounds of the default method. */
    long iterations();
}
