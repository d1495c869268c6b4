package org.copos.core.internal.programs.subgradient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;

/**
 * Finds δ_k for Algorithm 1. A constraint step is valid for any δ with g above ε, so the lazy search tries the pool,
 * then the oracle's scout, and only then the full oracle, with the cutoff −ε.
 */
final class ConstraintSearch {
    private static final int WARM_STARTS = 8;
    private static final Separation UNEXAMINED = new Separation.Unexamined();

    private final SemiInfiniteProblem problem;
    private final List<LinearConstraint> rows;
    private final Run run;
    private final double eps;
    private final boolean lazy;
    private final CutPool pool;
    /** The accuracy αε for each family; NaN until its oracle is known. */
    private final double[] accuracies;

    ConstraintSearch(SemiInfiniteProblem problem, Run run, double eps) {
        this.problem = problem;
        this.run = run;
        this.eps = eps;
        rows = problem.linearConstraints();
        lazy = run.settings().lazyOracle();
        // About m constraints are active at an optimum, and every iteration scans the whole pool.
        pool = new CutPool((int) Math.min(8 + 4L * problem.dimension(), 256));
        accuracies = new double[problem.constraints().size()];
        Arrays.fill(accuracies, run.settings().alpha().orElse(Double.NaN) * eps);
    }

    /** The largest αε in use. */
    double accuracy() {
        return Arrays.stream(accuracies).filter(Double::isFinite).max().orElse(0);
    }

    /**
     * Examines an iterate.
     *
     * @param contender whether x would become the answer if it were accepted
     */
    Separation at(double[] x, boolean contender) {
        Separation.ViolatedRow row = worstRow(x);
        if (lazy) {
            KnownCut cut = pool.mostViolated(x, Math.max(eps, row.value()));
            if (cut != null) {
                return new Separation.ViolatedCut(cut, cut.valueAt(x));
            }
            if (row.value() > eps) {
                return row;
            }
            if (!contender) {
                return UNEXAMINED;
            }
        }
        return search(x, row);
    }

    private Separation.ViolatedRow worstRow(double[] x) {
        int worst = -1;
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < rows.size(); i++) {
            double excess = rows.get(i).excessAt(x);
            if (excess > largest) {
                largest = excess;
                worst = i;
            }
        }
        return new Separation.ViolatedRow(worst, largest);
    }

    private Separation search(double[] x, Separation.ViolatedRow row) {
        List<OracleRequest> requests = new ArrayList<>();
        for (int block = 0; block < accuracies.length; block++) {
            OracleRequest request = request(block, x);
            requests.add(request);
            List<Candidate> scouted = lazy ? run.scout(request) : List.of();
            if (!scouted.isEmpty() && -scouted.get(0).value() > eps) {
                return keep(block, scouted);
            }
        }
        Separation worst = row;
        double largest = row.value();
        double bound = row.value();
        Evidence evidence = Evidence.NUMERICAL;
        Guarantee weakest = Guarantee.EXACT;
        for (int block = 0; block < accuracies.length && !(lazy && largest > eps); block++) {
            Finding finding = run.minimize(requests.get(block));
            double value = -finding.value();
            if (value > eps && value > largest) {
                worst = keep(block, finding.candidates());
            } else if (finding.stopped()) {
                return new Separation.Stopped();
            }
            largest = Math.max(largest, value);
            bound = Math.max(bound, -finding.lowerBound());
            evidence = evidence.and(finding.evidence());
            weakest = Collections.max(List.of(weakest, finding.guarantee()));
        }
        return largest > eps ? worst : new Separation.Accepted(bound, evidence, weakest);
    }

    private OracleRequest request(int block, double[] x) {
        OracleRequest request = run.request(problem.constraints().get(block).subproblemAt(x));
        if (Double.isNaN(accuracies[block])) {
            accuracies[block] = run.guarantee(request.withAccuracy(eps)) == Guarantee.EXACT ? 0 : eps;
        }
        request = request.withAccuracy(accuracies[block]);
        return lazy ? request.withCutoff(-eps).withWarmStarts(pool.warmStarts(block, WARM_STARTS)) : request;
    }

    /** Pools the violated candidates, the worst last so that it is kept longest, and returns that one. */
    private Separation keep(int block, List<Candidate> candidates) {
        KnownCut worst = new KnownCut(problem, block, candidates.get(0).point());
        if (lazy) {
            for (Candidate other : candidates.subList(1, Math.min(candidates.size(), WARM_STARTS))) {
                if (-other.value() > eps) {
                    pool.add(new KnownCut(problem, block, other.point()));
                }
            }
            pool.add(worst);
        }
        return new Separation.ViolatedCut(worst, -candidates.get(0).value());
    }
}
