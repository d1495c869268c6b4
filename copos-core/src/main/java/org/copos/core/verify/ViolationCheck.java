package org.copos.core.verify;

import org.copos.api.Evidence;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.Subproblem;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConstraintFamily;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Method;
import org.copos.core.internal.run.Finding;
import org.copos.core.internal.run.Run;
import org.copos.core.verify.Verification.Outcome;

/** Checks a result's bound on the violation, and that the violation is as small as an answer must have it. */
final class ViolationCheck {
    private static final String NAME = "violation";
    /** The share of a constraint's terms that rounding, here or in an oracle, may add. */
    private static final double ROUNDING = 1e-11;

    private final SemiInfiniteProblem problem;
    private final SolveClaim claim;
    private final Run run;

    ViolationCheck(SemiInfiniteProblem problem, SolveClaim claim, Run run) {
        this.problem = problem;
        this.claim = claim;
        this.run = run;
    }

    Verification check(double[] x) {
        if (claim.violation().isEmpty() && !claim.status().isAnswer()) {
            return Verification.empty();
        }
        double bound = 0;
        Verification open = Verification.empty();
        for (int k = 0; k < problem.linearConstraints().size(); k++) {
            LinearConstraint row = problem.linearConstraints().get(k);
            double terms = Terms.ofProduct(row.coefficients(), x);
            double allowed = allowed(Terms.ofEnds(row), terms) + ROUNDING * terms;
            if (!(row.excessAt(x) <= allowed && Double.isFinite(terms))) {
                return exceeded("linear constraint " + (k + 1), row.excessAt(x), allowed);
            } else if (isInexcusable(row.excessAt(x), Terms.ofEnds(row))) {
                open = blurred("linear constraint " + (k + 1), row.excessAt(x));
            }
            bound = Math.max(bound, row.excessAt(x));
        }
        for (int k = 0; k < problem.constraints().size(); k++) {
            ConstraintFamily family = problem.constraints().get(k);
            double terms = family instanceof Block block ? Terms.ofSlack(block, x) : 1;
            double constant = family instanceof Block block ? block.constant().maxAbs() : 1;
            double allowed = allowed(constant, terms);
            double rounding = ROUNDING * terms;
            Finding finding;
            try {
                finding = search(family.subproblemAt(x), allowed, rounding);
            } catch (DeclinedException e) {
                open = Verification.empty().and(NAME, Outcome.UNCONFIRMED, String.valueOf(e.getMessage()));
                continue;
            }
            if (-finding.best().value() > allowed + rounding) {
                return exceeded("block " + (k + 1), -finding.best().value(), allowed + rounding);
            } else if (isInexcusable(-finding.best().value(), constant)) {
                open = blurred("block " + (k + 1), -finding.best().value());
            } else if (finding.evidence().compareTo(Evidence.NUMERICAL) > 0
                    || -finding.lowerBound() > allowed + rounding) {
                open = Verification.empty()
                        .and(
                                NAME,
                                Outcome.UNCONFIRMED,
                                "a new search of block " + (k + 1) + " found nothing above "
                                        + allowed + ", but its own bound is " + -finding.lowerBound() + " ("
                                        + finding.evidence().id() + ")");
            }
            bound = Math.max(bound, -finding.lowerBound());
        }
        return open.checks().isEmpty()
                ? Verification.empty()
                        .and(
                                NAME,
                                true,
                                "a new search bounds it by " + bound + " (rounding may add " + ROUNDING
                                        + " of a constraint's terms to the claim)")
                : open;
    }

    /** The stated bound, and for an answer also what its method promises for a constraint of this size. */
    private double allowed(double constant, double terms) {
        double stated = claim.violation().orElse(Double.POSITIVE_INFINITY);
        if (!claim.status().isAnswer()) {
            return stated;
        } else if (claim.method() == Method.SUBGRADIENT) {
            // The paper's (1 + α)ε, with a tenth on top for an exact oracle's own tolerance.
            return Math.min(stated, 1.1 * (1 + run.settings().alpha().orElse(1)) * claim.eps());
        }
        return Math.min(stated, claim.eps() * (constant > 0 ? constant : Math.max(1, terms)));
    }

    /** Whether a violation is well above the stated one. Without a constant, only the terms give it a scale. */
    private boolean isInexcusable(double violation, double constant) {
        return constant > 0
                && violation > claim.violation().orElse(Double.POSITIVE_INFINITY) + Terms.MOST_EXCUSED * constant;
    }

    private static Verification blurred(String constraint, double violation) {
        return Verification.empty()
                .and(
                        NAME,
                        Outcome.UNCONFIRMED,
                        constraint + " seems violated by " + violation + ", but x is too large to tell");
    }

    /** Asks for rounding level, and if no oracle offers that, for what the claim leaves room for. */
    private Finding search(Subproblem subproblem, double allowed, double rounding) {
        OracleRequest request = run.request(subproblem).withListener(run::report);
        try {
            return run.minimize(request.withCutoff(-allowed - rounding / 2).withAccuracy(rounding / 4));
        } catch (DeclinedException e) {
            return run.minimize(request.withAccuracy(allowed / 2));
        }
    }

    private static Verification exceeded(String constraint, double violation, double allowed) {
        return Verification.empty()
                .and(
                        NAME,
                        false,
                        constraint + " is violated by " + violation + ", but at most " + allowed + " is allowed");
    }
}
