package org.copos.numerics.conic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Products;
import org.copos.numerics.sparse.SparseVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorPointTest {
    private static double[] solved(InteriorPoint kernel) {
        kernel.start(false, 1);
        for (int step = 0; step < 40 && kernel.gap() + kernel.primalResidual() > 1e-9; step++) {
            assertTrue(kernel.step(StopSignal.never()));
        }
        assertEquals(0, kernel.primalResidual());
        assertEquals(0, Vectors.norm(kernel.reducedCost()), 1e-8);
        return kernel.x();
    }

    @Test
    void findsTheVertexOfALinearProgram() {
        InteriorPoint kernel = new InteriorPoint();
        kernel.addVariable(-3);
        kernel.addVariable(-2);
        double[][] rows = {{-1, -1, 4}, {-1, -3, 6}, {-1, 0, 3}, {1, 0, 0}, {0, 1, 0}};
        Stream.of(rows)
                .forEach(row -> kernel.add(new LinearInequality(SparseVector.of(Arrays.copyOf(row, 2)), row[2], -1)));
        assertArrayEquals(new double[] {3, 1}, solved(kernel), 1e-4);
    }

    @Test
    void findsTheNormOfAVector() {
        InteriorPoint kernel = new InteriorPoint();
        Stream.of(1, 0, 0).forEach(kernel::addVariable);
        kernel.add(MatrixInequality.secondOrder(0, 3, 0));
        kernel.add(new LinearInequality(SparseVector.unit(1, 1), -3, 0));
        kernel.add(new LinearInequality(SparseVector.unit(2, -1), -4, 0));
        assertEquals(5, solved(kernel)[0], 1e-8);
    }

    /** The least eigenvalue of the path's Laplacian off the constant vector is 2 − 2 cos(π/n). */
    @ParameterizedTest
    @ValueSource(ints = {2, 7, 60})
    void findsAnEigenvalueOnASubspace(int order) {
        InteriorPoint kernel = new InteriorPoint();
        Pencil.Builder pencil = new Pencil.Builder();
        int level = kernel.addVariable(-1);
        IntStream.range(0, order).forEach(i -> pencil.add(level, i, i, -1));
        IntStream.range(1, order)
                .forEach(i -> pencil.add(Pencil.CONSTANT, i, i, 1)
                        .add(Pencil.CONSTANT, i - 1, i - 1, 1)
                        .add(Pencil.CONSTANT, i - 1, i, -1));
        double[][] basis = new Subspace(new double[][] {Cone.orthant(order).identity()}, order).basis;
        kernel.add(new MatrixInequality(pencil.build(order), basis, 0));
        assertEquals(2 - 2 * Math.cos(Math.PI / order), solved(kernel)[level], 1e-8);
    }

    /** Three groups of 60 with 5 shared variables, which is more than a panel of the factorisation. */
    @Test
    void theNormalEquationsSolveWhatTheirGroupsAddUpTo() {
        Random random = new Random(1);
        List<int[]> variables = IntStream.range(0, 3)
                .mapToObj(group -> IntStream.concat(
                                IntStream.range(60 * group, 60 * group + 60), IntStream.range(180, 185))
                        .toArray())
                .toList();
        NormalEquations normal = new NormalEquations(185, variables, new int[] {0, 1, 2});
        normal.clear();
        double[][] whole = new double[185][185];
        for (int group = 0; group < 3; group++) {
            int[] own = variables.get(group);
            double[][] part = Products.gram(
                    Stream.generate(() -> random.doubles(65, -1, 1).toArray())
                            .limit(90)
                            .toArray(double[][]::new));
            NormalEquations.View view = normal.view(own, group);
            for (int k = 0; k < 65; k++) {
                for (int l = 0; l < 65; l++) {
                    whole[own[k]][own[l]] += part[k][l];
                    view.add(k, l, l <= k ? part[k][l] : 0);
                }
            }
        }
        double[] x = random.doubles(185).toArray();
        assertTrue(normal.factor(0, StopSignal.never()));
        assertArrayEquals(x, normal.solve(Products.times(whole, x)), 1e-10);
    }
}
