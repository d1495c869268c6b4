package org.copos.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a cancellation, and keeps the process alive until the best answer so far has been written. */
public final class Interrupts {
    private static final int PATIENCE_SECONDS = 10;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean raised;
    private volatile boolean worthWaiting;
    private volatile int exitCode;

    public boolean isRaised() {
        return raised;
    }

    /** While a file is being read there is nothing to save, and Ctrl-C ends the process at once. */
    public void setWorthWaiting(boolean solving) {
        worthWaiting = solving;
    }

    public void finish(int code) {
        exitCode = code;
        finished.countDown();
    }

    public void onShutdown() {
        raised = true;
        try {
            if (finished.getCount() > 0 && worthWaiting && finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                // The exit that a signal began would report the signal, not the result.
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
