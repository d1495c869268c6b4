package org.copos.core.internal.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleRequest;
import org.copos.check.rules.Block;
import org.copos.check.rules.Partition;
import org.copos.numerics.tree.Pass;
import org.copos.numerics.tree.SearchSpace;
import org.copos.numerics.tree.Subtree;
import org.jspecify.annotations.Nullable;

/** One attempt to have the checker accept a block. It ends with the block proved, with an obstacle, or stopped. */
final class BlockProof {
    /** A smaller search ends before a second thread has started. */
    private static final int LEAST_SHARED_ORDER = 17;

    private static final long REPORT_NANOS = 100_000_000;

    private final Block block;
    private final Resources resources;
    private final double room;
    private final StopSignal stop;
    private volatile @Nullable Point obstacle;
    private boolean weighed;
    private long lastReport = System.nanoTime();

    BlockProof(Partition partition, int[] rows, int deflation, double room, Resources resources, StopSignal stop) {
        this.resources = resources;
        this.room = room;
        this.stop = stop;
        block = partition.open(rows, deflation, stop);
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
        return new Steps(block, resources.file());
    }

    /** Gives the block its weights, unless that was done. */
    synchronized void weigh(int capacity, int[] weights, int[] diagonalShares) {
        if (!weighed && block.weigh(capacity, weights, diagonalShares)) {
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
            resources.listener().accept(Progress.of(pass.nodes(), "nodes"));
        }
        return true;
    }

    private Lines lines() {
        return resources.file().newLines();
    }
}
