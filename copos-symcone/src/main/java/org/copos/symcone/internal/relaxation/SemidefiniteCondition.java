package org.copos.symcone.internal.relaxation;

import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.Tolerances;

/** A condition on the block of X between two factors, whose T is a semidefinite matrix, stored row after row. */
abstract class SemidefiniteCondition extends Condition {
    private final int order;
    private final double traceShare;
    private final FlatSpectra spectra;

    /** Each δ has a T with {@code traceShare} · trace T ≤ (e·δ on the first factor)(e·δ on the second). */
    SemidefiniteCondition(List<Link> links, Part first, Part second, int order, double traceShare) {
        super(links, first.identitySupport(), second.identitySupport());
        this.order = order;
        this.traceShare = traceShare;
        spectra = new FlatSpectra(order);
    }

    final int order() {
        return order;
    }

    @Override
    public final int size() {
        return order * order;
    }

    @Override
    final double[] project(double[] t, StopSignal stop) {
        return spectra.project(t, stop);
    }

    /** The form is ⟨W, T⟩, where W is Y's part along the links plus its part outside the subspace that holds T. */
    @Override
    final double shortfall(double[] multiplier, StopSignal stop) {
        double[] w = Vectors.plus(multiplier, -1, symmetrized(multiplier));
        for (Link link : links()) {
            link.raise(w, link.of(multiplier));
        }
        double least = spectra.leastEigenvalue(w, stop);
        return (Tolerances.rounding(order) * Vectors.norm(multiplier) - least) / traceShare;
    }
}
