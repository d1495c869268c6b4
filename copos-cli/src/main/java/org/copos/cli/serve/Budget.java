package org.copos.cli.serve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Shares the cores and the heap among calls, which start in the order in which they asked. */
final class Budget {
    /** More calls than cores may run, so that a short one need not wait for the long ones that hold every core. */
    private static final int CALLS_PER_CORE = 2;

    private final int cores;
    private final long heap;
    private final Deque<Thread> queue = new ArrayDeque<>();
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
    Optional<Share> take(int wantedThreads, long wantedBytes, BooleanSupplier cancelled) {
        join();
        try {
            Optional<Share> share = takeIfFirst(wantedThreads, wantedBytes);
            while (share.isEmpty()
                    && !cancelled.getAsBoolean()
                    && !Thread.currentThread().isInterrupted()) {
                LockSupport.park(this);
                share = takeIfFirst(wantedThreads, wantedBytes);
            }
            return share;
        } finally {
            leave();
        }
    }

    private synchronized void join() {
        queue.add(Thread.currentThread());
    }

    private synchronized Optional<Share> takeIfFirst(int wantedThreads, long wantedBytes) {
        if (!Thread.currentThread().equals(queue.peek())
                || calls >= CALLS_PER_CORE * cores
                || (calls > 0 && bytes + wantedBytes > heap)) {
            return Optional.empty();
        }
        Share share = new Share(Math.max(1, Math.min(wantedThreads, cores - threads)), wantedBytes);
        calls++;
        threads += share.threads;
        bytes += share.bytes;
        return Optional.of(share);
    }

    /** Only the first in the queue is woken, here and below: waking hundreds costs more than a small question. */
    private synchronized void leave() {
        queue.remove(Thread.currentThread());
        LockSupport.unpark(queue.peek());
    }

    synchronized void giveBack(Share share) {
        calls--;
        threads -= share.threads;
        bytes -= share.bytes;
        LockSupport.unpark(queue.peek());
    }

    /** Lets the waiting calls see a cancellation. */
    synchronized void wake() {
        queue.forEach(LockSupport::unpark);
    }
}
