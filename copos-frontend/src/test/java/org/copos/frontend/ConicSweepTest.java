package org.copos.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Bracket;
import org.copos.core.verify.Verification;
import org.copos.io.ProgramInput;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs with known optima, restated in units from 1e-6 to 1e6. The property copos.seeds makes the sweep longer. */
class ConicSweepTest {
    private static final int SEEDS = Integer.getInteger("copos.seeds", 4);
    private static final Options OPTIONS = Options.of(Map.of("threads", 1, "maxIterations", 3000, "timeLimit", 20));

    enum Kind {
        BOX,
        PLANTED,
        MIXED,
        PENTAGON,
        LOOSE_BOUND
    }

    /** Each of these restates more than the one before. */
    enum Units {
        NATURAL,
        OBJECTIVE,
        ROWS_AND_VARIABLES,
        COORDINATES
    }

    record Known(ConicProgram program, double optimum) {}

    @ParameterizedTest
    @EnumSource
    void noClaimIsFalse(Kind kind) {
        List<String> wrong = new ArrayList<>();
        for (Units units : Units.values()) {
            int right = 0;
            for (int seed = 0; seed < SEEDS; seed++) {
                Random random = new Random(1000L * seed + 17);
                Known known = restated(make(kind, random), units, random);
                Question question = Question.of(Command.SOLVE, ProgramInput.of(known.program), OPTIONS);
                Answer answer = question.answer();
                Parameters result = answer.asSaved();
                Bracket optimum = Saved.optimum(result);
                double size = Math.abs(known.optimum);
                boolean solved = result.text("status").equals("solved");
                Verification checks = question.check(answer);
                if (optimum.low().orElse(Double.NaN) > known.optimum + 1e-9 * size
                        || optimum.high().orElse(Double.NaN) < known.optimum - 1e-9 * size
                        || answer.isAnswered() != solved
                        || (solved && Math.abs(result.number("objective") - known.optimum) > 1e-5 * size)
                        || !checks.confirmed()) {
                    wrong.add(units + " " + seed + ": " + known.optimum + " " + optimum + " " + answer + "\n" + checks);
                }
                right += solved ? 1 : 0;
            }
            if (SEEDS > 4) {
                System.out.println(kind + " in " + units + ": " + right + " of " + SEEDS + " solved");
            } else if (kind != Kind.LOOSE_BOUND && units.compareTo(Units.OBJECTIVE) <= 0) {
                assertEquals(SEEDS, right, units::toString);
            }
        }
        assertTrue(wrong.isEmpty(), () -> wrong.size() + "\n" + String.join("\n", wrong));
    }

    static Known make(Kind kind, Random random) {
        return switch (kind) {
            case BOX -> box(random);
            case PLANTED -> planted(random, false, 1e9);
            case MIXED -> planted(random, true, 10);
            case LOOSE_BOUND -> planted(random, true, 1e9);
            case PENTAGON -> pentagon();
        };
    }

    /** Burer's form, in z = (1, x, 1 − x), of a concave quadratic on the unit cube, whose minimum is at a corner. */
    private static Known box(Random random) {
        int n = 2 + random.nextInt(2);
        int order = 2 * n + 1;
        List<int[]> places = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            for (int j = Math.max(i, 1); j < order; j++) {
                places.add(new int[] {i, j});
            }
        }
        double[] cost = places.stream()
                .mapToDouble(p -> p[1] > n ? 0 : p[0] == p[1] ? -9 - random.nextInt(4) : random.nextInt(17) - 8)
                .toArray();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(cost)
                .subjectTo(Block.of(
                        unit(order, 0, 0),
                        places.stream().map(p -> unit(order, p[0], p[1])).toList()));
        for (int k = 1; k <= n; k++) {
            Set<Integer> pair = Set.of(k, k + n);
            builder.subjectTo(LinearConstraint.equalTo(
                    places.stream()
                            .mapToDouble(p -> p[0] == 0 && pair.contains(p[1]) ? 1 : 0)
                            .toArray(),
                    1));
            builder.subjectTo(LinearConstraint.equalTo(
                    places.stream()
                            .mapToDouble(p -> pair.contains(p[0]) && pair.contains(p[1]) ? (p[0] == p[1] ? 1 : 2) : 0)
                            .toArray(),
                    1));
        }
        double least = IntStream.range(0, 1 << n)
                .map(corner -> 2 * corner + 1)
                .mapToDouble(z -> IntStream.range(0, cost.length)
                        .mapToDouble(v -> cost[v] * (z >> places.get(v)[0] & z >> places.get(v)[1] & 1))
                        .sum())
                .min()
                .orElseThrow();
        return new Known(new ConicProgram(builder.build(), Set.of(0)), least);
    }

    private static SymmetricMatrix unit(int order, int row, int column) {
        return SymmetricMatrix.sparse(order).add(row, column, 1).build();
    }

    /** At x = (1, 1, 1) the blocks are uuᵀ and wwᵀ. The cost is made of vvᵀ and δδᵀ, which vanish on them. */
    private static Known planted(Random random, boolean mixed, double bound) {
        double[] u = {1 + random.nextInt(3), 1 + random.nextInt(3), 1};
        double[] delta = {1, 1 + random.nextInt(3), 1 + random.nextInt(3)};
        List<double[]> optimal = List.of(u, new double[] {-delta[1] - delta[2], 1, 1});
        List<double[]> zeros = List.of(new double[] {1, 1, -u[0] - u[1]}, delta);
        double[] cost = new double[3];
        List<Block> blocks = new ArrayList<>();
        for (int k = 0; k < (mixed ? 2 : 1); k++) {
            double[] factor = optimal.get(k);
            List<SymmetricMatrix> terms = List.of(
                    SymmetricMatrix.of(3, (i, j) -> i == j ? 8 : 1),
                    SymmetricMatrix.of(3, (i, j) -> random.nextInt(7) - 3),
                    SymmetricMatrix.of(3, (i, j) -> random.nextInt(7) - 3));
            for (int v = 0; v < 3; v++) {
                cost[v] += terms.get(v).quadraticForm(zeros.get(k));
            }
            blocks.add(Block.of(
                    SymmetricMatrix.of(3, (i, j) -> factor[i] * factor[j]).plus(new double[] {-1, -1, -1}, terms),
                    terms));
        }
        CopositiveProgram.Builder builder =
                CopositiveProgram.minimize(cost).subjectTo(LinearConstraint.atMost(new double[] {1, 1, 1}, bound));
        blocks.forEach(builder::subjectTo);
        return new Known(
                new ConicProgram(builder.build(), Set.of(0)),
                DoubleStream.of(cost).sum());
    }

    /** I + tC is completely positive up to t = 1/2, and (s + t)(I + C) − E is copositive from s + t = 2 on. */
    private static Known pentagon() {
        SymmetricMatrix cycle = SymmetricMatrix.of(5, (i, j) -> Math.abs(i - j) % 3 == 1 ? 1 : 0);
        SymmetricMatrix closed = cycle.plus(new double[] {1}, List.of(SymmetricMatrix.identity(5)));
        CopositiveProgram data = CopositiveProgram.minimize(0, 1)
                .subjectTo(SymmetricMatrix.identity(5), cycle, SymmetricMatrix.zero(5))
                .subjectTo(SymmetricMatrix.of(5, (i, j) -> -1), closed, closed)
                .build();
        return new Known(new ConicProgram(data, Set.of(0)), 1.5);
    }

    /** The units are powers of two, so that the optimum is known exactly. */
    static Known restated(Known known, Units units, Random random) {
        DoubleSupplier any = () -> Math.scalb(1.0, random.nextInt(41) - 20);
        DoubleSupplier most = units.compareTo(Units.ROWS_AND_VARIABLES) >= 0 ? any : () -> 1;
        double money = units == Units.NATURAL ? 1 : any.getAsDouble();
        CopositiveProgram data = known.program.data();
        double[] scale = DoubleStream.generate(most).limit(data.dimension()).toArray();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(times(money, data.cost(), scale));
        for (LinearConstraint row : data.linearConstraints()) {
            double by = most.getAsDouble();
            builder.subjectTo(
                    LinearConstraint.between(by * row.lower(), times(by, row.coefficients(), scale), by * row.upper()));
        }
        for (Block block : data.constraints()) {
            double[] d = new double[block.order()];
            Arrays.setAll(d, i -> units == Units.COORDINATES ? Math.scalb(1.0, random.nextInt(21) - 10) : 1);
            double by = most.getAsDouble();
            builder.subjectTo(Block.of(
                    congruent(by, block.constant(), d),
                    IntStream.range(0, scale.length)
                            .mapToObj(v -> congruent(
                                    by * scale[v], block.coefficients().get(v), d))
                            .toList()));
        }
        return new Known(new ConicProgram(builder.build(), known.program.completelyPositive()), money * known.optimum);
    }

    private static double[] times(double factor, double[] a, double[] b) {
        return Vectors.scaled(
                factor,
                IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray());
    }

    private static SymmetricMatrix congruent(double factor, SymmetricMatrix matrix, double[] d) {
        return SymmetricMatrix.of(d.length, (i, j) -> factor * d[i] * d[j] * matrix.get(i, j));
    }
}
