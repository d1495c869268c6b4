package org.copos.api.problem;

import java.util.Set;
import org.copos.api.InvalidInputException;

/**
 * A program in which some blocks are completely positive: A0 + Σ x_i A_i = BBᵀ, with the columns of B in the block's
 * cone.
 *
 * @param data the cost, blocks, linear constraints and set. Solved as it stands, it is only a relaxation
 * @param completelyPositive the positions of those blocks, counted from 0
 */
public record ConicProgram(CopositiveProgram data, Set<Integer> completelyPositive) {
    public ConicProgram {
        completelyPositive = Set.copyOf(completelyPositive);
        for (int block : completelyPositive) {
            if (block < 0 || block >= data.constraints().size()) {
                throw new InvalidInputException("the program has no block " + block + " to be completely positive");
            }
        }
    }

    /** Whether a block is neither completely positive nor semidefinite. */
    public boolean isCopositive(int block) {
        return !completelyPositive.contains(block)
                && !data.constraints().get(block).cone().isWholeSpace();
    }
}
