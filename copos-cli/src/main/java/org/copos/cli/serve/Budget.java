package org.copos.cli.serve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Shares the cores and the heap among calls, which start in the order in which they asked. */
final class Budget {
    /** More calls than cores may run, so that a short one need not wait for the long ones that hold every core. */
    private static final int CALLS_PER_CORE = 2;

    private final int cores;
    private final long heap;
    private final Deque<Object> queue = new ArrayDeque<>();
    private int calls;
    private int threads;
    private long bytes;

    record Share(int threads, long bytes) {}

    Budget(int cores, long heap) {
        this.cores = cores;
        this.heap = heap;
    }

    /**
     * Waits for the call's turn, and gives it the cores that are free, or one. A call that is alone gets any memory
     * that it asks for, because the estimate may be too high. Empty if it was cancelled while it waited.
     */
    synchronized Optional<Share> take(int wantedThreads, long wantedBytes, BooleanSupplier cancelled)
            throws InterruptedException {
        Object ticket = new Object();
        queue.add(ticket);
        try {
            while (!ticket.equals(queue.peek())
                    || calls >= CALLS_PER_CORE * cores
                    || (calls > 0 && bytes + wantedBytes > heap)) {
                if (cancelled.getAsBoolean()) {
                    return Optional.empty();
                }
                wait();
            }
        } finally {
            queue.remove(ticket);
            notifyAll();
        }
        Share share = new Share(Math.max(1, Math.min(wantedThreads, cores - threads)), wantedBytes);
        calls++;
        threads += share.threads;
        bytes += share.bytes;
        return Optional.of(share);
    }

    synchronized void giveBack(Share share) {
        calls--;
        threads -= share.threads;
        bytes -= share.bytes;
        notifyAll();
    }

    /** Lets the waiting calls see a cancellation. */
    synchronized void wake() {
        notifyAll();
    }
}
