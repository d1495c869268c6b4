package org.copos.io.generate;

/**
 * The ways to write the copositive dual of a quadratic program over Ax = b, x ≥ 0 with some x_j binary. Each is a
 * program in z = (1, x), whose optimum is minus the original minimum. It need not be attained.
 */
public enum BurerForm {
    /** As Burer states it: a multiplier for z₀², for each z₀ aᵀx = b and (aᵀx)² = b², and for each x_j² = z₀ x_j. */
    PUBLISHED,
    /** The same, with z₀ (aᵀx − b z₀) = 0 and (aᵀx − b z₀)² = 0 for each row. */
    SQUARES,
    /** One multiplier for z₀², and one for the sum of all (aᵀx − b z₀)² and of each binary times its slack. */
    PENALTY
}
