package org.copos.core.internal.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.search.SectionOracle;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.sparse.SparseVector;

/**
 * Answers for a semidefinite block, or a subspace: the minimum of a form on the unit sphere is its lowest eigenvalue.
 */
final class EigenvectorOracle implements Oracle {
    /** The eigensolver's backward error, as a share of the matrix's norm for each row. */
    private static final double EIGENVALUE_ERROR = 4e-16;

    static boolean takes(OracleRequest request) {
        return request.subproblem() instanceof QuadraticSubproblem quadratic
                && (quadratic.cone().isWholeSpace()
                        || SectionOracle.shapeOf(request)
                                .filter(ConeShape::isSubspace)
                                .isPresent());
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
        ConeShape shape = ConeShape.of(subproblem.cone());
        double[][] form = subproblem.matrix().toArray();
        double[][] basis = shape.hasRows() ? shape.span().basis : null;
        int order = basis == null ? form.length : basis.length;
        if (order == 0) {
            return OracleAnswer.withoutPoint().withLowerBound(Double.POSITIVE_INFINITY, Evidence.NUMERICAL);
        }
        UnaryOperator<double[][]> back = vectors -> basis == null
                ? vectors
                : Stream.of(Products.times(vectors, basis))
                        .map(shape.span()::refined)
                        .toArray(double[][]::new);
        SymmetricEigensolver solver = new SymmetricEigensolver(order);
        if (!solver.decompose(
                basis == null ? form : Squares.congruent(form, Products.transposed(basis)),
                work -> !request.stop().isRaised())) {
            return OracleAnswer.of(
                            back.apply(new double[][] {SparseVector.unit(0, 1).toDense(order)})[0])
                    .withLowerBound(-subproblem.cone().formBound(subproblem.matrix()), Evidence.NUMERICAL)
                    .withStopped(true);
        }
        double[] values = solver.eigenvalues();
        int negative = (int) Arrays.stream(values).filter(value -> value < 0).count();
        double norm = basis == null ? Math.max(-values[0], values[order - 1]) : 2 * Kernels.frobeniusNorm(form);
        return OracleAnswer.of(List.of(back.apply(solver.eigenvectors(0, Math.max(1, negative)))))
                .withLowerBound(values[0] - EIGENVALUE_ERROR * (order + 4) * norm, Evidence.NUMERICAL);
    }
}
