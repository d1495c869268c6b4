package org.copos.core.internal.exact;

import org.copos.api.StopSignal;

/** Unwinds a proof that has run out of time, work or memory. It never leaves this package. */
final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
        super(null, null, false, false);
    }

    static void ifRaised(StopSignal stop) {
        if (stop.isRaised()) {
            throw new Abandoned();
        }
    }
}
