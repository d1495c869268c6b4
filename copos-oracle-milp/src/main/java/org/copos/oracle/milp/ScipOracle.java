package org.copos.oracle.milp;

import java.util.List;
import java.util.Optional;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;

/** The oracle {@code scip}: the exact minimum on the simplex, from a mixed-integer linear program solved by SCIP. */
public final class ScipOracle implements Oracle {
    public ScipOracle() {}

    @Override
    public String id() {
        return "scip";
    }

    @Override
    public String description() {
        return "mixed-integer program on SCIP 10.0; exact to 1e-6 of the range of the entries";
    }

    @Override
    public Offer assess(OracleRequest request) {
        return MilpSearch.assess(request, Solver.SCIP);
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        return MilpSearch.minimize(request, Solver.SCIP);
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        return MilpSearch.scout(request);
    }

    @Override
    public Optional<String> whyUnavailable() {
        return Solver.SCIP.whyUnavailable();
    }
}
