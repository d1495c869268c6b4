package org.copos.api.oracle;

/** No oracle takes the work. An oracle throws this itself if it finds out only after {@link Oracle#assess}. */
public class DeclinedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Kind kind;

    /** Which setting stands in the way, for callers that name settings in their own manner. */
    public enum Kind {
        /** A larger eps would do. */
        ACCURACY,
        /** Fewer samples would do. */
        SAMPLES,
        /** Only another oracle would do. */
        ORACLE
    }

    /** The reason is one line that says why, and what to try. */
    public DeclinedException(String reason) {
        this(Kind.ORACLE, reason);
    }

    public DeclinedException(Kind kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
