package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.host.Host;
import org.copos.api.oracle.OracleRequest;
import org.copos.check.rules.Block;
import org.copos.check.rules.Form;
import org.copos.check.rules.Partition;
import org.copos.numerics.search.resume.Schedule;
import org.copos.numerics.search.tree.LongPass;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.numerics.search.tree.Subtree;
import org.jspecify.annotations.Nullable;

/** One attempt to have the checker accept a block. It ends with the block proved, with an obstacle, or stopped. */
final class BlockProof {
    /** A smaller search ends before a second thread has started. */
    private static final int LEAST_SHARED_ORDER = 17;

    private static final long REPORT_NANOS = 100_000_000;

    private final Block block;
    private final int[] rows;
    private final int deflation;
    private final Schedule schedule;
    private final Resources resources;
    private final double room;

    /** The caller's signal, and the one that ends the work, which is later if the work is to be saved. */
    private final StopSignal pause;

    private final StopSignal stop;
    private boolean wantsText;
    private Consumer<Lines> parts;
    private @Nullable Weighing weighing;
    private long earlierNodes;
    private volatile @Nullable Point obstacle;
    private boolean weighed;
    private long lastReport = System.nanoTime();

    BlockProof(Partition partition, int[] rows, int deflation, double room, Resources resources, StopSignal stop) {
        this.resources = resources;
        this.room = room;
        this.rows = rows;
        this.deflation = deflation;
        schedule = new Schedule(rows.length < LEAST_SHARED_ORDER ? Host.NONE : resources.host());
        pause = stop;
        this.stop = schedule.withGrace(stop);
        wantsText = resources.file().isWanted();
        parts = resources.file()::append;
        block = partition.open(rows, deflation, this.stop);
        resources
                .file()
                .append(lines().word("block").number(deflation).list(rows).end());
    }

    Block block() {
        return block;
    }

    double room() {
        return room;
    }

    StopSignal stop() {
        return stop;
    }

    Steps newSteps() {
        return new Steps(block, new Lines(wantsText), lines -> parts.accept(lines));
    }

    /** From now on, sends the parts there and not to the file. */
    void divert(Pieces pieces, boolean wanted) {
        parts = pieces::add;
        wantsText = wanted;
    }

    /** The weights that the block has accepted. */
    synchronized Optional<Weighing> weighing() {
        return Optional.ofNullable(weighing);
    }

    void countEarlier(long nodes) {
        earlierNodes = nodes;
    }

    /** Gives the block its weights, unless that was done. */
    synchronized void weigh(int capacity, int[] weights, int[] diagonalShares) {
        if (!weighed && block.weigh(capacity, weights, diagonalShares)) {
            weighing = new Weighing(capacity, weights, diagonalShares);
            resources
                    .file()
                    .append(lines().word("weights")
                            .number(capacity)
                            .numbers(weights, weights.length)
                            .numbers(diagonalShares, weights.length)
                            .end());
        }
        weighed = true;
    }

    void meet(Point point) {
        obstacle = point;
    }

    /** A nonnegative point of the block, found in exact arithmetic, that the claim does not allow. */
    Optional<Point> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** A pass over the space whose every step goes to the checker. */
    Pass newPass(SearchSpace space, double threshold, SymmetricMatrix image) {
        OracleRequest request = OracleRequest.of(image)
                .withStop(stop)
                .withThreads(block.order() < LEAST_SHARED_ORDER ? 1 : resources.threads());
        Pass pass = new Pass(
                space,
                threshold,
                -Tolerances.CLEAR_WITNESS,
                Pass.UNLIMITED,
                request,
                (running, work) -> report(running));
        pass.prove(worker -> new Certifier(this, worker));
        return pass;
    }

    /** Like {@link #run}, with the checkpoint and the cluster if there are any. The block is one of this form. */
    Optional<double[]> runKept(Pass pass, Form form) {
        if (schedule.host().isNone()) {
            return run(pass.space, pass);
        }
        Stops.poll(pause);
        BlockClaim claim = new BlockClaim(form, rows, deflation, block.isStrict(), wantsText);
        KeptProof kept = new KeptProof(this, claim, pass, schedule, resources);
        LongPass.keep(pass, schedule, pause, kept);
        Optional<double[]> witness = run(pass.space, pass);
        kept.finish(pass);
        return witness;
    }

    /** Runs the pass, and returns the witness that it found in floating point, if any. */
    Optional<double[]> run(SearchSpace space, Pass pass) {
        try {
            space.search(pass, List.of());
        } catch (CancellationException e) {
            if (obstacle == null && pass.witness() == null) {
                throw e;
            }
        }
        return Optional.ofNullable(pass.witness());
    }

    /** Tries exact elimination on the whole block. */
    boolean isSemidefinite(BigInteger[] positiveImage) {
        Steps steps = newSteps();
        steps.begin(Subtree.everything(block.order()));
        return steps.semidefinite(positiveImage);
    }

    private boolean report(Pass pass) {
        if (System.nanoTime() - lastReport >= REPORT_NANOS) {
            lastReport = System.nanoTime();
            resources
                    .listener()
                    .accept(Progress.of(earlierNodes + pass.nodes(), "nodes").withFraction(pass.fraction()));
        }
        return true;
    }

    private Lines lines() {
        return resources.file().newLines();
    }
}
