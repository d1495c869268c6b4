package org.copos.oracle.bnb;

import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.InvalidInputException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.numerics.search.resume.Journal;
import org.copos.oracle.bnb.local.LocalSearch;
import org.copos.oracle.bnb.polyhedral.PolyhedralSearch;
import org.copos.oracle.bnb.scale.UnitMatrix;
import org.copos.oracle.bnb.simplex.Blocks;
import org.copos.oracle.bnb.simplex.Minimization;

/**
 * The oracle {@code bnb}: the global minimum of δᵀQδ on the standard simplex, or on its part within a polyhedral cone,
 * by a complete search over supports.
 *
 * <p>Its bounds are {@link Evidence#NUMERICAL}. The tolerance is the request's accuracy, but at least
 * 2e-13 + 4e-15·n of the range of Q's entries; accuracy 0 means 1e-9 of that range. On a polyhedral cone, read the
 * largest absolute entry for the range.
 *
 * <p>Instances hold no state and may be shared by threads.
 */
public final class BnbOracle implements Oracle {
    private static final String SCOPE = "it minimises only quadratic forms on the simplex and on polyhedral cones";

    /** Creates the oracle. */
    public BnbOracle() {}

    @Override
    public String id() {
        return "bnb";
    }

    @Override
    public String description() {
        return "branch and bound over supports, in pure Java; exact on the simplex and on polyhedral cones";
    }

    @Override
    public Offer assess(OracleRequest request) {
        if (request.simplexMatrix().isEmpty() && !(request.subproblem() instanceof PolyhedralSubproblem)) {
            return Offer.decline(SCOPE);
        }
        double order = request.subproblem().dimension();
        return Offer.of(Guarantee.EXACT, 1e-8 * order * order);
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        if (request.subproblem() instanceof PolyhedralSubproblem polyhedral) {
            return PolyhedralSearch.minimize(polyhedral, request, this);
        }
        UnitMatrix matrix = matrixOf(request);
        return Blocks.minimize(this, matrix, request)
                .orElseGet(() -> Journal.answer(
                        request,
                        journal -> new Minimization(matrix, request, new LocalSearch(matrix, request).start())
                                .run(journal)));
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        if (request.subproblem() instanceof PolyhedralSubproblem polyhedral) {
            return PolyhedralSearch.scout(polyhedral, request, this);
        }
        if (request.simplexMatrix().isEmpty()) {
            return List.of();
        }
        return new LocalSearch(matrixOf(request), request).start().minima().points();
    }

    private static UnitMatrix matrixOf(OracleRequest request) {
        return new UnitMatrix(
                request.simplexMatrix().orElseThrow(() -> new InvalidInputException("bnb declines: " + SCOPE)));
    }
}
