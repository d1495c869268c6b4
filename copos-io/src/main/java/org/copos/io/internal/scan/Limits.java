package org.copos.io.internal.scan;

import org.copos.api.InvalidInputException;

/** The limits on input. Each is checked before the memory or time that it guards is spent. */
public final class Limits {
    public static final int ORDER = 50_000;
    public static final int VARIABLES = 1_000_000;
    public static final int NESTING = 32;
    public static final int DIGITS = 5_000;
    public static final int EXPONENT = 4_000;
    /** The length of a line, and of a stretch of blank lines and comments. */
    public static final int LINE_BYTES = 32 << 20;

    private static final long UNPACKED_BYTES = 16L << 30;

    public static final String TOO_LARGE = "beyond the limits of doubles, which end at 1.8e308";

    private Limits() {}

    /** Checks the order of a matrix or graph. Even a sparse one must fit the heap densely, as the solvers hold it. */
    public static int order(long order) {
        if (order < 1) {
            throw new InvalidInputException("the order must be at least 1, not " + order);
        }
        if (order > ORDER) {
            throw new InvalidInputException("the order " + order + " is beyond the limit of " + ORDER);
        }
        requireHeap(8.0 * order * order, "a matrix of order " + order);
        return (int) order;
    }

    public static void unpacked(long bytes) {
        if (bytes > UNPACKED_BYTES) {
            throw new InvalidInputException("it unpacks to over the limit of " + (UNPACKED_BYTES >> 30) + " GiB");
        }
    }

    public static void requireHeap(double bytes, String what) {
        if (bytes > 0.9 * (double) Runtime.getRuntime().maxMemory()) {
            throw new InvalidInputException(what + " needs " + (long) (bytes / 1e6) + " MB, " + heapAdvice());
        }
    }

    /** The end of a message about memory. */
    public static String heapAdvice() {
        return "but the Java heap holds " + Runtime.getRuntime().maxMemory() / 1_000_000
                + " MB; raise it with -Xmx, or on Spark with spark.driver.memory or spark.executor.memory";
    }
}
