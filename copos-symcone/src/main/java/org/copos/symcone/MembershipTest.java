package org.copos.symcone;

import org.copos.api.Cone;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;

/**
 * Decides whether a matrix is copositive over a cone, for the {@link BisectionOracle}. It may be called from several
 * threads at once.
 *
 * <p><b>Experimental.</b>
 */
@FunctionalInterface
public interface MembershipTest {
    /** Whether δᵀAδ ≥ 0 on the whole cone. A test that the signal stops returns {@link Membership#unknown}. */
    Membership test(SymmetricMatrix matrix, Cone cone, StopSignal stop);
}
