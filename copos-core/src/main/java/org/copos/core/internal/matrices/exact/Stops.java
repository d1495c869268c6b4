package org.copos.core.internal.matrices.exact;

import java.util.concurrent.CancellationException;
import org.copos.api.StopSignal;

/** Exact work unwinds by an exception, as the checker does, so that no partial result can pass for a whole one. */
final class Stops {
    private Stops() {}

    static void poll(StopSignal stop) {
        if (stop.isRaised()) {
            throw new CancellationException();
        }
    }
}
