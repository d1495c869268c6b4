package org.copos.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.IndexSet;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.QuadraticProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.ReadOptions;

/** Copositive programs as the literature states them, as whole commands. */
final class ProgramSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.targets("`copos solve`, the whole command");
        Command.challenges("solve").forEach((file, answer) -> {
            if (!file.contains("temporal")) {
                solve(bench, file, Bench.data(file).orElseThrow().toString(), answer, target(file));
            }
        });
        Command.challenges("qp").forEach((file, answer) -> {
            if (file.matches(bench.full() ? "spar/spar(0|100).*" : "spar/spar0[2-6].*")) {
                QuadraticProgram box = Inputs.readQuadratic(Bench.data(file).orElseThrow(), ReadOptions.defaults())
                        .program();
                Command.withFile(
                        ProgramInput.of(dualOf(box)),
                        ".json",
                        dual -> solve(bench, "the dual of " + file, dual, answer, box.variables() <= 60 ? 5 : 60));
            }
        });
        manyVariables(bench, bench.full() ? 10_000 : 1000);
        bench.targets("The least polynomial above tan, to 1e-6, as a first call in a warm process");
        tangent(bench, 3, 0.649042);
        tangent(bench, 8, 0.615653);
    }

    private static double target(String file) {
        return file.contains("stability-120")
                ? 30
                : file.matches(".*(spar|cut-18|qubo-16|assignment-6|3x3|4x40|stability|truss[27]).*") ? 5 : 1;
    }

    private static void solve(Bench bench, String work, String file, String answer, double target) {
        Command command = Command.run(Math.max(30, 2 * target), "solve", file);
        if (command.answered() && answer.equals("unbounded")) {
            bench.check(command.child().output().contains("\"status\":\"unbounded\""), work + " is not unbounded");
        } else if (command.answered() && !answer.isEmpty()) {
            double optimum = Double.parseDouble(answer);
            bench.check(
                    Math.abs(command.number("objective") - optimum) <= 1e-6 * Math.max(1, Math.abs(optimum)),
                    work + ": " + command.number("objective"));
        }
        command.report(bench, work, target);
    }

    /** Burer's dual of the maximum over a box, with x + s = 1 stated both as it is and squared. */
    private static CopositiveProgram dualOf(QuadraticProgram box) {
        int size = box.variables();
        int order = 2 * size + 1;
        double[] linear = box.linear();
        SymmetricMatrix constant = SymmetricMatrix.of(
                order,
                (i, j) -> j == 0 || j > size
                        ? 0
                        : i == 0 ? -linear[j - 1] / 2 : -box.quadratic().get(i - 1, j - 1));
        List<SymmetricMatrix> matrices = new ArrayList<>(
                List.of(SymmetricMatrix.sparse(order).add(0, 0, 1).build()));
        for (int x = 1; x <= size; x++) {
            int s = size + x;
            matrices.add(
                    SymmetricMatrix.sparse(order).add(0, x, 0.5).add(0, s, 0.5).build());
            matrices.add(SymmetricMatrix.sparse(order)
                    .add(x, x, 1)
                    .add(x, s, 1)
                    .add(s, s, 1)
                    .build());
        }
        return CopositiveProgram.minimize(Cone.orthant(order).identity())
                .subjectTo(Block.of(constant, matrices))
                .build();
    }

    private static void manyVariables(Bench bench, int samples) {
        Command.withScratch(".json", file -> {
            Child.copos("generate", "wasserstein", "--count", Integer.toString(samples), "--output", file.toString());
            Command command = Command.run(600, "solve", file.toString());
            bench.check(command.answered(), "the Wasserstein program was not solved");
            bench.say("A Wasserstein program with " + samples + " blocks and " + 5 * samples + " variables took "
                    + Bench.duration(command.child().seconds()) + " and "
                    + Math.round(command.child().peakMegabytes()) + " MB, from a file of "
                    + file.toFile().length() / 1_000_000 + " MB.");
        });
    }

    private static void tangent(Bench bench, int count, double optimum) {
        double[] integrals =
                IntStream.range(0, count).mapToDouble(k -> 1.0 / (k + 1)).toArray();
        SemiInfiniteProblem problem = SemiInfiniteProblem.minimize(
                        count, x -> Vectors.dot(integrals, x), x -> integrals.clone())
                .subjectTo(
                        IndexSet.interval(0, 1),
                        (x, t) -> Math.tan(t[0]) - polynomial(x, t[0]),
                        (x, t) -> IntStream.range(0, count)
                                .mapToDouble(k -> -Math.pow(t[0], k))
                                .toArray(),
                        x -> 3.43
                                + IntStream.range(0, count)
                                        .mapToDouble(k -> k * Math.abs(x[k]))
                                        .sum())
                .build();
        Bench.Timed<SolveResult> timed =
                bench.once(() -> Copos.solve(problem, Settings.defaults().withMethod(Method.CUTTING_PLANE)));
        bench.check(
                timed.result().evidence() == Evidence.NUMERICAL
                        && Math.abs(timed.result().objective().orElseThrow() - optimum) <= 1e-6,
                timed.result().toString());
        bench.against(count + " coefficients", timed.seconds(), 1);
    }

    private static double polynomial(double[] coefficients, double t) {
        double value = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            value = value * t + coefficients[k];
        }
        return value;
    }
}
