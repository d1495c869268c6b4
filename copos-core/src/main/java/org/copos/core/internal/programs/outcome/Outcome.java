package org.copos.core.internal.programs.outcome;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Evidence;
import org.copos.core.Cut;
import org.copos.core.Status;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Reduction;
import org.jspecify.annotations.Nullable;

/** What a search came to, for one statement of a program. Each reformulation restates it in place on the way back. */
public final class Outcome {
    public Status status;
    public Evidence evidence;
    public final List<String> notes = new ArrayList<>();

    public double @Nullable [] x;

    /** An upper bound on the violation of the blocks at x, or NaN. */
    public double violation = Double.NaN;

    /** Whether x, or the point of the reduction, was shown to be feasible with no tolerance. */
    public boolean feasible;

    /** Speaks of that point. */
    public InnerCertificate inner = InnerCertificate.NONE;

    public double bound = Double.NaN;

    /** With the multipliers, the certificate of the bound or of infeasibility. */
    public List<Cut> cuts = List.of();

    /** Null without such a certificate. */
    public double @Nullable [] multipliers;

    public double @Nullable [] ray;
    public @Nullable Reduction reduction;

    public Outcome(Status status, Evidence evidence) {
        this.status = status;
        this.evidence = evidence;
    }

    public void dropBound() {
        bound = Double.NaN;
        cuts = List.of();
        multipliers = null;
    }
}
