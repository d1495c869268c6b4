package org.copos.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.core.internal.matrices.exact.ProofFile;
import org.copos.core.internal.programs.exact.ProgramProver;
import org.copos.core.internal.programs.exact.ProofParts;
import org.copos.core.internal.runtime.Run;

/** A program's solve, and the bracket in fractions that the proof checker accepted. Each end stands alone. */
public final class ExactOptimum implements Result {
    private final SolveResult numerical;
    private final ExactSolution exact;
    private final List<Map<String, Object>> certificate;
    private final List<String> notes;
    private final double seconds;

    private ExactOptimum(ExactProgram program, Settings settings, ProofFile file) {
        Run run = new Run(settings);
        ProofParts writer = new ProofParts(program, run);
        numerical = Copos.solve(
                program.rounded(),
                settings.timeLimit()
                        .map(limit -> settings.withTimeLimit(limit.dividedBy(2)))
                        .orElse(settings));
        numerical.notes().forEach(run::note);
        ProgramProver prover = new ProgramProver(writer, numerical);
        List<ProofParts.Part> parts = prover.prove();
        if (!parts.isEmpty()) {
            file.commit(ProofParts.file(parts.stream().map(ProofParts.Part::bytes)));
        }
        exact = ProofParts.shown(parts);
        certificate = prover.certificate().fields();
        notes = run.finish(status(), evidence()).notes();
        seconds = run.seconds();
    }

    /** Proves a bracket for the exact binary values of a program's doubles. */
    public static ExactOptimum prove(CopositiveProgram program) {
        return prove(ExactProgram.of(program), Settings.defaults());
    }

    /**
     * Solves a program in half of the time limit, and proves what it can in the rest.
     *
     * @throws org.copos.api.InvalidInputException if a cone has a factor that is not an orthant, Lorentz or free
     */
    public static ExactOptimum prove(ExactProgram program, Settings settings) {
        return new ExactOptimum(program, settings, ProofFile.none());
    }

    /**
     * Also writes the proof, in the format {@code copos-program-proof/1}. If nothing is proved, the file is left alone.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static ExactOptimum prove(ExactProgram program, Settings settings, Path proof) {
        try (ProofFile file = ProofFile.at(proof)) {
            return new ExactOptimum(program, settings, file);
        }
    }

    /** The solve in floating point. */
    public SolveResult numerical() {
        return numerical;
    }

    /** What was proved. The {@link #notes} say why anything else was not. */
    public ExactSolution exact() {
        return exact;
    }

    /** The products of the inner approximation that the exact point's proof uses, as the field of a result file. */
    public List<Map<String, Object>> certificate() {
        return certificate;
    }

    @Override
    public Status status() {
        return numerical.status();
    }

    /** {@link Evidence#PROVED} if the exact solution is complete, and otherwise that of the solve. */
    @Override
    public Evidence evidence() {
        return exact.isComplete() ? Evidence.PROVED : numerical.evidence();
    }

    @Override
    public Optional<String> oracle() {
        return numerical.oracle();
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public List<String> notes() {
        return notes;
    }
}
