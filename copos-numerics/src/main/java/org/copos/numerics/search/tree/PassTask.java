package org.copos.numerics.search.tree;

import java.util.function.BooleanSupplier;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

/** Some jobs of a {@link LongPass}, searched in another process for a slice of time. */
public final class PassTask implements Pass.Keeper {
    /** Where the cluster is short of large parts, the largest that is left is split so many times. */
    private static final int SPLITS = 12;

    private final long start = System.nanoTime();
    private final long slice;
    private final BooleanSupplier isFull;
    private int splits;
    private boolean hasPaused;

    private PassTask(long slice, boolean splitting, BooleanSupplier isFull) {
        this.slice = slice;
        this.isFull = isFull;
        splits = splitting ? SPLITS : 0;
    }

    static void write(Encoder out, Frontier jobs, long slice, boolean splitting) {
        jobs.write(out.count(slice).flag(splitting));
    }

    /**
     * Gives a new pass the task's jobs. After the search, the result starts with {@link Pass#writeResult}.
     *
     * @param isFull ends the task before its time
     */
    public static void prepare(Pass pass, byte[] task, BooleanSupplier isFull) {
        Decoder in = new Decoder(task);
        pass.setKeeper(new PassTask(in.count(), in.flag(), isFull));
        pass.setFrontier(Frontier.read(pass.space.vertices.length, in));
    }

    @Override
    public boolean wantsPause() {
        return hasPaused || System.nanoTime() - start >= slice || isFull.getAsBoolean();
    }

    @Override
    public boolean goesOn(Pass pass) {
        hasPaused = true;
        pass.splitLargest();
        return splits-- > 0 && System.nanoTime() - start < 2 * slice;
    }
}
