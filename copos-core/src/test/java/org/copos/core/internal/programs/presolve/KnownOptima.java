package org.copos.core.internal.programs.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.io.generate.PlantedProgram;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** Programs in the forms that papers print, with optima from enumeration or a closed form. */
final class KnownOptima {
    private KnownOptima() {}

    enum Family {
        MULTIPLIERS,
        ON_THE_CONE,
        PRIMAL,
        UNBOUNDED_SET,
        SCARF,
        CANTELLI,
        PLANTED,
        LOOSE_BOUNDS
    }

    record Known(CopositiveProgram program, boolean completelyPositive, double optimum) {}

    static Known make(Family family, Random random) {
        return switch (family) {
            case MULTIPLIERS -> Qp.draw(random, true).withMultipliers();
            case ON_THE_CONE -> Qp.draw(random, true).onTheCone();
            case PRIMAL -> Qp.draw(random, true).primal(Double.POSITIVE_INFINITY);
            case LOOSE_BOUNDS -> Qp.draw(random, true).primal(Math.pow(10, 6 + random.nextInt(7)));
            case UNBOUNDED_SET -> Qp.draw(random, false).withMultipliers();
            case SCARF -> scarf(random);
            case CANTELLI -> cantelli(random);
            case PLANTED -> {
                PlantedProgram planted =
                        PlantedProgram.of(5 + random.nextInt(3), 2 + random.nextInt(5), random.nextInt());
                yield new Known(planted.program(), false, planted.optimum());
            }
        };
    }

    private static SymmetricMatrix entry(int order, int row, int column, double value) {
        return SymmetricMatrix.sparse(order).add(row, column, value).build();
    }

    /** The least E[q(ξ)] over quadratics above some lines on their cones, for a ξ ≥ 0 of this mean and deviation. */
    private static CopositiveProgram moments(double mean, double deviation, SymmetricMatrix piece, Cone cone) {
        List<SymmetricMatrix> terms = List.of(entry(2, 0, 0, 1), entry(2, 0, 1, 0.5), entry(2, 1, 1, 1));
        return CopositiveProgram.minimize(1, mean, mean * mean + deviation * deviation)
                .subjectTo(Block.of(SymmetricMatrix.zero(2), terms))
                .subjectTo(new Block(piece, terms, cone))
                .build();
    }

    /** The largest expected shortfall E[(ξ − q)⁺]. */
    private static Known scarf(Random random) {
        double mean = Math.pow(10, 6 * random.nextDouble());
        double deviation = mean * (0.1 + 0.4 * random.nextDouble());
        double order = mean * (1 + 0.5 * random.nextDouble());
        SymmetricMatrix piece = SymmetricMatrix.of(new double[][] {{order, -0.5}, {-0.5, 0}});
        return new Known(
                moments(mean, deviation, piece, Cone.orthant(2)),
                false,
                (Math.hypot(deviation, order - mean) - (order - mean)) / 2);
    }

    /** The largest probability that ξ is k deviations above its mean. */
    private static Known cantelli(Random random) {
        double mean = Math.pow(10, 6 * random.nextDouble());
        double deviation = mean * (0.1 + 0.3 * random.nextDouble());
        double k = 1 + 3 * random.nextDouble();
        Cone tail = PolyhedralCone.of(2).withInequalities(new double[] {mean + k * deviation, -1});
        return new Known(moments(mean, deviation, entry(2, 0, 0, -1), tail), false, 1 / (1 + k * k));
    }

    /** The minimum of (1, x)ᵀQ(1, x) over x ≥ 0 with each row · (1, x) = 0. */
    private record Qp(SymmetricMatrix form, double[][] rows) {
        /** On an unbounded set, Q is a positive definite matrix plus a nonnegative one. */
        static Qp draw(Random random, boolean bounded) {
            int order = 4 + random.nextInt(3);
            double[][] rows = new double[1 + random.nextInt(2)][order];
            double[] point = random.ints(order, 1, 4).asDoubleStream().toArray();
            for (int k = 0; k < rows.length; k++) {
                for (int j = 1; j < order; j++) {
                    rows[k][j] = bounded && k == 0 ? 1 + random.nextInt(5) : random.nextInt(7) - 3;
                }
                rows[k][1 + k] = 1 + random.nextInt(3);
                rows[k][2 - k] = k == 1 ? -1 : bounded ? rows[k][2] : -2;
                rows[k][0] = -Vectors.dot(rows[k], point);
            }
            return new Qp(
                    SymmetricMatrix.of(
                            order,
                            (i, j) -> bounded || i == 0
                                    ? random.nextInt(19) - 9
                                    : i == j ? 1 + random.nextInt(4) : random.nextInt(6)),
                    rows);
        }

        /** The minimiser of least support is the one stationary point of its face. */
        double minimum() {
            double best = Double.POSITIVE_INFINITY;
            for (int bits = 0; bits < 1 << form.order() - 1; bits++) {
                int mask = 2 * bits;
                int[] support = IntStream.range(1, form.order())
                        .filter(i -> (mask >> i & 1) == 1)
                        .toArray();
                for (int used = 0; used < 1 << rows.length; used++) {
                    int rowMask = used;
                    double[][] some = IntStream.range(0, rows.length)
                            .filter(k -> (rowMask >> k & 1) == 1)
                            .mapToObj(k -> rows[k])
                            .toArray(double[][]::new);
                    double[] x = stationary(support, some);
                    if (DoubleStream.of(x).allMatch(entry -> entry > -1e-12)
                            && Stream.of(rows).allMatch(row -> Math.abs(Vectors.dot(row, x)) < 1e-10)) {
                        best = Math.min(best, form.quadraticForm(x));
                    }
                }
            }
            return best;
        }

        private double[] stationary(int[] support, double[][] some) {
            int size = support.length + some.length;
            double[] x = new double[form.order()];
            x[0] = 1;
            double[][] system = new double[size][size];
            double[] right = new double[size];
            for (int a = 0; a < size; a++) {
                boolean ofRow = a >= support.length;
                right[a] = ofRow ? -some[a - support.length][0] : -form.get(0, support[a]);
                for (int b = 0; b < support.length; b++) {
                    system[a][b] = ofRow ? some[a - support.length][support[b]] : form.get(support[a], support[b]);
                    system[b][a] = system[a][b];
                }
            }
            DecompositionSolver solver =
                    size == 0 ? null : new LUDecomposition(MatrixUtils.createRealMatrix(system), 1e-9).getSolver();
            if (solver != null && solver.isNonSingular()) {
                double[] solution = solver.solve(new ArrayRealVector(right)).toArray();
                IntStream.range(0, support.length).forEach(a -> x[support[a]] = solution[a]);
            }
            return x;
        }

        /** Burer's equations on [[1, x′], [x, X]], as matrices and right sides. */
        private List<Map.Entry<SymmetricMatrix, Double>> equations() {
            List<Map.Entry<SymmetricMatrix, Double>> all =
                    new ArrayList<>(List.of(Map.entry(entry(form.order(), 0, 0, 1), 1.0)));
            for (double[] row : rows) {
                all.add(Map.entry(
                        SymmetricMatrix.of(form.order(), (i, j) -> i == 0 && j > 0 ? row[j] / 2 : 0), -row[0]));
                all.add(Map.entry(
                        SymmetricMatrix.of(form.order(), (i, j) -> i == 0 ? 0 : row[i] * row[j]), row[0] * row[0]));
            }
            return all;
        }

        Known withMultipliers() {
            return new Known(
                    CopositiveProgram.minimize(equations().stream()
                                    .mapToDouble(Map.Entry::getValue)
                                    .toArray())
                            .subjectTo(Block.of(
                                    form,
                                    equations().stream().map(Map.Entry::getKey).toList()))
                            .build(),
                    false,
                    -minimum());
        }

        Known onTheCone() {
            Block block = new Block(
                    form,
                    List.of(entry(form.order(), 0, 0, 1)),
                    PolyhedralCone.of(form.order()).withEqualities(rows));
            return new Known(CopositiveProgram.minimize(1).subjectTo(block).build(), false, -minimum());
        }

        /** With a variable for each entry, and a bound on the first row's. */
        Known primal(double bound) {
            int order = form.order();
            List<int[]> places = IntStream.range(0, order * order)
                    .mapToObj(cell -> new int[] {cell / order, cell % order})
                    .filter(place -> place[0] <= place[1])
                    .toList();
            Function<SymmetricMatrix, double[]> linear = matrix -> places.stream()
                    .mapToDouble(place -> (place[0] == place[1] ? 1 : 2) * matrix.get(place[0], place[1]))
                    .toArray();
            CopositiveProgram.Builder builder = CopositiveProgram.minimize(linear.apply(form))
                    .subjectTo(Block.of(
                            SymmetricMatrix.zero(order),
                            places.stream()
                                    .map(place -> entry(order, place[0], place[1], 1))
                                    .toList()));
            equations()
                    .forEach(each ->
                            builder.subjectTo(LinearConstraint.equalTo(linear.apply(each.getKey()), each.getValue())));
            for (int j = 1; j < order && Double.isFinite(bound); j++) {
                builder.subjectTo(LinearConstraint.atMost(linear.apply(entry(order, 0, j, 0.5)), bound));
            }
            return new Known(builder.build(), true, minimum());
        }
    }
}
