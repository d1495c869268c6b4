package org.copos.oracle.sampling;

import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;

/**
 * The oracle {@code simplex-sampling}: uniform samples from the simplex, an index box or a finite index set.
 *
 * <p>On the simplex it draws log φ / log(1 − (ε / √2K)ⁿ⁻¹) points, where K is twice the largest norm of a column of
 * Q. The best is then within ε of the minimum with probability 1 − φ (Nishijima, Poirion and Takeda). A request that
 * fixes the number of samples gets the error that so many give, or no bound if that error says nothing.
 */
public final class SimplexSamplingOracle implements Oracle {
    public SimplexSamplingOracle() {}

    @Override
    public String id() {
        return "simplex-sampling";
    }

    @Override
    public String description() {
        return "uniform samples from the simplex or an index set, within eps with probability 1 - phi";
    }

    @Override
    public Offer assess(OracleRequest request) {
        return Sampling.assess(request, SimplexPopulation::new);
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        return Sampling.minimize(request, SimplexPopulation::new);
    }
}
