package org.copos.core.internal.matrices.cp;

import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.core.internal.matrices.exact.Prover;
import org.copos.core.internal.runtime.Run;

/** A separator, with what shows it to be copositive. */
record Refutation(Separator separator, Evidence evidence) {
    static Refutation proved(Separator separator) {
        return new Refutation(separator, Evidence.PROVED);
    }

    /** Goes on to a proof that the separator is copositive, until the signal. Empty if the oracle is shown wrong. */
    Optional<Refutation> withProof(Run run) {
        if (evidence == Evidence.PROVED) {
            return Optional.of(this);
        }
        Prover prover = Prover.attempt(separator.matrix(), run.stop());
        if (!prover.isProvedCopositive() && prover.witness().isEmpty()) {
            run.note("The proof that the separator is copositive was not finished.");
        }
        return prover.witness().isPresent()
                ? Optional.empty()
                : Optional.of(prover.isProvedCopositive() ? proved(separator) : this);
    }
}
