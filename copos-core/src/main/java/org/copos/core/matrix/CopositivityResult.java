package org.copos.core.matrix;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.Evidence;
import org.copos.api.Rational;
import org.copos.core.Result;

/**
 * Whether xᵀAx ≥ 0 on a cone. The evidence is {@link Evidence#PROVED} when the verdict and {@link #strict} hold for the
 * matrix exactly as it was given.
 */
public interface CopositivityResult extends Result {
    /** The answer. */
    enum Verdict {
        COPOSITIVE,
        NOT_COPOSITIVE,
        UNKNOWN;

        /** The name in results, such as {@code not-copositive}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    Verdict verdict();

    /** Whether xᵀAx &gt; 0 for every x ≠ 0 in the cone, if that is known. False needs a witness or a zero. */
    Optional<Boolean> strict();

    /** Integers x in the cone with xᵀAx &lt; 0, present exactly when the matrix is not copositive. */
    Optional<List<Rational>> witness();

    /** Integers x ≠ 0 in the cone with xᵀAx = 0 exactly, if there is no witness and such a point was found. */
    Optional<List<Rational>> zero();

    /** For a copositive verdict that is not proved: xᵀAx is at least minus this on the slice of the cone. */
    OptionalDouble tolerance();
}
