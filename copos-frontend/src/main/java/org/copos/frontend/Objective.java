package org.copos.frontend;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.copos.api.Parameters;
import org.copos.core.Bracket;
import org.copos.core.Settings;
import org.copos.frontend.text.Text;

/**
 * The user's objective, as constant ± the one that is minimised.
 *
 * @param standardForm whether the file is in the completely positive standard form, which its fingerprint records
 */
record Objective(boolean maximizes, double constant, boolean standardForm) {
    static final Objective PLAIN = new Objective(false, 0, false);

    boolean isPlain() {
        return !maximizes && constant == 0 && !standardForm;
    }

    /** The field that holds the user's bound. */
    String boundField() {
        return maximizes ? "upperBound" : "lowerBound";
    }

    /** The user's value for a value of the minimisation. */
    double value(double minimised) {
        return constant + signed(minimised);
    }

    OptionalDouble value(OptionalDouble minimised) {
        return minimised.isPresent() ? OptionalDouble.of(value(minimised.getAsDouble())) : minimised;
    }

    /** The same, rounded outwards so that a bound stays one. */
    OptionalDouble bound(OptionalDouble minimised) {
        return rounded(minimised, maximizes);
    }

    /** The user's bracket for one of the minimisation, rounded outwards. */
    Bracket bracket(Bracket minimised) {
        OptionalDouble attained = rounded(minimised.high(), !maximizes);
        return maximizes
                ? new Bracket(attained, bound(minimised.low()))
                : new Bracket(bound(minimised.low()), attained);
    }

    private OptionalDouble rounded(OptionalDouble minimised, boolean up) {
        double rounded = value(minimised.orElse(Double.NaN));
        if (!Double.isFinite(rounded) || constant == 0) {
            return value(minimised);
        }
        BigDecimal exact = new BigDecimal(constant).add(new BigDecimal(signed(minimised.getAsDouble())));
        int side = new BigDecimal(rounded).compareTo(exact);
        return OptionalDouble.of(
                up && side < 0 ? Math.nextUp(rounded) : !up && side > 0 ? Math.nextDown(rounded) : rounded);
    }

    private double signed(double minimised) {
        return maximizes ? -minimised : minimised;
    }

    /** Settings whose listener hears of the user's objective. */
    Settings reportingTo(Settings settings) {
        return isPlain()
                ? settings
                : settings.withListener(progress -> settings.listener()
                        .accept(progress.withBounds(
                                value(progress.value().orElse(Double.NaN)),
                                value(progress.lowerBound().orElse(Double.NaN)))));
    }

    /** How far a value may be from the optimum, in words. */
    String describeGap(double gap) {
        return (gap <= 0 ? "not" : "at most " + Text.atMost(gap)) + (maximizes ? " below" : " above") + " the optimum";
    }

    /** Whether a saved result has the bounds that {@link #addBound} would give it. */
    boolean holdsBound(Parameters result, OptionalDouble minimised) {
        return Saved.holds(result, boundField(), bound(minimised));
    }

    /** Adds the bound under its name. A maximum has a null lower bound, and says what it is. */
    Findings addBound(Findings findings, OptionalDouble minimised) {
        findings.field("lowerBound", OptionalDouble.empty()).field(boundField(), bound(minimised));
        return maximizes ? findings.field("sense", "maximize") : findings;
    }
}
