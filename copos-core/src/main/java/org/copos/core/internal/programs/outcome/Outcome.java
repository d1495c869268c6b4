package org.copos.core.internal.programs.outcome;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.Projection;
import org.copos.core.Cut;
import org.copos.core.Status;
import org.copos.core.internal.judge.AbsoluteSums;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Reduction;
import org.copos.numerics.sparse.SparseVector;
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

    /** Takes an x whose entries were rounded on the way back, which a point far out or on the boundary feels. */
    public void moveTo(double[] rounded, CopositiveProgram program) {
        double[] point = inSet(program.set(), rounded);
        double terms = program.constraints().stream()
                .mapToDouble(block -> AbsoluteSums.ofCoefficients(block).absoluteDot(point))
                .reduce(0, Math::max);
        x = point;
        violation = violation == 0 && reduction == null ? 0 : 1.1 * violation + 8 * Math.ulp(terms);
    }

    /** A projection rounds every coordinate, so it is made only where it is needed. */
    public static double[] inSet(Projection set, double[] x) {
        boolean inside = set.asPolyhedron()
                .filter(facets -> facets.stream()
                        .allMatch(facet -> facet.excessAt(x)
                                        <= 8
                                                * Math.ulp(1.0)
                                                * SparseVector.of(facet).absoluteDot(x)
                                && (facet.variables().length > 1 || facet.excessAt(x) <= 0)))
                .isPresent();
        return inside ? x : set.project(x);
    }
}
