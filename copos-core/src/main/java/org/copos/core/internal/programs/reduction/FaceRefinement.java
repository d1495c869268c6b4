package org.copos.core.internal.programs.reduction;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.internal.programs.reduction.SemidefiniteMember.Found;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.copos.numerics.SymmetricEigensolver;

/**
 * Gets the last digits of a face where strict complementarity fails, as it does with a matrix of multipliers.
 *
 * <p>A semidefinite member that is off by ε has a negative eigenvalue of only ε², so it pins its null space N to half
 * the digits. But a symmetric Y with range N that is orthogonal to the whole pencil pins N to first order, and need not
 * be semidefinite. So a random such Y is refined by Newton's method, and the member is then fitted to its range.
 */
final class FaceRefinement {
    /** In the normal equations, what moves the pencil by less than the root of this is what rounding left of a zero. */
    private static final double RIDGE = 1e-12;

    private static final double TURNING = 1e-4;
    private static final int PASSES = 3;

    private final Pencil pencil;
    private final StopSignal stop;
    private final double[][][] ranges;
    private final double[][][] projectors;
    private final double[][][] y;

    private FaceRefinement(Pencil pencil, Found found, StopSignal stop) {
        this.pencil = pencil;
        this.stop = stop;
        ranges = found.ranges().clone();
        projectors = new double[ranges.length][][];
        y = new double[ranges.length][][];
        SplittableRandom random = new SplittableRandom(1);
        for (int block = 0; block < ranges.length; block++) {
            setProjector(block);
            y[block] = Squares.congruent(
                    SymmetricMatrix.of(pencil.orders[block], (i, j) -> random.nextGaussian())
                            .toArray(),
                    projectors[block]);
        }
    }

    static Found of(Pencil pencil, Found found, StopSignal stop) {
        FaceRefinement refinement = new FaceRefinement(pencil, found, stop);
        refinement.makeOrthogonal(0);
        refinement.makeOrthogonal(TURNING);
        return new Found(refinement.fitted(found.y()), refinement.ranges);
    }

    private void setProjector(int block) {
        projectors[block] = ranges[block].length == 0
                ? Squares.identity(pencil.orders[block])
                : Squares.affine(-1, Products.gram(ranges[block]), 1);
    }

    /** The least changes of Y, where turning its range counts for this share of changing it within that. */
    private void makeOrthogonal(double turning) {
        for (int pass = 0; pass < PASSES && !stop.isRaised(); pass++) {
            double[][][] weights = Stream.of(projectors)
                    .map(each -> Squares.affine(1 - turning, each, turning))
                    .toArray(double[][][]::new);
            double[] multipliers =
                    pencil.normalEquations(projectors, weights, RIDGE, stop).apply(pencil.adjoint(block -> y[block]));
            for (int block = 0; block < y.length; block++) {
                double[][] change = Products.times(
                        projectors[block], Products.times(pencil.at(block, multipliers, 0), weights[block]));
                y[block] = Squares.plus(y[block], -1, Squares.symmetrised(change));
                if (turning > 0 && ranges[block].length > 0 && ranges[block].length < pencil.orders[block]) {
                    truncate(block);
                }
            }
        }
    }

    /** The range of the member is spanned by the eigenvectors of Y that are nearest to 0. */
    private void truncate(int block) {
        SymmetricEigensolver spectrum = SymmetricEigensolver.of(y[block]);
        ranges[block] = IntStream.range(0, pencil.orders[block])
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs(spectrum.eigenvalue(k))))
                .limit(ranges[block].length)
                .map(spectrum::eigenvector)
                .toArray(double[][]::new);
        setProjector(block);
        y[block] = Squares.congruent(y[block], projectors[block]);
    }

    /** The nearest weights whose member vanishes on the null spaces. */
    private double[] fitted(double[] given) {
        double[][][] identities =
                IntStream.of(pencil.orders).mapToObj(Squares::identity).toArray(double[][][]::new);
        UnaryOperator<double[]> solver = pencil.normalEquations(projectors, identities, 100 * RIDGE, stop);
        double[] weights = given;
        for (int pass = 0; pass < PASSES; pass++) {
            double[] last = weights;
            weights = Vectors.plus(
                    last,
                    -1,
                    solver.apply(
                            pencil.adjoint(block -> Products.times(projectors[block], pencil.at(block, last, 0)))));
        }
        return weights;
    }
}
