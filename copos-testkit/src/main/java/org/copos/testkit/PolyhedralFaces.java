package org.copos.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.copos.api.Vectors;
import org.copos.api.oracle.PolyhedralSubproblem;

/** The stationary points of all faces of a polyhedral cone's slice, for {@link BruteForce}. */
final class PolyhedralFaces {
    /** Smaller pivots, and smaller violations, count as zero. So the data should be well scaled. */
    private static final double ZERO = 1e-11;

    private final PolyhedralSubproblem problem;
    private final int order;
    private final double[][] inequalities;
    private final int[][] pairs;
    private final double[][] equalities;
    private final double scale;

    PolyhedralFaces(PolyhedralSubproblem problem) {
        this.problem = problem;
        order = problem.dimension();
        inequalities = problem.cone().inequalities();
        equalities = problem.cone().equalities();
        pairs = problem.cone().complementary();
        scale = Math.max(Double.MIN_NORMAL, problem.matrix().maxAbs());
    }

    /** The number of coordinates and inequalities. */
    int size() {
        return order + inequalities.length;
    }

    double minimum() {
        double least = Double.POSITIVE_INFINITY;
        for (int face = 1; face < 1 << size(); face++) {
            BitSet loose = BitSet.valueOf(new long[] {face});
            if (Arrays.stream(pairs).noneMatch(pair -> loose.get(pair[0]) && loose.get(pair[1]))) {
                double[] point = stationaryPoint(loose);
                least = problem.contains(point, ZERO) ? Math.min(least, problem.valueAt(point)) : least;
            }
        }
        return least;
    }

    /** Solves the conditions of Lagrange on a face. Where they have no solution, the point is arbitrary. */
    private double[] stationaryPoint(BitSet loose) {
        int[] support = loose.get(0, order).stream().toArray();
        List<double[]> rows = new ArrayList<>(List.of(problem.cone().identity()));
        rows.addAll(Arrays.asList(equalities));
        for (int k = loose.nextClearBit(order); k < size(); k = loose.nextClearBit(k + 1)) {
            rows.add(inequalities[k - order]);
        }
        int unknowns = support.length + rows.size();
        double[][] system = new double[unknowns][unknowns + 1];
        for (int a = 0; a < support.length; a++) {
            for (int b = 0; b < support.length; b++) {
                system[a][b] = problem.matrix().get(support[a], support[b]) / scale;
            }
            for (int k = 0; k < rows.size(); k++) {
                system[a][support.length + k] = rows.get(k)[support[a]];
                system[support.length + k][a] = rows.get(k)[support[a]];
            }
        }
        system[support.length][unknowns] = 1;
        double[] solution = solve(system);
        double[] point = new double[order];
        for (int a = 0; a < support.length; a++) {
            point[support[a]] = solution[a];
        }
        return point;
    }

    /** Gauss–Jordan elimination with row pivoting. An unknown without a pivot is 0. */
    private static double[] solve(double[][] system) {
        int unknowns = system.length;
        int[] columns = new int[unknowns];
        int rank = 0;
        for (int column = 0; column < unknowns; column++) {
            for (int row = rank + 1; row < unknowns; row++) {
                if (Math.abs(system[row][column]) > Math.abs(system[rank][column])) {
                    Collections.swap(Arrays.asList(system), row, rank);
                }
            }
            if (Math.abs(system[rank][column]) > ZERO) {
                system[rank] = Vectors.scaled(1 / system[rank][column], system[rank]);
                for (int row = 0; row < unknowns; row++) {
                    if (row != rank && system[row][column] != 0) {
                        system[row] = Vectors.plus(system[row], -system[row][column], system[rank]);
                    }
                }
                columns[rank++] = column;
            }
        }
        double[] solution = new double[unknowns];
        for (int row = 0; row < rank; row++) {
            solution[columns[row]] = system[row][unknowns];
        }
        return solution;
    }
}
