package org.copos.core;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One constraint g(·; δ) ≤ 0 with its weight in a dual solution. */
public final class Cut {
    /** The {@link #block} of a tangent of the objective. */
    public static final int OBJECTIVE = -1;

    private final double @Nullable [] at;
    private final int block;
    private final double[] point;
    private final double weight;

    private Cut(int block, double[] point, double weight, double @Nullable [] at) {
        this.at = at;
        this.block = block;
        this.point = point;
        this.weight = weight;
    }

    public static Cut of(int block, double[] point, double weight) {
        return new Cut(block, point.clone(), weight, null);
    }

    /** This constraint, replaced by its tangent at a point. */
    public Cut tangentAt(double[] x) {
        return new Cut(block, point, weight, x.clone());
    }

    /** For cutting planes on a general problem, the x at which the tangent touches. */
    public Optional<double[]> at() {
        return Optional.ofNullable(at).map(double[]::clone);
    }

    /** The position of its block, or family, among the problem's constraints, or {@link #OBJECTIVE}. */
    public int block() {
        return block;
    }

    /** δ. */
    public double[] point() {
        return point.clone();
    }

    public double weight() {
        return weight;
    }

    @Override
    public String toString() {
        return weight + " × " + Arrays.toString(point) + " in block " + block;
    }
}
