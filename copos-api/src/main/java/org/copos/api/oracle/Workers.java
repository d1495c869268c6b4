package org.copos.api.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs an oracle's work on several threads and leaves none behind. */
public final class Workers {
    private Workers() {}

    /**
     * Runs {@code task} once for each worker number from 0 to count − 1, number 0 on the calling thread, and returns
     * when all have ended. The first failure is then thrown. An interrupt does not end the wait, and stays set.
     */
    public static void run(int count, IntConsumer task) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<Worker> threads = new ArrayList<>();
        try {
            for (int number = 1; number < count; number++) {
                Worker thread = new Worker(task, number);
                thread.setUncaughtExceptionHandler((source, thrown) -> failure.compareAndSet(null, thrown));
                thread.start();
                threads.add(thread);
            }
            task.accept(0);
        } finally {
            threads.forEach(Worker::awaitEnd);
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
    }

    /**
     * A thread that can be waited for without touching the waiter's interrupt, which the workers' stop signal watches.
     * {@code Thread.join} and every lock clear it while they wait. Entering a monitor does not.
     */
    private static final class Worker extends Thread {
        private final Object running = new Object();
        private final IntConsumer task;
        private final int number;

        Worker(IntConsumer task, int number) {
            super("copos-worker-" + number);
            this.task = task;
            this.number = number;
        }

        @Override
        public void run() {
            synchronized (running) {
                task.accept(number);
            }
        }

        /** Blocks while the task runs, and polls only while the thread starts or ends. */
        void awaitEnd() {
            boolean alive = true;
            while (alive) {
                LockSupport.parkNanos(1000);
                synchronized (running) {
                    alive = isAlive();
                }
            }
        }
    }
}
