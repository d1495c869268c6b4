package org.copos.cli.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private final Budget budget = new Budget(4, 100);

    /** Empty if the call would have to wait. */
    private Optional<Budget.Share> tryToTake(int threads, long bytes) {
        return budget.take(threads, bytes, () -> true);
    }

    @Test
    void callsGetTheFreeCoresOrOneUpToTwoCallsForEachCore() throws Exception {
        Budget.Share first = tryToTake(3, 0).orElseThrow();
        assertEquals(3, first.threads());
        for (int call = 1; call < 8; call++) {
            assertEquals(1, tryToTake(4, 0).orElseThrow().threads());
        }
        assertFalse(tryToTake(1, 0).isPresent());
        budget.giveBack(first);
        assertTrue(tryToTake(1, 0).isPresent());
    }

    @Test
    void aLargeCallWaitsUntilItIsAloneAndIsNotOvertaken() throws Exception {
        Budget.Share small = tryToTake(1, 10).orElseThrow();
        CountDownLatch waiting = new CountDownLatch(1);
        FutureTask<Optional<Budget.Share>> large = new FutureTask<>(() -> budget.take(9, 1000, () -> {
            waiting.countDown();
            return false;
        }));
        new Thread(large).start();
        waiting.await();
        assertFalse(tryToTake(1, 10).isPresent());
        budget.giveBack(small);
        assertEquals(new Budget.Share(4, 1000), large.get().orElseThrow());
    }
}
