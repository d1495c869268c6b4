package org.copos.core.internal.matrices.exact;

import java.util.Arrays;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

/** The weights of a block, which the colourings in all its parts rely on, whichever process made them. */
final class Weighing {
    private final int capacity;
    private final int[] weights;
    private final int[] diagonalShares;

    Weighing(int capacity, int[] weights, int[] diagonalShares) {
        this.capacity = capacity;
        this.weights = weights;
        this.diagonalShares = diagonalShares;
    }

    /** Writes the weights of a block, if it has any. */
    static void write(Encoder out, BlockProof proof) {
        out.list(
                proof.weighing().stream().toList(),
                (own, same) -> out.integer(own.capacity).integers(own.weights).integers(own.diagonalShares));
    }

    /** Gives a block the weights that were written. It must have no others. */
    static void read(Decoder in, BlockProof proof) {
        for (Weighing given : in.list(same -> new Weighing(in.integer(), in.integers(), in.integers()))) {
            proof.weigh(given.capacity, given.weights, given.diagonalShares);
            if (proof.weighing().filter(given::isSame).isEmpty()) {
                throw new IllegalStateException("two processes weigh a block differently");
            }
        }
    }

    private boolean isSame(Weighing other) {
        return capacity == other.capacity
                && Arrays.equals(weights, other.weights)
                && Arrays.equals(diagonalShares, other.diagonalShares);
    }
}
