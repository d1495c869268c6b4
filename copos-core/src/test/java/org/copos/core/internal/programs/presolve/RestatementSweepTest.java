package org.copos.core.internal.programs.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.copos.api.problem.ConicProgram;
import org.copos.core.Bracket;
import org.copos.core.ConicResult;
import org.copos.core.ConicSolver;
import org.copos.core.Copos;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.programs.presolve.KnownOptima.Family;
import org.copos.core.internal.programs.presolve.KnownOptima.Known;
import org.copos.core.verify.SolveCheck;
import org.copos.core.verify.Verification;
import org.junit.jupiter.api.Test;

/** Neither the status nor six digits may depend on how a program is written. {@code -Dcopos.sweep} runs more. */
class RestatementSweepTest {
    private static final Settings SETTINGS =
            Settings.defaults().withPlugins(Plugins.discover()).withThreads(1);

    /** What a result says, whichever side it was solved from. */
    private record Claim(Status status, OptionalDouble objective, Bracket optimum, Verification verification) {}

    @Test
    void noClaimIsFalseAndFewProgramsStayOpen() {
        int first = Integer.getInteger("copos.sweep.from", 0);
        int count = Integer.getInteger("copos.sweep", 400);
        List<String> open = new ArrayList<>();
        List<String> wrong = new ArrayList<>();
        for (int seed = first; seed < first + count; seed++) {
            Family family = Family.values()[seed % Family.values().length];
            int style = seed / Family.values().length % 5;
            Known known = restated(family, style, new Random(new SplittableRandom(seed).nextLong()));
            Claim claim = solve(known, count == 1 ? SETTINGS.withLog(System.out::println) : SETTINGS);
            String name = "seed " + seed + ", " + family + " " + style + ": " + claim.status + " " + claim.optimum
                    + ", not " + known.optimum();
            fault(claim, known).ifPresent(fault -> wrong.add(name + ": " + fault));
            if (!claim.status.isAnswer()) {
                open.add(name);
            }
        }
        System.out.printf("%d programs: %d open, %d false%n", count, open.size(), wrong.size());
        Stream.concat(open.stream(), wrong.stream()).forEach(System.out::println);
        assertEquals(0, wrong.size());
        assertTrue(open.size() < 0.005 * count);
    }

    /**
     * Mixing variables of very different sizes would round the data, so the moment problems are not mixed. An offset
     * would too, so only whole data get one.
     */
    private static Known restated(Family family, int style, Random random) {
        Known known = KnownOptima.make(family, random);
        while (Math.abs(known.optimum()) < 1e-9) {
            known = KnownOptima.make(family, random);
        }
        boolean moments = family == Family.SCARF || family == Family.CANTELLI;
        return switch (style) {
            case 0 -> Restatements.inOtherUnits(known, random);
            case 1 -> Restatements.withCopies(known);
            case 2 -> Restatements.inOtherUnits(Restatements.withCopies(known), random);
            case 3 -> moments || family == Family.PLANTED ? known : Restatements.withOffsets(known, random);
            default -> Restatements.inOtherUnits(moments ? known : Restatements.mixed(known, random), random);
        };
    }

    private static Claim solve(Known known, Settings settings) {
        if (known.completelyPositive()) {
            ConicProgram program = new ConicProgram(known.program(), Set.of(0));
            ConicResult result = ConicSolver.solve(program, settings);
            return new Claim(result.status(), result.objective(), result.optimum(), Verification.empty());
        }
        SolveResult result = Copos.solve(known.program(), settings);
        return new Claim(
                result.status(),
                result.objective(),
                result.optimum(),
                SolveCheck.check(known.program(), result, SETTINGS));
    }

    /** The units round the data, which moves the optimum by up to about 1e-9 of itself. */
    private static Optional<String> fault(Claim claim, Known known) {
        double size = Math.abs(known.optimum());
        if (claim.status.isAnswer()
                && !(claim.status == Status.SOLVED
                        && Math.abs(claim.objective.orElseThrow() - known.optimum()) <= 1.01e-6 * size)) {
            return Optional.of("a wrong answer, " + claim.objective);
        } else if (claim.optimum.low().orElse(Double.NaN) > known.optimum() + 1e-9 * size
                || claim.optimum.high().orElse(Double.NaN) < known.optimum() - 1e-9 * size) {
            return Optional.of("a false bracket");
        }
        return claim.verification.checks().stream()
                .filter(check -> check.outcome() != Verification.Outcome.PASSED)
                .findFirst()
                .map(Object::toString);
    }
}
