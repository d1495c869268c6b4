package org.copos.api.search;

import java.util.Locale;
import java.util.function.DoubleFunction;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.OracleRequest;

/**
 * The size of a search. Counts overflow a double, so they are kept as logarithms.
 *
 * @param logCount the natural logarithm of the number of points, which may be infinite
 * @param unit a plural noun, such as {@code samples}
 * @param secondsEach a rough guess at the time for one point on one thread
 */
public record Workload(double logCount, String unit, double secondsEach) {
    private static final double HOUR = 3600;
    private static final int[] ROUND_DIGITS = {1, 2, 5};

    /**
     * Accepts a request that is {@link #isAffordable affordable}, and otherwise declines it with the count and an
     * accuracy that takes about a second at most.
     *
     * @param byAccuracy the work for any accuracy
     * @param otherwise what else to try, such as {@code another oracle}
     */
    public static Offer offer(
            OracleRequest request, Guarantee guarantee, DoubleFunction<Workload> byAccuracy, String otherwise) {
        Workload asked = byAccuracy.apply(request.accuracy());
        if (asked.isAffordable(request)) {
            return Offer.of(guarantee, asked.seconds());
        }
        return Offer.decline(DeclinedException.Kind.ACCURACY, () -> advice(request, byAccuracy, otherwise));
    }

    private static String advice(OracleRequest request, DoubleFunction<Workload> byAccuracy, String otherwise) {
        Workload asked = byAccuracy.apply(request.accuracy());
        int slow = -900;
        int quick = 923;
        while (quick - slow > 1) {
            int middle = Math.floorDiv(quick + slow, 2);
            Workload work = byAccuracy.apply(roundNumber(middle));
            if (work.seconds() <= 1 && work.logCount() <= Math.log(1e10)) {
                quick = middle;
            } else {
                slow = middle;
            }
        }
        String goal = request.accuracy() == 0 ? "an exact answer" : "an accuracy of " + brief(request.accuracy());
        return goal + " would take " + asked + "; try eps " + brief(roundNumber(quick)) + " ("
                + byAccuracy.apply(roundNumber(quick)) + ") or " + otherwise;
    }

    /** A number to three digits, for messages. */
    public static String brief(double number) {
        return String.format(Locale.ROOT, "%.3g", number)
                .replaceFirst("(\\.\\d*[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1")
                .replaceFirst("e\\+?(-?)0*", "e$1");
    }

    /** The series …, 0.5, 1, 2, 5, 10, … with 1 at index 0. */
    private static double roundNumber(int index) {
        return ROUND_DIGITS[Math.floorMod(index, 3)] * Math.pow(10, Math.floorDiv(index, 3));
    }

    public double seconds() {
        return Math.exp(logCount) * secondsEach;
    }

    /** Whether the request's threads would finish within an hour, or within its time limit if that is longer. */
    public boolean isAffordable(OracleRequest request) {
        double remaining = request.stop().remainingSeconds();
        double allowed = Double.isFinite(remaining) ? Math.max(HOUR, remaining) : HOUR;
        return logCount < Math.log(Long.MAX_VALUE / 2.0) && seconds() <= allowed * request.threads();
    }

    /** Such as {@code 9.9e16 grid points}. */
    @Override
    public String toString() {
        if (logCount == Double.POSITIVE_INFINITY) {
            return "infinitely many " + unit;
        }
        if (logCount < Math.log(1e6)) {
            long count = Math.round(Math.exp(logCount));
            return count + " " + (count == 1 ? unit.replaceFirst("s$", "") : unit);
        }
        double digits = logCount / Math.log(10);
        double exponent = Math.floor(digits - Math.log10(0.995));
        return String.format(Locale.ROOT, "%.1fe%.0f %s", Math.pow(10, digits - exponent), exponent, unit);
    }
}
