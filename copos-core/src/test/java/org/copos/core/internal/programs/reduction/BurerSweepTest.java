package org.copos.core.internal.programs.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.CopositivityResult;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.copos.io.generate.BurerForm;
import org.copos.io.generate.QuadraticInstance;
import org.junit.jupiter.api.Test;

/** Burer's duals against enumeration. {@code -Dcopos.sweep=10000} runs that many programs. */
class BurerSweepTest {
    private static final Settings SETTINGS =
            Settings.defaults().withPlugins(Plugins.discover()).withThreads(1).withTimeLimit(Duration.ofSeconds(60));

    @Test
    void noClaimIsFalseAndFewProgramsStayOpen() {
        int first = Integer.getInteger("copos.sweep.from", 0);
        int count = Integer.getInteger("copos.sweep", 240);
        List<String> open = new ArrayList<>();
        List<String> wrong = new ArrayList<>();
        for (int seed = first; seed < first + count; seed += Integer.getInteger("copos.sweep.stride", 1)) {
            int size = 2 + seed / 12 % 6;
            QuadraticInstance instance = switch (seed % 4) {
                case 0 -> QuadraticInstance.boxQp(size, seed);
                case 1 -> QuadraticInstance.qubo(size, seed);
                case 2 -> QuadraticInstance.knapsack(size, seed);
                default -> QuadraticInstance.assignment(size < 5 ? 2 : 3, seed);
            };
            double optimum =
                    -(seed % 4 == 0 ? Enumeration.box(instance.original()) : Enumeration.binary(instance.original()));
            CopositiveProgram dual = instance.dual(BurerForm.values()[seed % 3]);
            CopositiveProgram program =
                    seed / 72 % 3 == 0 ? dual : disguised(dual, new Random(seed), seed / 72 % 3 == 2);
            SolveResult result = Copos.solve(program, SETTINGS);
            String name = "seed " + seed + ": " + result + ", optimum " + optimum;
            fault(program, result, optimum).ifPresent(fault -> wrong.add(name + ": " + fault));
            if (result.status() != Status.SOLVED) {
                open.add(name);
            }
        }
        System.out.printf(
                "%d programs: %d right, %d open, %d false%n",
                count, count - open.size() - wrong.size(), open.size(), wrong.size());
        Stream.concat(open.stream(), wrong.stream()).forEach(System.out::println);
        assertEquals(List.of(), wrong);
        assertTrue(open.size() < 0.005 * count, open::toString);
    }

    private static Optional<String> fault(CopositiveProgram program, SolveResult result, double optimum) {
        double size = Math.max(1, Math.abs(optimum));
        Verification verification = SolveCheck.check(program, result, SETTINGS);
        if (result.status().isAnswer()
                && !(result.status() == Status.SOLVED
                        && Math.abs(result.objective().orElseThrow() - optimum) <= 1e-6 * size)) {
            return Optional.of("a wrong answer");
        } else if (result.lowerBound().orElse(optimum) > optimum + 1e-10 * size) {
            return Optional.of("a false bound");
        } else if (!verification.confirmed()) {
            return Optional.of(verification.toString());
        }
        return result.violation().isPresent()
                        && program.constraints().get(0).order() <= 8
                        && !violationHolds(program, result)
                ? Optional.of("a false violation")
                : Optional.empty();
    }

    /** In exact arithmetic: A(x) + violation · E is copositive. */
    static boolean violationHolds(CopositiveProgram program, SolveResult result) {
        double[] x = result.x().orElseThrow();
        for (Block block : program.constraints()) {
            ExactMatrix shifted = ExactMatrix.of(
                    block.order(),
                    (i, j) -> IntStream.range(0, x.length)
                            .mapToObj(k -> Rational.ofBinary(x[k])
                                    .multiply(Rational.ofBinary(
                                            block.coefficients().get(k).get(i, j))))
                            .reduce(
                                    Rational.ofBinary(block.constant().get(i, j))
                                            .add(Rational.ofBinary(
                                                    result.violation().orElseThrow())),
                                    Rational::add));
            if (Copositivity.test(shifted, SETTINGS).verdict() != CopositivityResult.Verdict.COPOSITIVE) {
                return false;
            }
        }
        return true;
    }

    /** The same program with its rows and variables shuffled, and perhaps in other units, which round the data. */
    static CopositiveProgram disguised(CopositiveProgram program, Random random, boolean rescaled) {
        Block block = program.constraints().get(0);
        List<Integer> rows = shuffled(block.order(), random);
        List<Integer> variables = shuffled(program.dimension(), random);
        double[] rowUnits = random.doubles(block.order(), -1, 1)
                .map(power -> rescaled ? Math.pow(10, power) : 1)
                .toArray();
        double[] units = random.doubles(program.dimension(), -2, 2)
                .map(power -> rescaled ? Math.pow(10, power) : 1)
                .toArray();
        BiFunction<SymmetricMatrix, Double, SymmetricMatrix> move = (matrix, unit) -> SymmetricMatrix.of(
                block.order(), (i, j) -> unit * rowUnits[i] * rowUnits[j] * matrix.get(rows.get(i), rows.get(j)));
        return CopositiveProgram.minimize(variables.stream()
                        .mapToDouble(k -> units[k] * program.cost()[k])
                        .toArray())
                .subjectTo(Block.of(
                        move.apply(block.constant(), 1.0),
                        variables.stream()
                                .map(k -> move.apply(block.coefficients().get(k), units[k]))
                                .toList()))
                .build();
    }

    private static List<Integer> shuffled(int size, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }
}
