package org.copos.core.internal.programs.cutting;

import org.copos.api.Evidence;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.programs.inner.InnerApproximation;

/**
 * A point that a full search or a certificate has accepted.
 *
 * @param violation an upper bound, for the blocks
 * @param feasible whether it is so with no tolerance, so that the optimum is at most its objective
 * @param backed whether the violation is known to be within the tolerance
 */
@SuppressWarnings("ArrayRecordComponent")
record KnownPoint(
        double[] x,
        double objective,
        double violation,
        boolean feasible,
        boolean backed,
        Evidence evidence,
        InnerCertificate inner) {
    static KnownPoint of(InnerApproximation.Certified certified, Model model) {
        return new KnownPoint(
                certified.x(),
                Accurate.objective(model.program(), certified.x()),
                0,
                true,
                true,
                Evidence.NUMERICAL,
                certified.certificate());
    }

    /** A feasible point comes first, the lower the better, and then a backed one. Of two that are alike, the later. */
    KnownPoint orLater(KnownPoint later) {
        return (feasible ? later.feasible && later.objective <= objective : later.backed || !backed) ? later : this;
    }

    KnownPoint at(Model model) {
        return new KnownPoint(x, Accurate.objective(model.program(), x), violation, feasible, backed, evidence, inner);
    }
}
