package org.copos.numerics.search.tree;

import java.util.function.BooleanSupplier;
import org.copos.numerics.search.resume.ClusterRounds.Limits;
import org.copos.numerics.search.resume.Decoder;

/** Some jobs of a {@link LongPass}, searched in another process for a slice of time. */
public final class PassTask implements Pass.Keeper {
    /** Where the cluster is short of large parts, the largest that is left is split so many times. */
    private static final int SPLITS = 12;

    private final long start = System.nanoTime();
    private final Pass pass;
    private final long slice;
    private final BooleanSupplier isFull;
    private int splits;
    private boolean hasPaused;

    private PassTask(Pass pass, Limits limits, BooleanSupplier isFull) {
        this.pass = pass;
        this.isFull = isFull;
        slice = limits.nanos();
        splits = limits.splits() ? SPLITS : 0;
    }

    /**
     * Gives a new pass the task's jobs. After the search, the result starts with {@link Pass#writeResult}.
     *
     * @param isFull ends the task before its time
     */
    public static void prepare(Pass pass, byte[] task, BooleanSupplier isFull) {
        Decoder in = new Decoder(task);
        Limits limits = Limits.read(in);
        pass.setKeeper(new PassTask(pass, limits, isFull));
        pass.setTask(Frontier.read(pass.space.vertices.length, in), limits.room());
    }

    @Override
    public boolean wantsPause() {
        return hasPaused || System.nanoTime() - start >= slice || isFull.getAsBoolean();
    }

    @Override
    public boolean goesOn() {
        hasPaused = true;
        pass.splitLargest();
        return splits-- > 0 && System.nanoTime() - start < 2 * slice;
    }
}
