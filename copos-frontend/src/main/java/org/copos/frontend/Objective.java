package org.copos.frontend;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.copos.api.Parameters;
import org.copos.api.Progress;
import org.copos.core.Settings;
import org.copos.frontend.text.Text;

/**
 * The user's objective, as constant ± the one that is minimised.
 *
 * @param dual whether what is minimised is the dual, whose values are the user's bounds and whose bounds the values
 */
record Objective(boolean maximizes, double constant, boolean dual) {
    static final Objective PLAIN = new Objective(false, 0, false);

    /** The violation that cutting planes allow by default. */
    private static final double FEASIBLE = 1e-6;

    boolean isPlain() {
        return !maximizes && constant == 0 && !dual;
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
        double rounded = value(minimised.orElse(Double.NaN));
        if (!Double.isFinite(rounded) || constant == 0) {
            return value(minimised);
        }
        BigDecimal exact = new BigDecimal(constant).add(new BigDecimal(signed(minimised.getAsDouble())));
        int side = new BigDecimal(rounded).compareTo(exact);
        return OptionalDouble.of(
                maximizes && side < 0
                        ? Math.nextUp(rounded)
                        : !maximizes && side > 0 ? Math.nextDown(rounded) : rounded);
    }

    private double signed(double minimised) {
        return maximizes == dual ? minimised : -minimised;
    }

    /** Settings whose listener hears of the user's objective. */
    Settings reportingTo(Settings settings) {
        return isPlain()
                ? settings
                : settings.withListener(progress -> settings.listener()
                        .accept(restate(progress, settings.eps().orElse(FEASIBLE))));
    }

    private Progress restate(Progress progress, double eps) {
        double value = value(progress.value().orElse(Double.NaN));
        double bound = value(progress.lowerBound().orElse(Double.NaN));
        // An iterate that violates the dual bounds nothing.
        boolean feasible = progress.violation().orElse(Double.NaN) <= eps;
        return dual ? progress.withBounds(bound, feasible ? value : Double.NaN) : progress.withBounds(value, bound);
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
