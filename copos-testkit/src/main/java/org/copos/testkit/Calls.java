package org.copos.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Calls a plugin so that a call that hangs, or leaves a thread behind, fails a test and not the whole run. */
final class Calls {
    private Calls() {}

    static <T> T guarded(Duration limit, Callable<T> call) throws InterruptedException {
        ThreadGroup group = new ThreadGroup("conformance");
        FutureTask<T> task = new FutureTask<>(call);
        Thread caller = new Thread(group, task);
        caller.setDaemon(true);
        caller.start();
        T result;
        try {
            result = task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return fail("the call did not return within " + limit.toMillis() + " ms");
        } catch (ExecutionException e) {
            return fail("the call threw " + e.getCause(), e.getCause());
        }
        Thread[] left = new Thread[64];
        int count = group.enumerate(left);
        for (Thread thread : Arrays.copyOf(left, count)) {
            thread.join(Math.min(2000, limit.toMillis()));
            assertFalse(thread.isAlive(), "the call left the thread " + thread.getName() + " running");
        }
        return result;
    }
}
