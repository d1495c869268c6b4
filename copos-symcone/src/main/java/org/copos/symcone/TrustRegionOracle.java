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
import org.copos.symcone.internal.relaxation.Relaxation;
import org.copos.symcone.internal.search.LocalSearch;
import org.copos.symcone.internal.search.Minimization;
import org.copos.symcone.internal.trustregion.FaceSearch;
import org.copos.symcone.internal.trustregion.RaysAndBall;
import org.copos.symcone.internal.trustregion.TrustRegion;

/**
 * The oracle {@code trust-region}: the global minimum of δᵀQδ on the slice of one Lorentz cone or of {@code psd:2},
 * alone or times a small orthant. One cone takes O(n³) time, hard case included, and each coordinate of the orthant
 * can double that.
 *
 * <p>Its bounds are {@link Evidence#NUMERICAL}. Accuracy 0 means about 1e-9 of Q's largest entry.
 *
 * <p><b>Experimental.</b>
 */
public final class TrustRegionOracle implements Oracle {
    /** With an orthant, the oracle declines if the worst case would take more seconds than about this. */
    private static final double MAX_FACE_COST = 10;
    /** Up to this order, the global minimum over one cone is as cheap as a few local ones. */
    private static final int SCOUTS_EXACTLY = 200;

    private static final int HEAD_START_STEPS = 15;
    /** From so many rays on, the relaxation is cheaper than the faces, and most often makes them needless. */
    private static final int RELAXES_FIRST = 11;

    /** Creates the oracle. */
    public TrustRegionOracle() {}

    @Override
    public String id() {
        return "trust-region";
    }

    @Override
    public String description() {
        return "exact on one Lorentz cone or psd:2, alone or times a small orthant (experimental)";
    }

    @Override
    public Offer assess(OracleRequest request) {
        if (request.simplexMatrix().isPresent()) {
            return Offer.decline(Requests.ORTHANT);
        }
        Optional<SymmetricCone> cone = SymmetricCone.of(request);
        if (cone.isEmpty()) {
            return Offer.decline(Requests.OTHER_SUBPROBLEM);
        }
        if (cone.get().dimension() > Requests.MAX_DENSE_ORDER) {
            return Offer.decline(Requests.TOO_LARGE);
        }
        return RaysAndBall.of(cone.get().factors())
                .map(TrustRegionOracle::offerFor)
                .orElseGet(() -> Offer.decline(
                        "it takes one Lorentz cone or psd:2, alone or times a small orthant; try cone-search"));
    }

    private static Offer offerFor(RaysAndBall basis) {
        double cost = Math.scalb(1e-9 * Math.pow(basis.lorentzDimension() + 20, 3), basis.rays());
        return basis.rays() > 1 && cost > MAX_FACE_COST
                ? Offer.decline("the orthant's 2^" + basis.rays() + " faces are too many; try cone-search")
                : Offer.of(Guarantee.EXACT, cost);
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        assess(request).refusal().ifPresent(reason -> {
            throw new DeclinedException(reason);
        });
        Minimization search = Requests.start(request);
        RaysAndBall basis = RaysAndBall.of(search.cone()).orElseThrow();
        return search.answerAfter(
                basis.rays() == 0 ? () -> solveBall(search, basis) : () -> searchFaces(search, basis));
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        Optional<RaysAndBall> ball = SymmetricCone.of(request)
                .filter(cone -> cone.dimension() <= SCOUTS_EXACTLY)
                .map(SymmetricCone::factors)
                .flatMap(RaysAndBall::of)
                .filter(basis -> basis.rays() == 0);
        if (ball.isEmpty()) {
            return Requests.scout(request);
        }
        Minimization search = Requests.start(request);
        return search.pointsAfter(() -> solveBall(search, ball.get()));
    }

    private static void searchFaces(Minimization search, RaysAndBall basis) {
        LocalSearch local = new LocalSearch(search);
        local.explore(LocalSearch.FEW_STARTS);
        if (basis.rays() >= RELAXES_FIRST) {
            Relaxation.bound(search, local);
        }
        new FaceSearch(search, basis).run(local::descend);
    }

    private static void solveBall(Minimization search, RaysAndBall basis) {
        search.step();
        if (search.cone().dimension() > SCOUTS_EXACTLY) {
            // A few cheap steps may beat the cutoff, and leave a fair point if the decomposition is cut short.
            new LocalSearch(search).descend(search.points().get(0), HEAD_START_STEPS);
            if (search.isComplete()) {
                return;
            }
        }
        TrustRegion region =
                new TrustRegion(basis.formOf(search), search.request().stop());
        region.minimizers().forEach(y -> search.offer(basis.original(y)));
        search.raiseBound(region.lowerBound());
    }
}
