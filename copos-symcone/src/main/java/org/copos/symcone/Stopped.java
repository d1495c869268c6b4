package org.copos.symcone;

import org.copos.api.StopSignal;

/** Carries a raised stop signal out of nested numerical loops, to {@link Search#answerAfter}. */
final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Stopped() {
        super("the stop signal was raised", null, false, false);
    }

    static void check(StopSignal stop) {
        if (stop.isRaised()) {
            throw new Stopped();
        }
    }
}
