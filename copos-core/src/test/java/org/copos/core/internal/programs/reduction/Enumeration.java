package org.copos.core.internal.programs.reduction;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.problem.QuadraticProgram;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** The minimum of a small binary or box-constrained quadratic program, by trying every case. */
final class Enumeration {
    private Enumeration() {}

    static double binary(QuadraticProgram program) {
        int size = program.variables();
        return IntStream.range(0, 1 << size)
                .mapToObj(bits ->
                        IntStream.range(0, size).mapToDouble(i -> bits >> i & 1).toArray())
                .filter(x -> program.constraints().stream().allMatch(row -> row.excessAt(x) <= 0))
                .mapToDouble(program::objectiveAt)
                .min()
                .orElseThrow();
    }

    /** Each variable is at 0, at 1, or stationary. Slopes and curvatures are differences of the objective. */
    static double box(QuadraticProgram program) {
        int size = program.variables();
        double best = Double.POSITIVE_INFINITY;
        for (int code = 0; code < Math.pow(3, size); code++) {
            int digits = code;
            int[] states = IntStream.range(0, size)
                    .map(i -> digits / (int) Math.pow(3, i) % 3)
                    .toArray();
            double[] x = IntStream.of(states).mapToDouble(state -> state % 2).toArray();
            int[] free = IntStream.range(0, size).filter(i -> states[i] == 2).toArray();
            if (free.length == 0 || moveToStationaryPoint(program, x, free)) {
                best = Math.min(best, program.objectiveAt(x));
            }
        }
        return best;
    }

    private static boolean moveToStationaryPoint(QuadraticProgram program, double[] x, int[] free) {
        double[][] hessian = new double[free.length][free.length];
        double[] descent = new double[free.length];
        for (int a = 0; a < free.length; a++) {
            descent[a] = -slope(program, x, free[a]);
            for (int b = 0; b < free.length; b++) {
                double[] moved = x.clone();
                moved[free[b]]++;
                hessian[a][b] = slope(program, moved, free[a]) + descent[a];
            }
        }
        DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(hessian), 1e-9).getSolver();
        if (!solver.isNonSingular()) {
            return false;
        }
        double[] step = solver.solve(new ArrayRealVector(descent)).toArray();
        IntStream.range(0, free.length).forEach(a -> x[free[a]] = step[a]);
        return DoubleStream.of(step).allMatch(entry -> entry >= 0 && entry <= 1);
    }

    private static double slope(QuadraticProgram program, double[] x, int variable) {
        double[] up = x.clone();
        double[] down = x.clone();
        up[variable]++;
        down[variable]--;
        return (program.objectiveAt(up) - program.objectiveAt(down)) / 2;
    }
}
