package org.copos.core.verify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.core.verify.Verification.Outcome;

/** What the checks of the two matrix tests have in common. */
final class MatrixClaims {
    static final Verification NO_VERDICT =
            Verification.empty().and("verdict", Outcome.UNCONFIRMED, "is unknown, so there is nothing to confirm");

    private MatrixClaims() {}

    static Evidence evidence(Parameters result) {
        String id = result.text("evidence");
        return Arrays.stream(Evidence.values())
                .filter(evidence -> evidence.id().equals(id))
                .findAny()
                .orElseThrow(() -> new InvalidInputException("'" + id + "' is not a kind of evidence"));
    }

    /** Fails if the result is for another order, or holds a certificate of the opposite verdict. */
    static Verification misfits(ExactMatrix matrix, Parameters result, String opposite) {
        Verification checks = Verification.empty();
        if (result.has("order") && result.integer("order") != matrix.order()) {
            checks = checks.and(
                    "order",
                    false,
                    "is " + result.integer("order") + ", but the matrix has " + matrix.order() + " rows");
        }
        return result.has(opposite) ? checks.and("verdict", false, "does not go with a " + opposite) : checks;
    }

    static Verification unheardOf(String verdict) {
        return Verification.empty().and("verdict", false, "'" + verdict + "' is not a verdict of this test");
    }

    /** A fraction whole if it is short, and otherwise to a few digits. */
    static String brief(Rational value) {
        String whole = value.toString();
        return whole.length() <= 24
                ? whole
                : "about "
                        + new BigDecimal(value.numerator())
                                .divide(new BigDecimal(value.denominator()), new MathContext(6));
    }
}
