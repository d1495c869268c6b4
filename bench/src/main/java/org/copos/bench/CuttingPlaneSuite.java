package org.copos.bench;

import java.nio.file.Path;
import java.util.Optional;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.verify.SolveCheck;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.Resolver;
import org.copos.io.generate.PlantedProgram;
import org.copos.io.generate.RandomPrograms;

/** The cutting-plane method with its default tolerance, on programs whose optimum is known. */
final class CuttingPlaneSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.targets("Cutting planes to 1e-6");
        timePlanted(bench, 50, 60, 1);
        timePlanted(bench, 100, 300, 60);
        time(bench, "the paper's family, n = 1000", RandomPrograms.paper(1000, 1), 0, 2);
        Optional<Path> theta = Bench.data("sdplib/theta1.dat-s");
        if (theta.isPresent()) {
            ProgramInput input = (ProgramInput) Inputs.read(theta.get());
            time(bench, "SDPLIB `theta1`", input.builder(Resolver.plain()).build(), 23, 60);
        } else {
            bench.say("SDPLIB `theta1` was skipped: the data folder is absent.");
        }
    }

    private static void timePlanted(Bench bench, int order, int variables, double target) {
        PlantedProgram planted = PlantedProgram.of(order, variables, 1);
        time(bench, "planted, n = " + order + ", m = " + variables, planted.program(), planted.optimum(), target);
    }

    private static void time(Bench bench, String work, CopositiveProgram program, double optimum, double target) {
        Bench.Timed<SolveResult> timed = bench.time(() -> Copos.solve(program));
        SolveResult result = timed.result();
        bench.check(
                result.status() == Status.SOLVED
                        && Math.abs(result.objective().orElseThrow() - optimum) <= 1e-6 * Math.max(1, Math.abs(optimum))
                        && result.violation().orElseThrow() <= 1e-6
                        && SolveCheck.check(program, result, Settings.defaults())
                                .confirmed(),
                work + ": " + result);
        bench.against(work + ", " + result.iterations() + " iterations", timed.seconds(), target);
    }
}
