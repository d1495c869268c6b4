package org.copos.oracle.sampling;

import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.search.RegularGrid;

/**
 * The oracle {@code grid-sampling}: uniform samples from the {@link RegularGrid} that is fine enough for the accuracy.
 *
 * <p>It draws log φ / log(1 − n / N) of the grid's N points. With probability 1 − φ the best is then within (√2K +
 * spread) / r of the minimum, where K is twice the largest norm of a column of Q (Nishijima, Poirion and Takeda).
 * <b>That error is larger than the accuracy</b>, by the factor 1 + √2K / spread, and the bound shows it. A request that
 * fixes the number of samples gets the error that so many give, or no bound if that error says nothing.
 *
 * <p>On an index box or a finite index set it is the same as {@link SimplexSamplingOracle}.
 */
public final class GridSamplingOracle implements Oracle {
    public GridSamplingOracle() {}

    @Override
    public String id() {
        return "grid-sampling";
    }

    @Override
    public String description() {
        return "uniform samples from the grid for eps, within a multiple of it with probability 1 - phi";
    }

    @Override
    public Offer assess(OracleRequest request) {
        return Sampling.assess(request, GridPopulation::new);
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        return Sampling.minimize(request, GridPopulation::new);
    }
}
