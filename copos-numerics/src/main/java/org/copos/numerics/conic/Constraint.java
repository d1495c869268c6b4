package org.copos.numerics.conic;

import org.copos.api.StopSignal;

/**
 * One constraint F(x) ⪰ 0 in an {@link InteriorPoint} method, with its slack Z, which is to equal F(x), and its dual
 * variable X. The right side of the normal equations is −c plus what the constraints add.
 */
public abstract class Constraint {
    protected final int[] variables;
    final int group;

    /** The constraints of one group share their own variables with no other. A negative group is none. */
    protected Constraint(int[] variables, int group) {
        this.variables = variables;
        this.group = group;
    }

    /** The order of X. */
    protected abstract int degree();

    /** Sets X = dual · I, and Z to a multiple of I that is at least {@code slack}. */
    protected abstract void start(double[] x, double slack, double dual);

    /** Adds its part of the normal equations at x. False if rounding has taken X or Z out of the cone. */
    protected abstract boolean linearise(double[] x, NormalEquations.View normal, StopSignal stop);

    /** Adds weight · ⟨F_k, X + length · ΔX⟩ to each variable's entry. */
    protected abstract void addAdjoint(double weight, double length, double[] sums);

    /**
     * Fixes what the next direction aims at: XZ = μI, with this share of F(x) − Z removed.
     *
     * @param correction the weight of the product ΔX·ΔZ of the last direction
     */
    protected abstract void aim(double mu, double share, double correction);

    /** Sets ΔZ and ΔX for this change of x. */
    protected abstract void follow(double[] change);

    /** The longest step along ΔX, or along ΔZ, that stays in the cone. Steps above 1.2 need not be told apart. */
    protected abstract double longestStep(boolean dual);

    /** ⟨X, Z⟩ after such steps. */
    protected abstract double complementarity(double primal, double dual);

    protected abstract void move(double primal, double dual);
}
