package org.copos.symcone;

import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.symcone.internal.relaxation.Relaxation;
import org.copos.symcone.internal.search.LocalSearch;
import org.copos.symcone.internal.search.Minimization;

/**
 * The oracle {@code cone-search}, for any {@link SymmetricCone}: a point from local searches with many starts, and a
 * {@link Evidence#NUMERICAL} lower bound from a semidefinite relaxation. The two often meet, but nothing promises it.
 *
 * <p><b>Experimental.</b>
 */
public final class ConeSearchOracle implements Oracle {
    /** Creates the oracle. */
    public ConeSearchOracle() {}

    @Override
    public String id() {
        return "cone-search";
    }

    @Override
    public String description() {
        return "local search and a semidefinite bound on any symmetric cone; the two may not meet (experimental)";
    }

    @Override
    public Offer assess(OracleRequest request) {
        if (request.simplexMatrix().isPresent()) {
            return Offer.decline(Requests.ORTHANT);
        }
        return SymmetricCone.of(request)
                .map(cone -> Offer.of(Guarantee.NONE, Math.min(10, 1e-6 * Math.pow(cone.dimension() + 10, 3))))
                .orElseGet(() -> Offer.decline(Requests.OTHER_SUBPROBLEM));
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        Minimization search = Requests.start(request);
        return search.answerAfter(() -> {
            LocalSearch local = new LocalSearch(search);
            int starts = Math.max(
                    LocalSearch.FEW_STARTS, Math.min(20, 4000 / search.cone().dimension()));
            local.explore(starts);
            Relaxation.bound(search, local);
            if (!search.isComplete()) {
                local.explore(5 * starts);
            }
        });
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        return Requests.scout(request);
    }
}
