package org.copos.bench;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.io.generate.RandomPrograms;

/** The paper's table of Algorithm 1 on random programs whose optimum is 0, with a full search at every iteration. */
record PaperPrograms(Bench bench, Trials trials) {
    private static final double VIOLATION = 2;

    void run() {
        bench.table(
                "Algorithm 1 on random programs, (1 + α)ε = 2",
                "n",
                "oracle",
                "instances",
                "iterations",
                "objective",
                "true violation",
                "time",
                "L²/ε²",
                "objective after L²/ε²");
        for (List<String> row : PaperFigures.PROGRAMS) {
            Trials.oraclesFor(row.get(1)).forEach(oracle -> solve(oracle, row));
        }
    }

    private void solve(String oracle, List<String> paper) {
        int order = Integer.parseInt(paper.get(0));
        double alpha = paper.get(1).equals("MILP") ? 0 : 1;
        double eps = VIOLATION / (1 + alpha);
        Settings settings = trials.settings(oracle)
                .withMethod(Method.SUBGRADIENT)
                .withLazyOracle(false)
                .withAlpha(alpha)
                .withEps(eps);
        // On samples the iterates run away and each step costs more than the last, so only the short run is made.
        boolean sampled = oracle.equals("grid-sampling");
        Trials.Row<SolveResult> row = trials.run(oracle, order, seed -> {
            CopositiveProgram program = RandomPrograms.paper(order, seed);
            return sampled ? shortRun(program, settings.withSamples(100_000)) : Copos.solve(program, settings);
        });
        List<Double> violations = new ArrayList<>();
        List<SolveResult> shortRuns = new ArrayList<>();
        for (SolveResult result : row.results()) {
            CopositiveProgram program = RandomPrograms.paper(order, violations.size() + 1);
            violations.add(checkedViolation(program, result));
            shortRuns.add(sampled ? result : shortRun(program, settings));
        }
        bench.row(
                paper.get(0),
                "`" + oracle + "`",
                Integer.toString(violations.size()),
                Trials.beside(Trials.mean(row.results(), result -> (double) result.iterations()), paper.get(2)),
                Trials.beside(
                        Trials.mean(row.results(), result -> result.objective().orElseThrow()), paper.get(3)),
                Trials.mean(violations, violation -> violation),
                Trials.besideTime(row.time(), paper.get(4)),
                Trials.mean(shortRuns, result -> (double) result.iterations()),
                Trials.mean(shortRuns, result -> result.objective().orElseThrow()));
    }

    /** The paper's text stops after 5L²/ε² iterations, but its counts are a fifth of that. */
    private static SolveResult shortRun(CopositiveProgram program, Settings settings) {
        double ratio = program.lipschitz().orElseThrow() / settings.eps().orElseThrow();
        return Copos.solve(program, settings.withMaxIterations((long) Math.ceil(ratio * ratio)));
    }

    /** G(x) from bnb. A result that claims anything must meet the paper's theorem. */
    private double checkedViolation(CopositiveProgram program, SolveResult result) {
        SymmetricMatrix slack = program.constraints().get(0).slackAt(result.x().orElseThrow());
        double violation =
                Math.max(0, -Copos.minimize(slack, trials.settings("bnb")).value());
        double claimed = result.violation().orElse(Double.POSITIVE_INFINITY);
        bench.check(
                result.evidence() == Evidence.HEURISTIC
                        || (violation <= claimed + 1e-9
                                && claimed <= VIOLATION + 1e-4
                                && result.objective().orElseThrow() <= result.eps()),
                "n = " + slack.order() + ": " + result + ", with the true violation " + violation);
        return violation;
    }
}
