package org.copos.oracle.grid;

import java.util.List;
import java.util.Optional;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.search.RegularGrid;

/**
 * The oracle {@code grid}: the best point of a regular grid that is fine enough for the requested accuracy.
 *
 * <ul>
 *   <li>On the simplex, the grid and its bound are those of {@link RegularGrid}.
 *   <li>On a box, every point lies within accuracy / K of the grid, for the Lipschitz constant K. Without K, the grid
 *       has about 4096 points, or the request's number of samples, and there is no bound.
 *   <li>A finite set is searched whole, so the answer is exact.
 * </ul>
 */
public final class GridOracle implements Oracle {
    public GridOracle() {}

    @Override
    public String id() {
        return "grid";
    }

    @Override
    public String description() {
        return "regular grid of the simplex or an index box, within eps; exact on a finite index set";
    }

    @Override
    public Offer assess(OracleRequest request) {
        return searchFor(request)
                .map(Search::offer)
                .orElse(Offer.decline("it searches only the simplex, an index box or a finite index set"));
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        assess(request).refusal().ifPresent(reason -> {
            throw new DeclinedException(reason);
        });
        return searchFor(request).orElseThrow().minimize();
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        return searchFor(request).map(Search::scout).orElse(List.of());
    }

    private static Optional<Search> searchFor(OracleRequest request) {
        if (request.subproblem() instanceof FunctionSubproblem function) {
            if (function.indexSet() instanceof IndexSet.Box box) {
                return Optional.of(new BoxSearch(request, box, function.lipschitz()));
            }
            if (function.indexSet() instanceof IndexSet.Finite finite) {
                return Optional.of(new FiniteSearch(request, finite));
            }
        }
        return request.simplexMatrix().map(matrix -> new SimplexSearch(request, matrix));
    }
}
