package org.copos.numerics.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.copos.api.StopSignal;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to show that a space has no witness, at a fixed threshold, on one or more threads.
 *
 * <p>The search looks only for <i>minimal</i> witnesses, and which those are changes with the threshold. So an
 * exhausted subtree means nothing once a witness has lowered it, and the first witness ends the pass. What survives is
 * the longest run of first vertices whose subtrees were all exhausted, as that face has no witness at all.
 */
public final class Pass {
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** Work is counted in rough nanoseconds, from sizes alone, so that one thread always does the same. */
    private static final long POLL_INTERVAL = 50_000;

    private static final long IDLE_NANOS = 50_000;

    /** Is called often, on the caller's thread. */
    public interface Supervisor {
        /** Whether the pass should go on, given the work that this thread has done in it. */
        boolean allows(Pass pass, long work);
    }

    private record Job(Subtree subtree, int root) {}

    public final SearchSpace space;
    public final double threshold;

    /** A point counts as a witness up to this far above the threshold, so that rounding hides none. A proof, which
     * misses none anyway, makes this negative. */
    public final double margin;

    private final int threads;
    private final long budget;
    private final StopSignal stop;
    private final Supervisor supervisor;
    private final AtomicLong nodes = new AtomicLong();
    private final AtomicLong work = new AtomicLong();
    private final Deque<Job> shared = new ArrayDeque<>();

    /** For each vertex, the unfinished jobs that belong to the supports ending there. */
    private final int[] unfinished;

    private @Nullable Function<Worker, ProofLog> logs;
    private @Nullable Worker caller;
    private int openJobs;
    private int nextRoot;
    private double bound;
    private double @Nullable [] witness;
    private volatile boolean halted;
    private volatile boolean helpOffered;

    /** With a limited {@code budget} of work, the pass runs on the caller's thread alone. */
    public Pass(
            SearchSpace space,
            double threshold,
            double margin,
            long budget,
            OracleRequest request,
            Supervisor supervisor) {
        this.space = space;
        this.threshold = threshold;
        this.margin = margin;
        this.budget = budget;
        threads = budget == UNLIMITED ? request.threads() : 1;
        stop = request.stop();
        this.supervisor = supervisor;
        unfinished = new int[space.vertices.length];
        nextRoot = space.cleared;
    }

    /** Has each worker's search followed by a log of its own. The pass must be unlimited. */
    public void prove(Function<Worker, ProofLog> newLog) {
        logs = newLog;
    }

    public boolean isUnlimited() {
        return budget == UNLIMITED;
    }

    /** Searches the supports that end at each vertex not yet cleared, in order. */
    public void run(Function<Worker, Explorer> explorers) {
        ProofLog log = caller().log();
        if (log != null && shared.isEmpty()) {
            logRoots(log);
        }
        if (threads == 1) {
            caller().serve(explorers);
        } else {
            Workers.run(threads, number -> (number == 0 ? caller() : new Worker(false)).serve(explorers));
        }
    }

    /** A proof takes the vertices that are cleared from the start only if their rows are diagonally dominant. */
    private void logRoots(ProofLog log) {
        log.begin(Subtree.everything(unfinished.length));
        for (int root = unfinished.length - 1; root >= nextRoot; root--) {
            log.branch(root);
            log.defer();
        }
        double[][] none = new double[nextRoot][0];
        if (!log.closeByFactor(Subtree.everything(nextRoot).candidates, none, none)) {
            throw new IllegalStateException("the cleared rows are not diagonally dominant");
        }
    }

    /** Makes the whole space one job, so that explorers choose even the first branching. */
    public synchronized void mergeRoots() {
        share(new Job(Subtree.everything(unfinished.length), nextRoot));
        nextRoot = unfinished.length;
    }

    /** Records that the space has no witness, shown without a search. */
    public synchronized void clearAll() {
        nextRoot = unfinished.length;
    }

    /** The worker of the caller's thread, which also makes the preparations. */
    public Worker caller() {
        if (caller == null) {
            caller = new Worker(true);
        }
        return caller;
    }

    /** The number of first vertices on which no witness lies. */
    public synchronized int cleared() {
        int count = 0;
        while (count < nextRoot && unfinished[count] == 0) {
            count++;
        }
        return count;
    }

    public synchronized double @Nullable [] witness() {
        return witness;
    }

    /** A lower bound on the space that was found along the way. */
    public synchronized double bound() {
        return bound;
    }

    public synchronized void raiseBound(double value) {
        bound = Math.max(bound, value);
    }

    public long nodes() {
        return nodes.get();
    }

    public long work() {
        return work.get();
    }

    private synchronized void share(Job job) {
        shared.push(job);
        open(job);
        helpOffered = false;
    }

    private Job open(Job job) {
        unfinished[job.root()]++;
        openJobs++;
        return job;
    }

    private synchronized void finish(Job job) {
        unfinished[job.root()]--;
        openJobs--;
    }

    private synchronized @Nullable Job take() {
        if (!shared.isEmpty()) {
            return shared.pop();
        } else if (nextRoot < unfinished.length) {
            int root = nextRoot++;
            return open(new Job(Subtree.endingAt(root), root));
        }
        helpOffered = true;
        halted = halted || openJobs == 0;
        return null;
    }

    /** One thread's link to the pass. */
    public final class Worker {
        private final boolean isCaller;
        private final @Nullable ProofLog log;
        private int root;
        private long spent;
        private long spentAtPoll;
        private long newNodes;

        private Worker(boolean isCaller) {
            this.isCaller = isCaller;
            log = logs == null ? null : logs.apply(this);
        }

        /** What follows this thread's search, if a proof is wanted. */
        public @Nullable ProofLog log() {
            return log;
        }

        private void serve(Function<Worker, Explorer> explorers) {
            try {
                Explorer explorer = explorers.apply(this);
                while (!halted) {
                    Job job = take();
                    if (job != null) {
                        root = job.root();
                        if (log != null) {
                            log.begin(job.subtree());
                        }
                        if (!explorer.explore(job.subtree())) {
                            return;
                        }
                        finish(job);
                    } else if (!halted && poll()) {
                        LockSupport.parkNanos(IDLE_NANOS);
                    }
                }
            } finally {
                halted = true;
                publish();
            }
        }

        public long spent() {
            return spent;
        }

        /** Counts a node and its work, and tells whether to go on. */
        public boolean visit(long cost) {
            newNodes++;
            return spend(cost);
        }

        /** Counts work, and tells whether to go on. */
        public boolean spend(long cost) {
            spent += cost;
            return spent - spentAtPoll < POLL_INTERVAL ? !halted : poll();
        }

        private boolean poll() {
            publish();
            if (spent > budget || stop.isRaised() || (isCaller && !supervisor.allows(Pass.this, spent))) {
                halted = true;
            }
            return !halted;
        }

        private void publish() {
            nodes.addAndGet(newNodes);
            work.addAndGet(spent - spentAtPoll);
            newNodes = 0;
            spentAtPoll = spent;
        }

        /** Whether another thread has nothing to do, or the log wants this job to end. */
        public boolean isHelpOffered() {
            return helpOffered || (log != null && log.isFull());
        }

        /** Leaves a part of the present job to whichever thread is next free. The newest part is taken first. */
        public void share(Subtree subtree) {
            Pass.this.share(new Job(subtree, root));
        }

        /** Ends the pass with a witness: a weight for each of the first {@code weights.length} vertices listed. */
        public void report(int[] support, double[] weights) {
            double[] point = new double[unfinished.length];
            for (int k = 0; k < weights.length; k++) {
                point[support[k]] = weights[k];
            }
            synchronized (Pass.this) {
                witness = point;
            }
            halted = true;
        }
    }
}
