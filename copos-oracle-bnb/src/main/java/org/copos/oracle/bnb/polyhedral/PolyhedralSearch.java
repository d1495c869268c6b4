package org.copos.oracle.bnb.polyhedral;

import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.PolyhedralCone;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;

/** Answers requests on a polyhedral cone. A cone with no rows is handed to an oracle for the simplex. */
public final class PolyhedralSearch {
    private PolyhedralSearch() {}

    public static OracleAnswer minimize(PolyhedralSubproblem problem, OracleRequest request, Oracle onSimplex) {
        if (hasNoRows(problem.cone())) {
            return new PairsOnly(problem).minimize(request, onSimplex);
        }
        return PreparedCone.of(problem.cone(), request.stop())
                .map(cone -> new Minimization(cone, problem.matrix(), request).run())
                .orElseGet(() -> withoutSlice(problem, request));
    }

    private static OracleAnswer withoutSlice(PolyhedralSubproblem problem, OracleRequest request) {
        OracleAnswer open =
                OracleAnswer.withoutPoint().withLowerBound(problem.matrix().min(), Evidence.NUMERICAL);
        if (request.stop().isRaised()) {
            return open.withStopped(true);
        }
        return Emptiness.isConfirmed(problem.cone())
                ? open.withLowerBound(Double.POSITIVE_INFINITY, Evidence.NUMERICAL)
                : open.withNote("Rounding hides whether the cone holds any point but 0.");
    }

    public static List<double[]> scout(PolyhedralSubproblem problem, OracleRequest request, Oracle onSimplex) {
        if (hasNoRows(problem.cone())) {
            return new PairsOnly(problem).scout(request, onSimplex);
        }
        return PreparedCone.of(problem.cone(), request.stop())
                .map(cone -> new Minimization(cone, problem.matrix(), request).scout())
                .orElse(List.of());
    }

    private static boolean hasNoRows(PolyhedralCone cone) {
        return cone.equalities().length + cone.inequalities().length == 0;
    }
}
