package org.copos.api;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.copos.api.oracle.Workers;
import org.junit.jupiter.api.Test;

class StoppingTest {
    @Test
    void aConditionThatHeldOnceRaisesEverySignalMadeFromIt() {
        AtomicInteger polls = new AtomicInteger();
        StopSignal outer = StopSignal.never().orWhen(() -> polls.incrementAndGet() == 2);
        StopSignal inner = outer.orAfter(Duration.ofDays(1)).orWhen(() -> false);
        assertFalse(inner.isRaised());
        assertTrue(inner.isRaised());
        assertTrue(inner.isRaised());
        assertTrue(outer.isCancelled());
    }

    @Test
    void anInnerConditionLeavesTheOuterSignalAlone() {
        StopSignal outer = StopSignal.never().orWhen(() -> false);
        assertTrue(outer.orWhen(() -> true).isRaised());
        assertFalse(outer.isRaised());
    }

    @Test
    void anInterruptedCallerBlocksAndItsWorkersStillSeeTheInterrupt() {
        Thread caller = Thread.currentThread();
        StopSignal patience = StopSignal.never().orAfter(Duration.ofSeconds(30));
        AtomicBoolean seen = new AtomicBoolean();
        caller.interrupt();
        Workers.run(2, number -> {
            while (number == 1 && !seen.get() && !patience.isRaised()) {
                seen.set(caller.getState() == Thread.State.BLOCKED && caller.isInterrupted());
            }
        });
        assertTrue(Thread.interrupted());
        assertTrue(seen.get());
    }
}
