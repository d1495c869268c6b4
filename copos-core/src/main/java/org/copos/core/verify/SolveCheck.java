package org.copos.core.verify;

import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.internal.judge.ProgramJudge;
import org.copos.core.internal.judge.SolveClaim;
import org.copos.core.internal.runtime.Run;

/**
 * Checks a {@code solve} result of either method against its problem. Lower bounds and infeasibility are checked from
 * their certificates by arithmetic alone. Feasibility has no short certificate, so an oracle searches again.
 */
public final class SolveCheck {
    private SolveCheck() {}

    /**
     * Checks a saved result. The settings choose the oracle and its limits.
     *
     * @throws InvalidInputException if a field is missing that every such result has, or is of the wrong kind
     */
    public static Verification check(SemiInfiniteProblem problem, Parameters result, Settings settings) {
        return check(problem, SolveClaim.of(result), settings);
    }

    /** Checks a result in memory. */
    public static Verification check(SemiInfiniteProblem problem, SolveResult result, Settings settings) {
        return check(problem, SolveClaim.of(result), settings);
    }

    private static Verification check(SemiInfiniteProblem problem, SolveClaim claim, Settings settings) {
        Run run = Run.forCheck(settings);
        return Verification.of(new ProgramJudge(problem, claim).all(run), run);
    }
}
