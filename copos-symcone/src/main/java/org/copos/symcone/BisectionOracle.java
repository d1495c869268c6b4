package org.copos.symcone;

import java.util.List;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.symcone.internal.search.Minimization;

/**
 * The oracle {@code bisection}: the minimum of δᵀQδ on the slice of a {@link SymmetricCone} or the orthant, as the
 * largest λ for which Q − λ·eeᵀ passes a membership test for the copositive cone. It follows Section 4.3 of Nishijima,
 * Poirion and Takeda, and also finds the minimiser. It takes some 30 tests, and its bound is as good as their word.
 *
 * <p><b>Experimental.</b>
 */
public final class BisectionOracle implements Oracle {
    private static final int TYPICAL_TESTS = 30;

    private final Optional<MembershipTest> supplied;

    /** Creates the oracle whose test is the request's delegate, asked for a point below the cutoff 0. */
    public BisectionOracle() {
        supplied = Optional.empty();
    }

    /** Creates the oracle over your own test. */
    public BisectionOracle(MembershipTest test) {
        supplied = Optional.of(test);
    }

    @Override
    public String id() {
        return "bisection";
    }

    @Override
    public String description() {
        return "the paper's bisection over another oracle's copositivity test; as exact as that (experimental)";
    }

    @Override
    public Offer assess(OracleRequest request) {
        if (SymmetricCone.of(request).isEmpty()) {
            return Offer.decline(Requests.OTHER_SUBPROBLEM);
        }
        if (request.subproblem().dimension() > Requests.MAX_DENSE_ORDER) {
            return Offer.decline(Requests.TOO_LARGE);
        }
        if (supplied.isPresent()) {
            return Offer.of(Guarantee.EXACT, 1);
        }
        return request.delegate()
                .map(delegate -> delegate.assess(question(request, request.subproblem(), request.accuracy())))
                .filter(offer -> offer.guarantee() == Guarantee.EXACT || offer.guarantee() == Guarantee.APPROXIMATE)
                // Dearer than the delegate even if that is free, so that `auto` never goes this long way round.
                .map(offer -> Offer.of(offer.guarantee(), TYPICAL_TESTS * offer.cost() + 1e-3))
                .orElseGet(() -> Offer.decline("no other installed oracle decides copositivity over this cone"));
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        Minimization search = Requests.start(request);
        MembershipTest test = supplied.orElseGet(() -> delegatedTest(request, search.accuracy() * search.unit()));
        return search.answerAfter(() -> new Bisection(search, test).run());
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        return Requests.scout(request);
    }

    private static MembershipTest delegatedTest(OracleRequest request, double accuracy) {
        Oracle delegate = request.delegate()
                .orElseThrow(() -> new DeclinedException("the bisection needs another oracle for its membership test"));
        return (matrix, cone, stop) -> {
            OracleAnswer answer = delegate.minimize(question(request, new QuadraticSubproblem(matrix, cone), accuracy));
            if (matrix.quadraticForm(answer.point()) < 0) {
                return Membership.notCopositive(answer.point());
            }
            return answer.stopped() || answer.evidence().compareTo(Evidence.NUMERICAL) > 0
                    ? Membership.unknown()
                    : Membership.copositive(Math.max(0, -answer.lowerBound()));
        };
    }

    /** A test gets half of the accuracy, and the last interval the rest. */
    private static OracleRequest question(OracleRequest request, Subproblem subproblem, double accuracy) {
        return request.forSubproblem(subproblem).withCutoff(0).withAccuracy(accuracy / 2);
    }
}
