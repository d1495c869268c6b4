package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.PolyhedralSubproblem;

/** Seeded cones and matrices. Small integers make them degenerate and full of ties. */
final class Cones {
    private Cones() {}

    /** A problem whose coordinates and inequalities number at most about {@code size}. */
    static PolyhedralSubproblem random(SplittableRandom random, int size) {
        PolyhedralCone cone = switch (random.nextInt(5)) {
            case 0 -> box(random, size / 2, random.nextDouble());
            case 1 -> withRows(random, box(random, size / 2 - 1, random.nextDouble()), 0, 2);
            case 2 -> polytope(random, size);
            case 3 -> withRows(random, PolyhedralCone.of(size), 1 + random.nextInt(size / 2), 0);
            default -> withRows(random, PolyhedralCone.of(size - 2), random.nextInt(2), random.nextInt(3));
        };
        int order = cone.dimension();
        for (int pairs = random.nextBoolean() ? 0 : random.nextInt(order); pairs > 0; pairs--) {
            cone = cone.withComplementary(new int[] {1 + random.nextInt(order - 1), 1 + random.nextInt(order - 1)});
        }
        return new PolyhedralSubproblem(matrix(random, order), cone);
    }

    /** A problem whose slice has a dimension of about 12, and is not empty without its pairs. */
    static PolyhedralSubproblem large(SplittableRandom random) {
        PolyhedralCone cone = switch (random.nextInt(4)) {
            case 0 -> box(random, 11, random.nextDouble());
            case 1 -> withRows(random, box(random, 11, 0.9), 0, 1);
            case 2 -> polytope(random, 17);
            default ->
                withRows(random, PolyhedralCone.of(14), 1, 2).withComplementary(new int[] {0, 1}, new int[] {1, 2});
        };
        return new PolyhedralSubproblem(matrix(random, cone.dimension()), cone);
    }

    /** δ = (1, x, 1 − x), with this share of the x binary. */
    static PolyhedralCone box(SplittableRandom random, int variables, double binary) {
        PolyhedralCone cone = PolyhedralCone.of(2 * variables + 1);
        for (int j = 1; j <= variables; j++) {
            double[] row = new double[2 * variables + 1];
            row[0] = -1;
            row[j] = 1;
            row[variables + j] = 1;
            cone = cone.withEqualities(row);
            cone = random.nextDouble() < binary ? cone.withComplementary(new int[] {j, variables + j}) : cone;
        }
        return cone;
    }

    /** δ = (1, x) with Ax = b, for a nonnegative A, and a b that a planted x meets. */
    static PolyhedralCone polytope(SplittableRandom random, int order) {
        double[] planted = random.ints(order, 0, 3).asDoubleStream().toArray();
        PolyhedralCone cone = PolyhedralCone.of(order);
        for (int rows = 1 + random.nextInt(order / 2); rows > 0; rows--) {
            double[] row = random.ints(order, 0, 4).asDoubleStream().toArray();
            row[0] = 0;
            row[0] = -Vectors.dot(row, planted);
            cone = cone.withEqualities(row);
        }
        return cone;
    }

    /** Binaries with small weights, and a last coordinate for the unused capacity. */
    static PolyhedralCone knapsack(SplittableRandom random, int items) {
        PolyhedralCone box = box(random, items, 1);
        int order = box.dimension() + 1;
        double[] row = new double[order];
        Arrays.setAll(row, j -> j == 0 ? -items : j <= items ? 1 + random.nextInt(4) : j == order - 1 ? 1 : 0);
        return PolyhedralCone.of(order)
                .withEqualities(Arrays.stream(box.equalities())
                        .map(own -> Arrays.copyOf(own, order))
                        .toArray(double[][]::new))
                .withEqualities(row)
                .withComplementary(box.complementary());
    }

    /** With this much noise in every entry of the equalities, the zeros included. */
    static PolyhedralCone noisy(SplittableRandom random, PolyhedralCone cone, double noise) {
        double[][] rows = cone.equalities();
        for (double[] row : rows) {
            double size = Arrays.stream(row).map(Math::abs).max().orElseThrow();
            Arrays.setAll(row, j -> row[j] + noise * size * random.nextDouble(-1, 1));
        }
        return PolyhedralCone.of(cone.dimension())
                .withEqualities(rows)
                .withInequalities(cone.inequalities())
                .withComplementary(cone.complementary());
    }

    static SymmetricMatrix matrix(SplittableRandom random, int order) {
        double[] u = random.ints(order, -2, 3).asDoubleStream().toArray();
        double[] v = random.ints(order, -2, 3).asDoubleStream().toArray();
        return switch (random.nextInt(7)) {
            case 0 -> SymmetricMatrix.of(order, (i, j) -> random.nextDouble(-1, 1));
            case 1 -> SymmetricMatrix.of(order, (i, j) -> i == j ? 1.5 : random.nextDouble(-1, 1));
            case 2 -> SymmetricMatrix.of(order, (i, j) -> random.nextInt(-1, 2));
            case 3 -> SymmetricMatrix.of(order, (i, j) -> u[i] * u[j] + v[i] * v[j]);
            case 4 -> SymmetricMatrix.of(order, (i, j) -> u[i] * v[j] + v[i] * u[j]);
            case 5 -> SymmetricMatrix.of(order, (i, j) -> u[i] * u[j] + (i == j ? 0 : random.nextInt(2)));
            default -> SymmetricMatrix.of(order, (i, j) -> i == j ? 1 : random.nextInt(2));
        };
    }

    /** The same problem with δ_j measured in other units, and the rows mixed, scaled and so rounded. */
    static PolyhedralSubproblem disguised(SplittableRandom random, PolyhedralSubproblem problem, double decades) {
        int order = problem.dimension();
        double[] units = random.doubles(order, -0.5, 0.5)
                .map(e -> Math.pow(10, decades * e))
                .toArray();
        double[][] equalities = problem.cone().equalities();
        double[][] inequalities = problem.cone().inequalities();
        for (int k = 1; k < equalities.length; k++) {
            equalities[k] = Vectors.plus(equalities[k], random.nextDouble(-1, 1), equalities[k - 1]);
        }
        for (double[][] rows : new double[][][] {equalities, inequalities}) {
            for (double[] row : rows) {
                double factor = Math.pow(10, random.nextDouble(-6, 6));
                Arrays.setAll(row, j -> row[j] * units[j] * factor);
            }
        }
        return new PolyhedralSubproblem(
                SymmetricMatrix.of(order, (i, j) -> problem.matrix().get(i, j) * units[i] * units[j]),
                PolyhedralCone.of(order)
                        .withEqualities(equalities)
                        .withInequalities(inequalities)
                        .withComplementary(problem.cone().complementary()));
    }

    private static PolyhedralCone withRows(SplittableRandom random, PolyhedralCone cone, int equal, int unequal) {
        double[][] rows = new double[equal + unequal][];
        Arrays.setAll(
                rows, k -> random.ints(cone.dimension(), -2, 3).asDoubleStream().toArray());
        return cone.withEqualities(Arrays.copyOf(rows, equal))
                .withInequalities(Arrays.copyOfRange(rows, equal, rows.length));
    }
}
