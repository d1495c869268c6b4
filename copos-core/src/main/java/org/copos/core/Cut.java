package org.copos.core;

import java.util.Arrays;

/** One constraint g(·; δ) ≤ 0 with its weight in a dual solution. */
public final class Cut {
    private final int block;
    private final double[] point;
    private final double weight;

    private Cut(int block, double[] point, double weight) {
        this.block = block;
        this.point = point;
        this.weight = weight;
    }

    public static Cut of(int block, double[] point, double weight) {
        return new Cut(block, point.clone(), weight);
    }

    /** The position of its block, or family, among the problem's constraints. */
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
