package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.SymmetricEigensolver;

/**
 * The half of a {@link Relaxation}'s step that keeps Y semidefinite, and within the range of its {@link MomentMatrix}.
 */
final class SemidefiniteStep {
    private final int rank;

    /** Orthonormal rows that span that range. */
    private final double[][] basis;

    /** The form C in that basis. */
    private final double[][] objective;

    private final SymmetricEigensolver eigensolver;
    private final double[][] wide;
    private final double[][] tall;
    private final double[][] small;

    SemidefiniteStep(MomentMatrix momentMatrix, double[][] reduced) {
        rank = reduced.length;
        basis = new double[rank][];
        double[][] transform = momentMatrix.orthonormalize(basis);
        objective = Products.timesTransposed(Products.times(transform, reduced), transform);
        eigensolver = new SymmetricEigensolver(rank);
        wide = new double[rank][momentMatrix.order];
        tall = new double[momentMatrix.order][rank];
        small = new double[rank][rank];
    }

    double objectiveNorm() {
        return Kernels.frobeniusNorm(objective);
    }

    /** Writes the nearest such matrix to target − C/penalty. False if the effort was refused. */
    boolean project(double[][] target, double penalty, double[][] result, LongPredicate effort) {
        // The basis is often sparse, which pays only as the left factor.
        Products.times(basis, target, wide);
        Products.transpose(wide, rank, tall.length, tall);
        Products.times(basis, tall, small);
        for (int k = 0; k < rank; k++) {
            Kernels.addScaled(-1 / penalty, objective[k], small[k]);
        }
        if (!eigensolver.decompose(small, effort)) {
            return false;
        }
        int count = 0;
        while (count < rank && eigensolver.eigenvalue(rank - 1 - count) > 0) {
            count++;
        }
        if (!eigensolver.eigenvectors(rank - count, rank, small, effort)) {
            return false;
        }
        for (int k = 0; k < count; k++) {
            Kernels.scale(Math.sqrt(eigensolver.eigenvalue(rank - count + k)), small[k], rank);
        }
        Products.times(Arrays.copyOf(small, count), basis, Arrays.copyOf(wide, count));
        Products.gram(wide, count, result);
        return true;
    }
}
