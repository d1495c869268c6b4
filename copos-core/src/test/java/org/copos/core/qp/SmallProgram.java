package org.copos.core.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.testkit.BruteForce;

/** A seeded program on the unit box, in small integers, whose first variables are binary. */
final class SmallProgram {
    private final int size;
    private final int binaries;
    private final SymmetricMatrix quadratic;
    private final double[] linear;
    private final List<LinearConstraint> constraints = new ArrayList<>();

    SmallProgram(SplittableRandom random) {
        size = 1 + random.nextInt(4);
        binaries = random.nextBoolean() ? 0 : random.nextInt(size + 1);
        quadratic = SymmetricMatrix.of(size, (i, j) -> random.nextInt(-3, 4));
        linear = random.ints(size, -3, 4).asDoubleStream().toArray();
        for (int count = random.nextInt(4); count > 0; count--) {
            double[] row = random.ints(size, -2, 3).asDoubleStream().toArray();
            double side = random.nextInt(-1, 3);
            constraints.add(
                    random.nextInt(3) == 0 ? LinearConstraint.equalTo(row, side) : LinearConstraint.atMost(row, side));
        }
    }

    /** By brute force on the cone of (1, x, 1 − x); +∞ if there is no point. */
    double minimum() {
        int order = 2 * size + 1;
        PolyhedralCone cone = PolyhedralCone.of(order);
        for (int j = 1; j <= size; j++) {
            double[] row = new double[order];
            row[0] = -1;
            row[j] = 1;
            row[size + j] = 1;
            cone = cone.withEqualities(row);
            cone = j <= binaries ? cone.withComplementary(new int[] {j, size + j}) : cone;
        }
        for (LinearConstraint constraint : constraints) {
            double[] row = new double[order];
            row[0] = -constraint.upper();
            System.arraycopy(constraint.coefficients(), 0, row, 1, size);
            cone = Double.isFinite(constraint.lower()) ? cone.withEqualities(row) : cone.withInequalities(row);
        }
        SymmetricMatrix matrix = SymmetricMatrix.of(
                order, (i, j) -> j == 0 || j > size ? 0 : i == 0 ? linear[j - 1] / 2 : quadratic.get(i - 1, j - 1));
        return BruteForce.polyhedralMinimum(new PolyhedralSubproblem(matrix, cone)) * (size + 1) * (size + 1);
    }

    QuadraticProgram plain() {
        QuadraticProgram.Builder builder =
                QuadraticProgram.minimize(quadratic).linear(linear).bounds(0, 1);
        constraints.forEach(builder::subjectTo);
        return builder.binary(IntStream.range(0, binaries).toArray()).build();
    }

    /**
     * The negative, maximised, in y with x = shift + scale·y. Some bounds become constraints, and are replaced by huge
     * ones or by none. Each constraint is scaled, and some come twice.
     */
    QuadraticProgram disguised(SplittableRandom random) {
        double[] shift = new double[size];
        double[] scale = new double[size];
        Arrays.setAll(shift, j -> j < binaries ? 0 : random.nextDouble(-3, 3));
        Arrays.setAll(scale, j -> j < binaries ? 1 : Math.pow(10, random.nextDouble(-4, 4)));
        double[] gradient = Vectors.plus(linear, 2, quadratic.times(shift));
        double[] lower = new double[size];
        double[] upper = new double[size];
        List<LinearConstraint> all = new ArrayList<>(constraints);
        for (int j = 0; j < size; j++) {
            lower[j] = -shift[j] / scale[j];
            upper[j] = (1 - shift[j]) / scale[j];
            if (j >= binaries && random.nextBoolean()) {
                double[] unit = new double[size];
                unit[j] = 1;
                all.add(LinearConstraint.between(0, unit, 1));
                upper[j] = random.nextBoolean() ? 1e12 : Double.POSITIVE_INFINITY;
                lower[j] = -upper[j];
            }
        }
        QuadraticProgram.Builder builder = QuadraticProgram.maximize(
                        SymmetricMatrix.of(size, (i, j) -> -quadratic.get(i, j) * scale[i] * scale[j]))
                .linear(IntStream.range(0, size)
                        .mapToDouble(j -> -gradient[j] * scale[j])
                        .toArray())
                .constant(-plain().objectiveAt(shift))
                .lower(lower)
                .upper(upper)
                .binary(plain().binary());
        for (LinearConstraint constraint : all) {
            for (int copies = 1 + random.nextInt(2); copies > 0; copies--) {
                double factor = Math.pow(10, random.nextDouble(-4, 4));
                double[] row = constraint.coefficients();
                Arrays.setAll(row, j -> factor * row[j] * scale[j]);
                double offset = constraint.valueAt(shift);
                builder.subjectTo(LinearConstraint.between(
                        factor * (constraint.lower() - offset), row, factor * (constraint.upper() - offset)));
            }
        }
        return builder.build();
    }
}
