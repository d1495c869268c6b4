package org.copos.bench;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.numerics.Products;
import org.copos.numerics.SymmetricEigensolver;

/** The matrix product and the symmetric eigensolver, warm, beside NumPy's BLAS on one thread. */
final class DenseSuite implements Suite {
    private static final double ALLOWED_RATIO = 2;

    /** Prints the median seconds of a product and of a decomposition, for the order in its argument. */
    private static final String NUMPY = """
            import os, statistics, sys, timeit
            os.environ["OPENBLAS_NUM_THREADS"] = "1"
            import numpy
            n = int(sys.argv[1])
            a = numpy.random.default_rng(1).standard_normal((n, n))
            a = a + a.T
            b, c = a.copy(), a.copy()
            for work in (lambda: numpy.matmul(a, b, out=c), lambda: numpy.linalg.eigh(a)):
                print(statistics.median(timeit.repeat(work, number=1, repeat=5 + 10**8 // n**3)))
            """;

    @Override
    public void run(Bench bench) {
        bench.table("Dense kernels on one core, warm", "work", "copos", "NumPy's BLAS", "ratio", "within 2×");
        for (int order : new int[] {100, 260, 500, 1000}) {
            SplittableRandom random = new SplittableRandom(order);
            double[][] a =
                    SymmetricMatrix.of(order, (i, j) -> random.nextGaussian()).toArray();
            double[] x = random.doubles(order).toArray();
            double[] rival = numpy(order);
            double[][] result = new double[order][order];
            compare(bench, "product, n = " + order, rival[0], () -> {
                Products.times(a, a, result);
                return true;
            });
            double[] ax = Products.times(a, x);
            bench.check(areClose(Products.times(a, ax), Products.times(result, x)), "the product");
            SymmetricEigensolver solver = new SymmetricEigensolver(order);
            compare(
                    bench,
                    "all eigenpairs, n = " + order,
                    rival[1],
                    () -> solver.decompose(a, work -> true) && solver.eigenvectors(0, order, result, work -> true));
            double[] coordinates = Products.times(result, x);
            Arrays.setAll(coordinates, k -> solver.eigenvalue(k) * coordinates[k]);
            bench.check(areClose(Products.times(result, ax), coordinates), "the eigenpairs");
        }
    }

    private static void compare(Bench bench, String work, double rival, Supplier<Boolean> own) {
        double seconds = bench.time(own).seconds();
        if (Double.isNaN(rival)) {
            bench.row(work, Bench.duration(seconds), "not installed", "", "");
        } else {
            double ratio = seconds / rival;
            bench.row(
                    work,
                    Bench.duration(seconds),
                    Bench.duration(rival),
                    Bench.digits(ratio, 2),
                    Bench.met(ratio <= ALLOWED_RATIO));
        }
    }

    private static double[] numpy(int order) {
        double[] absent = {Double.NaN, Double.NaN};
        try {
            Child child = Child.run(List.of("python3", "-c", NUMPY, Integer.toString(order)));
            return child.exitCode() == 0
                    ? child.output().lines().mapToDouble(Double::parseDouble).toArray()
                    : absent;
        } catch (UncheckedIOException noPython) {
            return absent;
        }
    }

    private static boolean areClose(double[] a, double[] b) {
        return Vectors.norm(Vectors.plus(a, -1, b)) <= 1e-12 * Vectors.norm(a);
    }
}
