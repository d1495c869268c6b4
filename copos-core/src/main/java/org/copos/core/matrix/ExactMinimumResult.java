package org.copos.core.matrix;

import java.util.List;
import java.util.Optional;
import org.copos.api.Rational;
import org.copos.core.Minimum;

/**
 * The minimum of xᵀQx on the standard simplex. If the evidence is {@link org.copos.api.Evidence#PROVED}, {@link #value}
 * is the nearest double to {@link #exactValue}, and {@link #lowerBound} the nearest that is not above it.
 */
public interface ExactMinimumResult extends Minimum {
    /** The minimum, if it was proved. */
    Optional<Rational> exactValue();

    /** A point of the simplex at which the minimum is attained, if that was proved. */
    Optional<List<Rational>> exactPoint();
}
