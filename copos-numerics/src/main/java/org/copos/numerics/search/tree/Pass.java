package org.copos.numerics.search.tree;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.copos.api.StopSignal;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.Workers;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.tree.Frontier.Job;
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

    /** Has the pass pause: each thread hands back its path as subtrees, and takes no new job. */
    interface Keeper {
        /** Is called often, on any thread. */
        boolean wantsPause();

        /** Is called on the caller's thread once no job is in work, unless the pass is over. */
        boolean goesOn();
    }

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

    private Frontier frontier;
    private @Nullable Keeper keeper;
    private @Nullable Function<Worker, ProofLog> logs;
    private @Nullable Worker caller;
    private double bound;
    private double @Nullable [] witness;
    private volatile boolean halted;
    private volatile boolean helpOffered;
    private volatile boolean pausing;
    private volatile boolean overlaps;
    private boolean splitting;
    private int room;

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
        frontier = new Frontier(space.vertices.length, space.cleared);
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
        if (log != null && frontier.isFresh() && !frontier.isMerged()) {
            logRoots(log);
        }
        do {
            pausing = splitting;
            if (threads == 1) {
                caller().serve(explorers);
            } else {
                Workers.run(threads, number -> (number == 0 ? caller() : new Worker(false)).serve(explorers));
            }
        } while (!halted && !frontier.isEmpty() && keeper != null && keeper.goesOn());
    }

    /** A proof takes the vertices that are cleared from the start only if their rows are diagonally dominant. */
    private void logRoots(ProofLog log) {
        int nextRoot = frontier.cleared();
        log.begin(Subtree.everything(space.vertices.length));
        for (int root = space.vertices.length - 1; root >= nextRoot; root--) {
            log.branch(root);
            log.defer();
        }
        double[][] none = new double[nextRoot][0];
        if (!log.closeByFactor(Subtree.everything(nextRoot).candidates, none, none)) {
            throw new IllegalStateException("the cleared rows are not diagonally dominant");
        }
    }

    /** Makes the whole space one job, so that explorers choose even the first branching. */
    public void mergeRoots() {
        frontier.mergeRoots();
    }

    /** Records that the space has no witness, shown without a search. */
    public void clearAll() {
        frontier.clearRoots();
    }

    /** The worker of the caller's thread, which also makes the preparations. */
    public Worker caller() {
        if (caller == null) {
            caller = new Worker(true);
        }
        return caller;
    }

    /** The number of first vertices on which no witness lies. */
    public int cleared() {
        return frontier.cleared();
    }

    public Frontier frontier() {
        return frontier;
    }

    /** An estimate of the share of the work that is done. */
    public double fraction() {
        return frontier.fraction(work());
    }

    /** Whether a job that a halt cut short is open both as a whole and in the parts that it had shared. */
    public boolean overlaps() {
        return overlaps;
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

    /** The state of a pass that is paused or has ended, for {@link #resume}. */
    public byte[] state() {
        return Encoder.encode(
                out -> frontier.write(out.text(question()).real(bound()).count(work())));
    }

    /** Starts from a state of the same matrix, and tells so, if it is one of this very space and threshold. */
    public boolean resume(byte[] state) {
        Decoder in = new Decoder(state);
        boolean fits = in.text().equals(question());
        if (fits) {
            raiseBound(in.real());
            work.addAndGet(in.count());
            frontier = Frontier.read(space.vertices.length, in);
        }
        return fits;
    }

    private String question() {
        return Encoder.hash(out -> out.text(space.signature()).real(threshold));
    }

    /** Writes what became of a {@link PassTask}. Unless it is {@code whole}, all its jobs stay open. */
    public void writeResult(Encoder out, boolean whole) {
        double[] found = witness();
        out.count(nodes()).count(work()).points(found == null ? List.of() : List.of(found));
        boolean counts = whole && found == null;
        out.flag(counts);
        if (counts) {
            frontier.write(out.withRoomForWarmStarts(room));
        }
    }

    /** Reads the result of the task that was handed these jobs, and tells whether it left any open. */
    synchronized boolean absorb(List<Job> hand, long lent, Decoder in) {
        nodes.addAndGet(in.count());
        work.addAndGet(in.count());
        for (double[] found : in.points()) {
            witness = found;
            halted = true;
        }
        if (!in.flag()) {
            hand.forEach(frontier::putBack);
            return true;
        }
        Frontier left = Frontier.read(space.vertices.length, in);
        frontier.replace(hand, lent, left);
        return !left.isEmpty();
    }

    /** Gives the supervisor its turn during a pause, as if the caller had done so much work. */
    boolean supervise(long idle) {
        caller().idle += idle;
        return !halted && caller().poll();
    }

    void setKeeper(Keeper given) {
        keeper = given;
    }

    void setTask(Frontier jobs, int bytes) {
        frontier = jobs;
        room = bytes;
    }

    /** The bytes that a {@link PassTask} may add to its result. */
    public int room() {
        return room;
    }

    /** Lets a paused pass take one more job, its largest, which comes back in pieces at once. */
    synchronized void splitLargest() {
        splitting = true;
    }

    private synchronized void share(Job job) {
        frontier.add(job);
        helpOffered = false;
    }

    private synchronized @Nullable Job take() {
        if (pausing) {
            Job largest = splitting ? frontier.takeLargest() : null;
            splitting = false;
            return largest;
        }
        Job job = frontier.take();
        if (job == null) {
            helpOffered = true;
            halted = halted || frontier.isEmpty();
        }
        return job;
    }

    /** One thread's link to the pass. */
    public final class Worker {
        private final boolean isCaller;
        private final @Nullable ProofLog log;
        private @Nullable Explorer explorer;

        /** The present job, with the share that it has not handed over. */
        private Job job = new Job(Subtree.everything(0), 0, 0);

        private boolean hasShared;
        private long idle;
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
            boolean paused = false;
            try {
                explorer = explorer == null ? explorers.apply(this) : explorer;
                while (!halted && !paused) {
                    Job next = take();
                    if (next != null) {
                        explore(explorer, next);
                    } else if (pausing) {
                        paused = true;
                    } else if (!halted && poll()) {
                        LockSupport.parkNanos(IDLE_NANOS);
                    }
                }
            } finally {
                if (!paused) {
                    halted = true;
                }
                publish();
            }
        }

        private void explore(Explorer by, Job next) {
            job = next;
            hasShared = false;
            if (log != null) {
                log.begin(next.subtree());
            }
            if (by.explore(next.subtree())) {
                frontier.finish(next, job.share());
            } else {
                halted = true;
                if (hasShared) {
                    overlaps = true;
                }
                frontier.putBack(job);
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
            if (spent > budget || stop.isRaised() || (isCaller && !supervisor.allows(Pass.this, spent + idle))) {
                halted = true;
            } else if (keeper != null && keeper.wantsPause()) {
                pausing = true;
            }
            return !halted;
        }

        private void publish() {
            nodes.addAndGet(newNodes);
            work.addAndGet(spent - spentAtPoll);
            newNodes = 0;
            spentAtPoll = spent;
        }

        /** Whether another thread has nothing to do, or a pause or the log wants this job to end. */
        public boolean isHelpOffered() {
            return helpOffered || pausing || (log != null && log.isFull());
        }

        /** Leaves a part of the present job to whichever thread is next free. The newest part is taken first. */
        public void share(Subtree subtree) {
            double share = job.share() * ShareEstimate.handedOver(subtree, job.subtree());
            job = new Job(job.subtree(), job.root(), job.share() - share);
            hasShared = true;
            Pass.this.share(new Job(subtree, job.root(), share));
        }

        /** Ends the pass with a witness: a weight for each of the first {@code weights.length} vertices listed. */
        public void report(int[] support, double[] weights) {
            double[] point = new double[space.vertices.length];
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
