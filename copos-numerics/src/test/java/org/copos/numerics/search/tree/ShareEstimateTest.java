package org.copos.numerics.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ShareEstimateTest {
    @Test
    void itLearnsThatWorkGrowsFasterThanTheShares() {
        ShareEstimate estimate = new ShareEstimate();
        double guess = 0;
        for (long step = 1; step <= 500; step++) {
            estimate.close(0.001);
            guess = estimate.fraction(step * step);
        }
        assertEquals(0.25, guess, 1e-9);
    }

    @Test
    void whatAnEarlierPassClearedDoesNotSkewIt() {
        ShareEstimate estimate = new ShareEstimate();
        estimate.close(0.1);
        for (long step = 1; step <= 250; step++) {
            estimate.close(0.001);
            assertEquals(0.1 + 0.001 * step, estimate.fraction(step), 1e-9);
        }
    }
}
