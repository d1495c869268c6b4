package org.copos.symcone;

import java.util.List;
import org.copos.api.InvalidInputException;

/**
 * What a {@link MembershipTest} found.
 *
 * <p><b>Experimental.</b>
 */
public final class Membership {
    enum Verdict {
        COPOSITIVE,
        NOT_COPOSITIVE,
        UNKNOWN
    }

    private final Verdict verdict;
    private final double tolerance;
    private final List<double[]> witnesses;

    private Membership(Verdict verdict, double tolerance, List<double[]> witnesses) {
        this.verdict = verdict;
        this.tolerance = tolerance;
        this.witnesses = witnesses;
    }

    /** δᵀAδ ≥ −tolerance on the slice. The bisection takes the tolerance off its bound. */
    public static Membership copositive(double tolerance) {
        if (!(tolerance >= 0)) {
            throw new InvalidInputException("a tolerance cannot be " + tolerance);
        }
        return new Membership(Verdict.COPOSITIVE, tolerance, List.of());
    }

    /** δᵀAδ &lt; 0 at this point of the cone, which may have any length. */
    public static Membership notCopositive(double[] witness) {
        return new Membership(Verdict.NOT_COPOSITIVE, 0, List.of(witness.clone()));
    }

    /** δᵀAδ &lt; 0 somewhere. Without witnesses, the bisection may need many more tests to find the minimiser. */
    public static Membership notCopositive() {
        return new Membership(Verdict.NOT_COPOSITIVE, 0, List.of());
    }

    /** The test could not tell. The bisection then ends with what it has. */
    public static Membership unknown() {
        return new Membership(Verdict.UNKNOWN, 0, List.of());
    }

    Verdict verdict() {
        return verdict;
    }

    double tolerance() {
        return tolerance;
    }

    List<double[]> witnesses() {
        return witnesses;
    }
}
