package org.copos.core.internal.judge;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.numerics.sparse.SparseVector;

/**
 * One step of facial reduction with its certificate. In each block, D = Σ d_i A_i agrees on the block's present face
 * with BᵀWB + N, where W is positive definite and N is positive on the new pairs. So D is nonnegative there, and its
 * zeros have Bδ = 0 and δ_i δ_j = 0.
 *
 * @param parts for the blocks in which D does not vanish on the face
 */
public record ReductionStep(SparseVector direction, List<Part> parts) {
    /** The entry of N at (i, j) and at (j, i). */
    public record Pair(int i, int j, double weight) {}

    /** B and N in one block. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Part(int block, double[][] equalities, List<Pair> pairs) {
        /** The same part in the coordinates δ / units. */
        public Part inUnits(double[] units) {
            return new Part(
                    block,
                    Stream.of(equalities)
                            .map(row -> IntStream.range(0, row.length)
                                    .mapToDouble(i -> row[i] * units[i])
                                    .toArray())
                            .toArray(double[][]::new),
                    pairs.stream()
                            .map(pair -> new Pair(pair.i, pair.j, pair.weight * units[pair.i] * units[pair.j]))
                            .toList());
        }

        public int[][] indexPairs() {
            return pairs.stream().map(pair -> new int[] {pair.i, pair.j}).toArray(int[][]::new);
        }
    }

    public Optional<Part> partIn(int block) {
        // The parts are most often those of all blocks, in order.
        return block < parts.size() && parts.get(block).block == block
                ? Optional.of(parts.get(block))
                : parts.stream().filter(part -> part.block == block).findFirst();
    }

    /** The sum of steps that share no variable and no block. */
    public static ReductionStep sum(List<ReductionStep> steps) {
        TreeMap<Integer, Double> entries = new TreeMap<>();
        for (ReductionStep step : steps) {
            for (int k = 0; k < step.direction.size(); k++) {
                entries.put(step.direction.indices()[k], step.direction.values()[k]);
            }
        }
        return new ReductionStep(
                SparseVector.of(entries),
                steps.stream().flatMap(step -> step.parts.stream()).toList());
    }
}
