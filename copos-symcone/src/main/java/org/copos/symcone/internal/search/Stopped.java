package org.copos.symcone.internal.search;

import org.copos.api.StopSignal;

/** Carries a raised stop signal out of nested numerical loops, to {@link Minimization#answerAfter}. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Stopped() {
        super("the stop signal was raised", null, false, false);
    }

    public static void check(StopSignal stop) {
        unless(!stop.isRaised());
    }

    public static void unless(boolean finished) {
        if (!finished) {
            throw new Stopped();
        }
    }
}
