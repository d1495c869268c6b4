package org.copos.core.verify;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.copos.api.ExactMatrix;
import org.copos.check.InvalidProofException;
import org.copos.check.ProofChecker;
import org.copos.check.Theorem;
import org.copos.core.Settings;
import org.copos.core.internal.runtime.Run;
import org.copos.core.verify.Verification.Outcome;

/** Replays a proof file on behalf of a check. */
final class ProofCheck {
    /** Ends the detail of a check that a proof file settled. */
    static final String HOW = "by checking the proof, with no search";

    private ProofCheck() {}

    /**
     * What {@code judge} makes of the theorem that the file proves, or else why it proves none.
     *
     * @throws UncheckedIOException if the file cannot be read
     */
    static Verification replay(
            ExactMatrix matrix, Path proof, Settings settings, Function<Theorem, Verification> judge) {
        return replay(proof, in -> ProofChecker.check(matrix, in, new Run(settings).stop()), judge);
    }

    /** The checker of either format. It closes the stream. */
    interface Checker<T> {
        T check(InputStream proof) throws IOException, InvalidProofException;
    }

    static <T> Verification replay(Path proof, Checker<T> checker, Function<T, Verification> judge) {
        try {
            return judge.apply(checker.check(Files.newInputStream(proof)));
        } catch (InvalidProofException e) {
            return Verification.empty().and("proof", false, "is refused: " + e.getMessage());
        } catch (CancellationException e) {
            return Verification.empty().and("proof", Outcome.UNCONFIRMED, "was not checked to its end in time");
        } catch (IOException e) {
            String reason = Files.exists(proof) ? e.getMessage() : "there is no such file";
            throw new UncheckedIOException("cannot read the proof " + proof + ": " + reason, e);
        }
    }

    /** The failure of a valid proof of something else. */
    static Verification besideThePoint(Theorem theorem) {
        return Verification.empty()
                .and(
                        "proof",
                        false,
                        "is valid, but shows that the minimum is "
                                + switch (theorem.relation()) {
                                    case BELOW -> "below ";
                                    case EQUAL -> "";
                                    case AT_LEAST -> "at least ";
                                    case ABOVE -> "above ";
                                }
                                + MatrixClaims.brief(theorem.level()));
    }
}
