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
        List<Thread> threads = new ArrayList<>();
        try {
            for (int number = 1; number < count; number++) {
                int worker = number;
                Thread thread = new Thread(() -> task.accept(worker), "copos-worker-" + worker);
                thread.setUncaughtExceptionHandler((source, thrown) -> failure.compareAndSet(null, thrown));
                thread.start();
                threads.add(thread);
            }
            task.accept(0);
        } finally {
            threads.forEach(Workers::join);
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
    }

    /** Polls, because {@code Thread.join} would clear the interrupt that the workers' stop signal watches. */
    private static void join(Thread thread) {
        while (thread.isAlive()) {
            LockSupport.parkNanos(50_000);
        }
    }
}
