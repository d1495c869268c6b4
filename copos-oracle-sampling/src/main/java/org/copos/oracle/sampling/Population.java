package org.copos.oracle.sampling;

import java.util.SplittableRandom;
import java.util.function.Function;
import org.copos.api.search.BlockSearch;

/** A set to sample from, and what is known of the share of its points that are nearly best. */
interface Population {
    /** A guess at the time of one call of a user's function. */
    double SECONDS_PER_CALL = 3e-8;

    /** Few, because that function may be slow and the stop signal is read only between blocks. */
    int CALLS_PER_BLOCK = 64;

    /** The logarithm of the share that counts as a hit when this accuracy is asked for. It may exceed 0. */
    double logShare(double accuracy);

    /** How to draw for an accuracy, when the samples are sure enough to hit any part with this share. */
    Design design(double accuracy, double logShare);

    double secondsPerSample();

    /** From this error on, the best sample tells no more than {@link #floor}. */
    default double uselessError() {
        return Double.POSITIVE_INFINITY;
    }

    /** A lower bound that needs no samples. */
    default double floor() {
        return Double.NEGATIVE_INFINITY;
    }

    /** Whether samples can bound the minimum at all. */
    default boolean isBounded() {
        return true;
    }

    /**
     * A way to draw.
     *
     * @param error how far above the minimum a hit can lie
     * @param drawers makes one for each thread
     */
    record Design(double error, int blockSize, Function<BlockSearch.Searcher, Drawer> drawers) {}

    /** Draws samples and offers them to a searcher. */
    @FunctionalInterface
    interface Drawer {
        void draw(SplittableRandom random, int count);
    }
}
