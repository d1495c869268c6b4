package org.copos.model;

import java.util.Random;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/** Minimise xᵀQx + cᵀx on the unit box. */
record BoxProblem(double[][] q, double[] c) {
    static BoxProblem random(int order, long seed) {
        Random random = new Random(seed);
        return new BoxProblem(
                SymmetricMatrix.of(order, (i, j) -> random.nextInt(21) - 10).toArray(),
                random.ints(order, -10, 11).asDoubleStream().toArray());
    }

    double valueAt(double[] x) {
        return SymmetricMatrix.of(q).quadraticForm(x) + Vectors.dot(c, x);
    }

    /** Some face of the box is strictly convex and has the minimum inside, where coordinate descent finds it. */
    double minimum() {
        double least = Double.POSITIVE_INFINITY;
        for (int face = 0; face < Math.pow(3, c.length); face++) {
            double[] x = new double[c.length];
            for (int sweep = 0; sweep < 500; sweep++) {
                for (int i = 0, digits = face; i < x.length; i++, digits /= 3) {
                    x[i] = digits % 3 < 2 || q[i][i] <= 0
                            ? digits % 3 % 2
                            : Math.max(0, Math.min(1, x[i] - (Vectors.dot(q[i], x) + c[i] / 2) / q[i][i]));
                }
            }
            least = Math.min(least, valueAt(x));
        }
        return least;
    }
}
