package org.copos.symcone;

import java.util.List;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.OracleRequest;
import org.copos.symcone.internal.search.LocalSearch;
import org.copos.symcone.internal.search.Minimization;

/** How the oracles take up a request, and their reasons for declining one. */
final class Requests {
    static final String OTHER_SUBPROBLEM = "it minimises only quadratic forms over symmetric cones";
    static final String ORTHANT = "it is for other cones than the orthant; try bnb";

    /** The largest order for an oracle that makes dense copies of Q. */
    static final int MAX_DENSE_ORDER = 5000;

    static final String TOO_LARGE = "it takes matrices of order up to " + MAX_DENSE_ORDER + "; try another oracle";

    private Requests() {}

    static Minimization start(OracleRequest request) {
        SymmetricCone cone = SymmetricCone.of(request).orElseThrow(() -> new DeclinedException(OTHER_SUBPROBLEM));
        return new Minimization(request, cone.factors());
    }

    /** A few local minima, or none if the request is for another subproblem. */
    static List<double[]> scout(OracleRequest request) {
        if (SymmetricCone.of(request).isEmpty()) {
            return List.of();
        }
        Minimization search = start(request);
        return search.pointsAfter(() -> new LocalSearch(search).explore(LocalSearch.FEW_STARTS));
    }
}
