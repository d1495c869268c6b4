package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Sets;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.junit.jupiter.api.Test;

/** Small sparse programs with integer data are often degenerate, infeasible, unbounded or nearly so. */
class RandomProgramsTest {
    private static final int PROGRAMS = 600;

    @Test
    void everyResultVerifiesAndSurvivesScaling() {
        Map<Status, Integer> counts = new HashMap<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            SolveResult plain = verified(draw(seed, 1));
            SolveResult scaled = verified(draw(seed, 1e6));
            counts.merge(plain.status(), 1, Integer::sum);
            if (plain.status().isAnswer() && scaled.status().isAnswer()) {
                assertEquals(plain.status(), scaled.status(), "seed " + seed);
            }
            if (plain.status() == Status.SOLVED && scaled.status() == Status.SOLVED) {
                double objective = plain.objective().orElseThrow();
                assertEquals(objective, scaled.objective().orElseThrow(), 4e-6 * Math.max(1, Math.abs(objective)));
            }
        }
        for (Status answer : List.of(Status.SOLVED, Status.INFEASIBLE, Status.UNBOUNDED)) {
            assertTrue(counts.getOrDefault(answer, 0) > PROGRAMS / 10, counts::toString);
        }
        assertTrue(counts.getOrDefault(Status.INCONCLUSIVE, 0) < PROGRAMS / 50, counts::toString);
    }

    /** The same program for every base, with each variable and block scaled by the base, by 1 or by its inverse. */
    private static CopositiveProgram draw(int seed, double base) {
        SplittableRandom random = new SplittableRandom(seed);
        DoubleSupplier entry = () -> random.nextInt(3) == 0 ? 0 : random.nextInt(-2, 3);
        DoubleSupplier factor = () -> Math.pow(base, random.nextInt(-1, 2));
        double[] scales =
                DoubleStream.generate(factor).limit(random.nextInt(1, 5)).toArray();
        Supplier<double[]> row = () ->
                Arrays.stream(scales).map(scale -> scale * entry.getAsDouble()).toArray();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(row.get());
        for (int blocks = random.nextInt(3); blocks > 0; blocks--) {
            int order = random.nextInt(1, 6);
            double size = factor.getAsDouble();
            builder.subjectTo(
                    SymmetricMatrix.of(order, (i, j) -> size * (entry.getAsDouble() + (i == j ? 1 : 0))),
                    Arrays.stream(scales)
                            .mapToObj(scale -> SymmetricMatrix.of(order, (i, j) -> size * scale * entry.getAsDouble()))
                            .toArray(SymmetricMatrix[]::new));
        }
        return switch (random.nextInt(6)) {
            case 0 ->
                builder.subjectTo(LinearConstraint.equalTo(row.get(), entry.getAsDouble()))
                        .build();
            case 1 ->
                builder.subjectTo(LinearConstraint.between(-1, row.get(), 2)).build();
            case 2 -> builder.over(Sets.orthant(scales.length)).build();
            case 3 -> builder.over(Sets.halfSpace(scales, 1)).build();
            case 4 ->
                builder.over(Sets.affine(new double[][] {scales}, new double[] {1}))
                        .build();
            default -> builder.build();
        };
    }
}
