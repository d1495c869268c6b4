package org.copos.core.internal.matrices.copositive;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.matrices.exact.Component;
import org.copos.core.internal.matrices.exact.Point;
import org.copos.core.internal.matrices.exact.ProofFile;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.matrices.exact.Resources;
import org.copos.core.internal.matrices.exact.SmallIntegers;
import org.copos.core.internal.runtime.Candidate;
import org.copos.core.internal.runtime.Run;

/** Copositivity over the orthant: a proof if there is time for one, and otherwise the oracle's bound. */
public final class OrthantDecision {
    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(20);

    private final ExactMatrix matrix;
    private final Run run;
    private final Prover prover;

    public OrthantDecision(ExactMatrix matrix, Run run) {
        this(matrix, run, ProofFile.none());
    }

    public OrthantDecision(ExactMatrix matrix, Run run, ProofFile file) {
        this.matrix = matrix;
        this.run = run;
        prover = new Prover(matrix, Rational.ZERO, Resources.of(run, file));
    }

    /** Gives the proof all the time there is, and settles for nothing less. */
    public Decision prove() {
        return proved(run.stop()).orElseGet(() -> Decision.unknown(run, zero()));
    }

    public Decision decide() {
        return decide(run.settings()
                .timeLimit()
                .map(limit -> limit.dividedBy(3).multipliedBy(2))
                .orElse(DEFAULT_PATIENCE));
    }

    /** Decides with so much time for the proof. */
    public Decision decide(Duration patience) {
        return proved(run.stop().orAfter(patience))
                .or(() -> prover.openComponents().map(this::bound))
                .orElseGet(() -> Decision.unknown(run, zero()));
    }

    private Optional<Decision> proved(StopSignal patience) {
        prover.prove(this::scout, patience, run.stop());
        if (prover.witness().isPresent()) {
            return Optional.of(refuted());
        }
        if (prover.isProvedCopositive()) {
            return Optional.of(Decision.proved(run, zero()));
        }
        run.note("The proof was not finished. A longer time limit gives it more time.");
        return Optional.empty();
    }

    /** The proof can do without a scout, so an oracle that declines is no fault here. */
    private Optional<double[]> scout(SymmetricMatrix scaled) {
        try {
            return run.scout(run.request(QuadraticSubproblem.onSimplex(scaled))).stream()
                    .findFirst()
                    .map(Candidate::point);
        } catch (DeclinedException e) {
            return Optional.empty();
        }
    }

    private Decision bound(List<Component> components) {
        Evidence evidence = Evidence.NUMERICAL;
        // With no component open, the proof was stopped in its last look at the whole matrix.
        boolean supported = !components.isEmpty();
        double tolerance = 0;
        for (Component component : components) {
            if (run.stop().isRaised()) {
                return Decision.unknown(run, zero());
            }
            SignSearch search = SignSearch.of(
                    component.scaled(), Cone.orthant(component.scaled().order()), run);
            prover.examine(component, search.finding().best().point(), run.stop());
            if (prover.witness().isPresent()) {
                return refuted();
            }
            supported &= search.supportsCopositive();
            evidence = evidence.and(search.finding().evidence());
            tolerance = Math.max(tolerance, search.gap() == 0 ? 0 : component.unscaledGap(search.gap()));
        }
        return supported ? Decision.bounded(run, evidence, tolerance, zero()) : Decision.unknown(run, zero());
    }

    private Decision refuted() {
        Point witness = SmallIntegers.near(
                        prover.witness().orElseThrow(), point -> SmallIntegers.signOn(matrix, point) < 0, run.stop())
                .orElseGet(() -> prover.witness().orElseThrow());
        prover.writeRefutation(witness);
        return Decision.refuted(run, Evidence.PROVED, witness.dense(matrix.order()));
    }

    private Optional<List<Rational>> zero() {
        return prover.zero().map(point -> point.dense(matrix.order()));
    }
}
