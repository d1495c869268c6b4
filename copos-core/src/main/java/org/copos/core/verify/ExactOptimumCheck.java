package org.copos.core.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.copos.api.Parameters;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.check.ProgramChecker;
import org.copos.core.Settings;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.programs.exact.ProofParts;
import org.copos.core.internal.runtime.Run;
import org.copos.core.verify.Verification.Outcome;

/** Checks the exact solution of a program. The proof checker decides, with or without a file. */
public final class ExactOptimumCheck {
    private static final String NAME = "exact solution";

    private ExactOptimumCheck() {}

    /** Checks it by a proof file, with no search. */
    public static Verification check(ExactProgram program, ExactSolution claimed, Path proof, Settings settings) {
        return ProofCheck.replay(
                proof,
                in -> ProgramChecker.check(program, in, new Run(settings).stop()),
                shown -> compare(shown, claimed, ProofCheck.HOW));
    }

    /** Proves it again from its own numbers, and from the field {@code exactInner} of its result, if there is one. */
    public static Verification check(
            ExactProgram program, ExactSolution claimed, Parameters result, Settings settings) {
        Run run = Run.forCheck(settings);
        ProofParts writer = new ProofParts(program, run);
        List<ProofParts.Part> parts = new ArrayList<>();
        if (!List.of(0, program.cost().size())
                .containsAll(List.of(claimed.x().size(), claimed.ray().size()))) {
            return Verification.empty().and(NAME, false, "has the wrong number of variables");
        }
        try {
            if (claimed.infeasible() || claimed.low().isPresent()) {
                writer.dual(claimed.cuts(), claimed.multipliers(), claimed.low())
                        .ifPresent(parts::add);
            }
            InnerCertificate products = ProofParts.certificate(result, "exactInner");
            for (boolean ray : new boolean[] {false, true}) {
                Optional.of(ray ? claimed.ray() : claimed.x())
                        .filter(x -> !x.isEmpty())
                        .flatMap(x -> writer.point(x, ray, ray ? InnerCertificate.NONE : products, run.stop()))
                        .ifPresent(parts::add);
            }
        } catch (CancellationException e) {
            parts.clear();
        }
        Verification outcome = compare(ProofParts.shown(parts), claimed, "by proving it again");
        return outcome.confirmed() || !run.stop().isRaised()
                ? outcome
                : Verification.empty().and(NAME, Outcome.UNCONFIRMED, "was not proved again in time");
    }

    private static Verification compare(ExactSolution shown, ExactSolution claimed, String how) {
        boolean same = shown.equals(claimed);
        return Verification.empty().and(NAME, same, (same ? "holds, " : "is not what was shown ") + how);
    }
}
