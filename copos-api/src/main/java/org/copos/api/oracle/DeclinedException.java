package org.copos.api.oracle;

/** No oracle takes the work. An oracle throws this itself if it finds out only after {@link Oracle#assess}. */
public class DeclinedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reason is one line that says why, and what to try. */
    public DeclinedException(String reason) {
        super(reason);
    }
}
