package org.copos.api.search;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.copos.api.InvalidInputException;
import org.copos.api.Progress;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.Workers;

/**
 * Finds the best of many points, which come in numbered blocks of at most a few milliseconds each. It watches the stop
 * signal and the cutoff between blocks, reports progress, and starts threads once the work has proved long enough.
 *
 * <p>Unless it is stopped, the point does not depend on the number of threads: it is the best of the first block that
 * reaches below the cutoff, or else the first of the best points of all blocks.
 */
public final class BlockSearch {
    /** What {@link Searcher#nextBlock} returns when a searcher is to end. */
    public static final long END = Long.MAX_VALUE;

    private static final long NANOS_ALONE = 1_000_000;
    private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

    private final OracleRequest request;
    private final Workload workload;
    private final double cutoff;
    private final long start = System.nanoTime();
    private final AtomicLong unclaimed = new AtomicLong();
    private final AtomicLong examined = new AtomicLong();
    private volatile boolean ending;
    private volatile boolean stopped;

    private double bestValue = Double.POSITIVE_INFINITY;
    private double[] bestPoint = {};
    private long bestBlock = END;
    private long lastReport = start;

    private BlockSearch(OracleRequest request, Workload workload) {
        this.request = request;
        this.workload = workload;
        cutoff = request.cutoff().orElse(Double.NEGATIVE_INFINITY);
    }

    /**
     * Searches. Block 0 is always searched, and must hold a point.
     *
     * @param task searches the blocks that its searcher names, until one lies beyond the last; it may be run several
     *     times, and on several threads at once
     */
    public static BlockSearch run(OracleRequest request, Workload workload, Consumer<Searcher> task) {
        BlockSearch search = new BlockSearch(request, workload);
        Searcher alone = search.new Searcher(true, request.threads() > 1);
        task.accept(alone);
        if (alone.wantsHelp) {
            Workers.run(request.threads(), worker -> {
                try {
                    task.accept(search.new Searcher(worker == 0, false));
                } catch (RuntimeException | Error failure) {
                    search.ending = true;
                    throw failure;
                }
            });
        }
        return search;
    }

    /** The best point and the work done, with no bound. */
    public synchronized OracleAnswer answer() {
        return OracleAnswer.of(bestPoint).withWork(examined.get()).withStopped(stopped);
    }

    /** The value of the best point. */
    public synchronized double value() {
        return bestValue;
    }

    /** Whether every block was searched, and no point lay below the cutoff. */
    public boolean isComplete() {
        return !ending;
    }

    private synchronized void merge(long block, double value, double[] point) {
        boolean earlier = block < bestBlock;
        boolean tie = value == bestValue || Math.max(value, bestValue) < cutoff;
        if (tie ? earlier : value < bestValue) {
            bestValue = value;
            bestPoint = point;
            bestBlock = block;
        }
        if (value < cutoff) {
            ending = true;
        }
    }

    private void report(long now) {
        if (now - lastReport > NANOS_BETWEEN_REPORTS) {
            lastReport = now;
            request.listener()
                    .accept(Progress.of(examined.get(), workload.unit())
                            .withFraction(Math.min(1, (double) examined.get() / Math.exp(workload.logCount())))
                            .withBounds(value(), Double.NEGATIVE_INFINITY));
        }
    }

    /** Offers the points of one block to a searcher. */
    @FunctionalInterface
    public interface Range {
        void search(long first, int size);
    }

    /** One thread's share of a search. */
    public final class Searcher {
        private final boolean reports;
        private final boolean mayAskForHelp;
        private boolean wantsHelp;
        private long block = -1;
        private double least = Double.POSITIVE_INFINITY;
        private double[] improved = {};

        private Searcher(boolean reports, boolean mayAskForHelp) {
            this.reports = reports;
            this.mayAskForHelp = mayAskForHelp;
        }

        /** The number of the first block to search, or {@link #END}. */
        public long firstBlock() {
            block = ending ? END : unclaimed.getAndIncrement();
            return block;
        }

        /** Ends a block in which so many points were examined, and gives the number of the next, or {@link #END}. */
        public long nextBlock(long points) {
            examined.addAndGet(points);
            if (improved.length > 0) {
                // A running sum can fall below the cutoff by rounding alone, and such a point would settle nothing.
                double value =
                        least < cutoff ? Math.max(least, request.subproblem().valueAt(improved)) : least;
                merge(block, value, improved);
                improved = new double[0];
            }
            if (request.stop().isRaised()) {
                stopped = true;
                ending = true;
            }
            if (reports) {
                long now = System.nanoTime();
                report(now);
                wantsHelp = mayAskForHelp && !ending && now - start > NANOS_ALONE;
            }
            return wantsHelp ? END : firstBlock();
        }

        /** Takes part in a search of the points numbered from 0 to count − 1, cut into blocks of equal size. */
        public void searchRanges(long count, int blockSize, Range range) {
            long blocks = (count - 1) / blockSize + 1;
            for (long number = firstBlock(); number < blocks; ) {
                int size = (int) Math.min(blockSize, count - number * blockSize);
                range.search(number * blockSize, size);
                number = nextBlock(size);
            }
        }

        /** Only a value below this is worth offering. */
        public double least() {
            return least;
        }

        /** Offers a point whose value is known. It is copied if it is kept. */
        public void offer(double value, double[] point) {
            if (!Double.isFinite(value)) {
                throw new InvalidInputException("the function is " + value + " at " + Arrays.toString(point));
            }
            if (value < least) {
                least = value;
                improved = point.clone();
            }
        }

        /** Evaluates a point and offers it. */
        public void evaluate(double[] point) {
            offer(request.subproblem().valueAt(point), point);
        }
    }
}
