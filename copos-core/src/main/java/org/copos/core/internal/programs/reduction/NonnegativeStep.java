package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.programs.reduction.ConeProjection.Hold;
import org.copos.core.internal.programs.reduction.Subsystem.Generator;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.sparse.SparseVector;

/**
 * Looks for a free direction whose matrices agree on the faces with an entrywise nonnegative N. The support of N gives
 * new complementary pairs. This is how binary variables appear.
 *
 * <p>The matrices N of any sign form the complement of L, the Y with BY = 0 that are orthogonal to every generator. So
 * this is a {@link ConeProjection}, which is made in coordinates in which all ones is a point of each face.
 */
final class NonnegativeStep {
    private static final int MAX_ROUNDS = 5;
    private static final double ROUGH = 1e-8;
    private static final double EXACT = 1e-15;

    private final Subsystem system;
    private final List<Generator> generators;
    private final StopSignal stop;
    private final double[][] scale;
    private final double[][][] projectors;
    private final Pencil pencil;
    private final UnaryOperator<double[]> gram;

    private NonnegativeStep(Subsystem system, List<Generator> generators, StopSignal stop) {
        this.system = system;
        this.generators = generators;
        this.stop = stop;
        scale = new double[system.orders.length][];
        projectors = new double[scale.length][][];
        for (int block = 0; block < scale.length; block++) {
            double[] ones = Cone.orthant(system.orders[block]).identity();
            boolean isFace = block < system.faces.size();
            scale[block] = isFace && system.faces.get(block).shape.hasOnly(ConeShape.Kind.ORTHANT)
                    ? system.faces.get(block).interiorPoint().orElse(ones)
                    : ones;
            projectors[block] = isFace ? system.faces.get(block).projector(scale[block]) : new double[][] {ones};
        }
        pencil = new Pencil(
                system.orders,
                system.offsets,
                generators.stream().map(Generator::form).toList());
        pencil.scale(scale);
        gram = pencil.normalEquations(projectors, projectors, 0, stop);
    }

    /**
     * The sum of the generators that have one sign as they stand. It needs no linear algebra, however many they are.
     */
    static Optional<ReductionStep> findBySigns(Subsystem system, List<Generator> generators, StopSignal stop) {
        List<SparseVector> recipes = new ArrayList<>();
        for (Generator generator : generators) {
            SparseVector form = generator.form();
            double sign = Math.signum(form.values()[0]);
            if (DoubleStream.of(form.values()).allMatch(value -> sign * value > 0)
                    && IntStream.of(form.indices()).allMatch(system::hasSign)
                    && !stop.isRaised()) {
                recipes.add(generator.recipe().scaled(sign));
                for (int k = 0; k < form.size(); k++) {
                    recipes.add(system.weightOf(form.indices()[k], sign * form.values()[k]));
                }
            }
        }
        return recipes.isEmpty()
                ? Optional.empty()
                : Optional.of(system.step(recipes, Cone.orthant(recipes.size()).identity(), block -> new double[0][]));
    }

    static Optional<ReductionStep> find(Subsystem system, List<Generator> generators, StopSignal stop) {
        return generators.size() > ReductionTolerances.MAX_UNKNOWNS
                ? Optional.empty()
                : new NonnegativeStep(system, generators, stop).find();
    }

    /** Each round asks only for entries that the earlier ones did not find. Their sum has them all. */
    private Optional<ReductionStep> find() {
        Hold[] holds = initialHolds();
        double[] total = new double[holds.length];
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[] target = new double[holds.length];
            Arrays.setAll(target, cell -> holds[cell] == Hold.AT_LEAST && total[cell] == 0 ? 1 : 0);
            double negligible = round == 0 ? 0.1 : 1e-2;
            double[] rough = new ConeProjection(this::project, target, holds).residual(ROUGH, negligible, stop);
            Optional<double[]> exact = Vectors.norm(rough) < negligible ? Optional.empty() : onItsSupport(rough, holds);
            if (exact.isEmpty()) {
                break;
            }
            Kernels.addScaled(1 / Vectors.norm(exact.get()), exact.get(), total);
        }
        return Vectors.norm(total) == 0 ? Optional.empty() : Optional.of(stepFor(total));
    }

    /** N may have any sign on a known pair, and is of no use on a coordinate that vanishes. */
    private Hold[] initialHolds() {
        Hold[] holds = new Hold[system.cells()];
        Arrays.fill(holds, Hold.AT_LEAST);
        for (int block = 0; block < system.faces.size(); block++) {
            Face face = system.faces.get(block);
            for (int i = 0; i < face.order(); i++) {
                for (int j = 0; j < face.order(); j++) {
                    int cell = system.offsets[block] + i * face.order() + j;
                    if (face.vanishes(i) || face.vanishes(j)) {
                        holds[cell] = Hold.IGNORED;
                    } else if (face.pairs.get(Math.min(i, j) * face.order() + Math.max(i, j))) {
                        holds[cell] = Hold.EQUAL;
                    } else if (!face.hasSign(i, j)) {
                        holds[cell] = Hold.IGNORED;
                    }
                }
            }
        }
        return holds;
    }

    /** The nearest member of L⊥ that is zero wherever this one is not clearly positive, if it is positive elsewhere. */
    private Optional<double[]> onItsSupport(double[] rough, Hold[] holds) {
        double clear =
                ReductionTolerances.CLEAR_WEIGHT * DoubleStream.of(rough).max().orElse(0);
        Hold[] support = new Hold[holds.length];
        Arrays.setAll(support, cell -> holds[cell] == Hold.EQUAL || rough[cell] > clear ? Hold.EQUAL : Hold.IGNORED);
        double[] exact = new ConeProjection(this::project, rough, support).residual(EXACT, clear, stop);
        boolean positive = IntStream.range(0, exact.length)
                .allMatch(
                        cell -> holds[cell] == Hold.EQUAL || support[cell] == Hold.IGNORED || exact[cell] > clear / 10);
        return positive && Vectors.norm(project(exact)) < ReductionTolerances.NOISE / 100 * Vectors.norm(exact)
                ? Optional.of(exact)
                : Optional.empty();
    }

    private ReductionStep stepFor(double[] n) {
        List<SparseVector> recipes = new ArrayList<>();
        double[] fit = fit(n);
        double noise = ReductionTolerances.NOISE * Vectors.norm(n);
        for (int k = 0; k < fit.length; k++) {
            recipes.add(generators.get(k).recipe().scaled(Math.abs(fit[k]) < noise ? 0 : fit[k]));
        }
        for (int block = 0; block < system.faces.size(); block++) {
            int order = system.orders[block];
            for (int i = 0; i < order; i++) {
                for (int j = i; j < order; j++) {
                    int cell = system.offsets[block] + i * order + j;
                    if (Math.abs(n[cell]) > noise) {
                        recipes.add(system.weightOf(cell, n[cell] / scale[block][i] / scale[block][j]));
                    }
                }
            }
        }
        return system.step(recipes, Cone.orthant(recipes.size()).identity(), block -> new double[0][]);
    }

    /**
     * The weights of the generators that come nearest to a matrix on the faces. One refinement undoes the Gram matrix's
     * loss.
     */
    private double[] fit(double[] cells) {
        double[] fit = new double[pencil.size];
        for (int pass = 0; pass < 2; pass++) {
            double[] weights = fit;
            fit = Vectors.plus(fit, 1, gram.apply(pencil.adjoint(block -> onFace(block, less(weights, block, cells)))));
        }
        return fit;
    }

    private double[] project(double[] cells) {
        double[] fit = fit(cells);
        double[] projection = new double[cells.length];
        for (int block = 0; block < scale.length; block++) {
            double[][] projected = onFace(block, less(fit, block, cells));
            int order = projected.length;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < order; j++) {
                    projection[system.offsets[block] + i * order + j] = (projected[i][j] + projected[j][i]) / 2;
                }
            }
        }
        return projection;
    }

    private double[][] onFace(int block, double[][] matrix) {
        return block >= system.faces.size() || system.faces.get(block).equalities.length == 0
                ? matrix
                : Products.times(projectors[block], Products.times(matrix, projectors[block]));
    }

    /** One block of a matrix, less the generators with these weights. */
    private double[][] less(double[] weights, int block, double[] cells) {
        double[][] matrix = pencil.at(block, weights, 0);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = cells[system.offsets[block] + i * matrix.length + j] - matrix[i][j];
            }
        }
        return matrix;
    }
}
