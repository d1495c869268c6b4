package org.copos.core.internal.judge;

/** What the checks of a {@code solve} result put down to rounding. Each is a share of a sum's absolute terms. */
public final class CheckTolerances {
    /** One rounding, with room for a second. */
    static final double ULP = 0x1p-52;

    /** What it can change to round each variable to a float, a few times over. */
    public static final double SPACING = 4 * ULP;

    /** A difference of two numbers that agree to this share is zero. */
    static final double CANCELLED = 1e-13;

    /**
     * By this much the data may miss the structure that a certificate claims for them: a free direction, or a reduced
     * cost of zero. Data such as b², rounded to a double, have it no better. What rests on this is reported as assumed.
     */
    static final double STRUCTURE = 1e-11;

    /** What a certificate claims to be positive must be at least this, far above what {@link #STRUCTURE} could hide. */
    public static final double SIGNIFICANT = 1e-8;

    /** How far a cut may miss an equation of its cone: as far as an oracle goes to rule out a point. */
    static final double ON_CONE = 1e-9;

    /** What a sum may be off by, as a share of the size that the problem's own data give it. */
    static final double DATA = 1e-11;

    /** What a bound may be off by when it was added up in plain arithmetic. */
    static final double SUM = 1e-14;

    /**
     * The largest share of a claim's own size that may be put down to rounding. A result chooses its weights, and so
     * its terms: without this limit, large ones that cancel would excuse any error.
     */
    static final double MOST_EXCUSED = 1e-4;

    /**
     * A reduced cost r that counts as zero is charged this many times |r·x|: near a free direction the error is about
     * 4.
     */
    static final double RESIDUAL_CHARGE = 8;

    private CheckTolerances() {}
}
