package org.copos.io.internal.content;

import java.util.function.Supplier;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** Decides what becomes of each pair of mirrored entries of one matrix. Show it every pair, then {@link #settle}. */
public final class Symmetry {
    /** Which of two mirrored entries counts. */
    public enum Rule {
        AVERAGE,
        UPPER,
        LOWER
    }

    private static final Rational HALF = Rational.of(1, 2);

    private final Reading reading;
    private Rule rule;
    private double largest;
    private boolean anyUpper;
    private boolean anyLower;
    private Pair worst = new Pair(0, 0, 0, 0);
    private Pair worstWhole = worst;

    private record Pair(int row, int column, double upper, double lower) {
        double gap() {
            return Math.abs(upper - lower);
        }

        String describe() {
            return "entry " + place(row, column) + " is " + Messages.number(upper) + " but entry " + place(column, row)
                    + " is " + Messages.number(lower);
        }
    }

    Symmetry(Reading reading) {
        this.reading = reading;
        rule = reading.options().symmetrize().orElse(Rule.AVERAGE);
    }

    public static String place(int row, int column) {
        return "(" + (row + 1) + ", " + (column + 1) + ")";
    }

    /** Takes the entries (row, column) and (column, row), with row ≤ column. */
    public void see(int row, int column, double upper, double lower) {

        if (!Double.isFinite(upper) && rule != Rule.LOWER) {
            throw notFinite(row, column, upper);
        }
        if (!Double.isFinite(lower) && rule != Rule.UPPER) {
            throw notFinite(column, row, lower);
        }
        largest = Math.max(largest, Math.abs(rule == Rule.LOWER ? lower : upper));
        anyUpper |= row != column && upper != 0;
        anyLower |= row != column && lower != 0;
        double gap = Math.abs(upper - lower);
        if (gap > worst.gap() || Double.isNaN(gap)) {
            worst = new Pair(row, column, upper, lower);
        }
        // Rounding does not turn one small whole number into another, however large the other entries are.
        if (gap > worstWhole.gap()
                && upper == Math.rint(upper)
                && lower == Math.rint(lower)
                && gap > reading.rounding() * Math.abs(upper)
                && Math.abs(upper) + Math.abs(lower) < 1e6) {
            worstWhole = new Pair(row, column, upper, lower);
        }
    }

    /** Refuses real asymmetry unless an option resolves it. Returns whether the doubles were symmetric already. */
    boolean settle() {
        if (worst.gap() == 0) {
            return true;
        }
        Pair real = worst.gap() > reading.rounding() * largest ? worst : worstWhole;
        if (reading.options().symmetrize().isPresent()) {
            boolean drops = rule == Rule.UPPER ? anyLower : rule == Rule.LOWER && anyUpper;
            String mirrored = "the " + (rule == Rule.UPPER ? "upper" : "lower") + " triangle is mirrored";
            if (drops) {
                reading.warn(
                        mirrored + "; the entries " + (rule == Rule.UPPER ? "below" : "above") + " it are ignored");
            } else {
                reading.note(rule == Rule.AVERAGE ? "an asymmetric matrix A is read as (A + A')/2" : mirrored);
            }
        } else if (reading.options().goal().isGraph() && anyUpper != anyLower) {
            rule = anyUpper ? Rule.UPPER : Rule.LOWER;
        } else if (real.gap() == 0) {
            reading.note("asymmetry at rounding level is averaged away");
        } else if (anyUpper && anyLower) {
            throw new OpenChoice(
                    "the matrix is not symmetric: " + real.describe()
                            + "; the average keeps its quadratic form, or one triangle can be mirrored",
                    OpenChoice.Kind.SYMMETRIZE,
                    "average",
                    "upper",
                    "lower");
        } else {
            String side = anyUpper ? "upper" : "lower";
            throw new OpenChoice(
                    "the matrix is not symmetric: only its " + side
                            + " triangle is filled, and "
                            + real.describe() + "; it can be mirrored, or the average keeps its quadratic form",
                    OpenChoice.Kind.SYMMETRIZE,
                    side,
                    "average");
        }
        return false;
    }

    /** The symmetric entry for these two numbers, within one unit in the last place. */
    public double rounded(Numbers uppers, int upperIndex, Numbers lowers, int lowerIndex) {
        double upper = uppers.get(upperIndex);
        double lower = lowers.get(lowerIndex);
        if (rule != Rule.AVERAGE || upper == lower) {
            return rule == Rule.LOWER ? lower : upper;
        }
        // With another sign or exponent, the errors of the two doubles may be large against their mean.
        boolean alike = Double.doubleToRawLongBits(upper) >> 52 == Double.doubleToRawLongBits(lower) >> 52;
        if (alike
                || upper == 0
                || lower == 0
                || (uppers.exactParts().isEmpty() && lowers.exactParts().isEmpty())) {
            return upper / 2 + lower / 2;
        }
        return mean(uppers.exact(upperIndex), lowers.exact(lowerIndex)).doubleValue();
    }

    /** The symmetric entry, exactly. A side that the rule ignores is not asked for. */
    public Rational exact(Supplier<Rational> upper, Supplier<Rational> lower) {
        return switch (rule) {
            case UPPER -> upper.get();
            case LOWER -> lower.get();
            case AVERAGE -> mean(upper.get(), lower.get());
        };
    }

    private static Rational mean(Rational first, Rational second) {
        return first.equals(second) ? first : first.add(second).multiply(HALF);
    }

    private static InvalidInputException notFinite(int row, int column, double value) {
        return new InvalidInputException("entry " + place(row, column) + " is " + value + ", not a finite number");
    }
}
