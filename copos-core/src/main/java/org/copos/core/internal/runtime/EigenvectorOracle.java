package org.copos.core.internal.runtime;

import java.util.Arrays;
import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.numerics.SymmetricEigensolver;

/** Answers for a semidefinite block: the minimum of a form on the unit sphere is its lowest eigenvalue. */
final class EigenvectorOracle implements Oracle {
    /** The eigensolver's backward error, as a share of the matrix's norm for each row. */
    private static final double EIGENVALUE_ERROR = 4e-16;

    static boolean takes(OracleRequest request) {
        return request.subproblem() instanceof QuadraticSubproblem quadratic
                && quadratic.cone().isWholeSpace();
    }

    @Override
    public String id() {
        return "eigenvectors";
    }

    @Override
    public String description() {
        return "the lowest eigenvalues of a semidefinite block";
    }

    @Override
    public Offer assess(OracleRequest request) {
        return takes(request) ? Offer.of(Guarantee.EXACT, 0) : Offer.decline("it takes only semidefinite blocks");
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        QuadraticSubproblem subproblem = (QuadraticSubproblem) request.subproblem();
        int order = subproblem.dimension();
        SymmetricEigensolver solver = new SymmetricEigensolver(order);
        if (!solver.decompose(
                subproblem.matrix().toArray(), work -> !request.stop().isRaised())) {
            double[] axis = new double[order];
            axis[0] = 1;
            return OracleAnswer.of(axis)
                    .withLowerBound(-subproblem.cone().formBound(subproblem.matrix()), Evidence.NUMERICAL)
                    .withStopped(true);
        }
        double[] values = solver.eigenvalues();
        int negative = (int) Arrays.stream(values).filter(value -> value < 0).count();
        double norm = Math.max(-values[0], values[order - 1]);
        return OracleAnswer.of(List.of(solver.eigenvectors(0, Math.max(1, negative))))
                .withLowerBound(values[0] - EIGENVALUE_ERROR * (order + 4) * norm, Evidence.NUMERICAL);
    }
}
