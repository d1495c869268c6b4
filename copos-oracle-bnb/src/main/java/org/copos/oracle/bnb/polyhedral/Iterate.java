package org.copos.oracle.bnb.polyhedral;

import java.util.List;
import org.copos.numerics.Kernels;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

/** Where a node's {@link Relaxation} ended, kept small, for its children to start from. It affects only their speed. */
final class Iterate {
    private final int[] variables;
    private final int[] rows;
    private final double[] offsets;
    private final double[] weights;

    /** Y on and above the diagonal, and N, but for its diagonal, below it. */
    private final float[][] entries;

    final List<Triangles.Triangle> triangles;
    final double penalty;
    final double corner;

    /** The multipliers are N/penalty. */
    Iterate(
            MomentMatrix momentMatrix,
            double[][] products,
            double[][] multipliers,
            List<Triangles.Triangle> triangles,
            double penalty,
            double corner) {
        this.triangles = triangles;
        variables = momentMatrix.variables;
        rows = momentMatrix.rows;
        offsets = momentMatrix.offsets;
        weights = momentMatrix.weights;
        this.penalty = penalty;
        this.corner = corner;
        entries = new float[momentMatrix.order][momentMatrix.order];
        for (int r = 0; r < momentMatrix.order; r++) {
            for (int s = 0; s < momentMatrix.order; s++) {
                entries[r][s] = (float) (s >= r ? products[r][s] : multipliers[r][s]);
            }
        }
    }

    Iterate(Decoder in) {
        variables = in.integers();
        rows = in.integers();
        offsets = in.reals();
        weights = in.reals();
        entries = in.list(Decoder::floats).toArray(float[][]::new);
        triangles = in.list(same -> new Triangles.Triangle(in.integer(), in.integer(), in.integer(), in.real()));
        penalty = in.real();
        corner = in.real();
    }

    void write(Encoder out) {
        out.integers(variables).integers(rows).reals(offsets).reals(weights);
        out.list(List.of(entries), (row, same) -> out.floats(row));
        out.list(
                triangles,
                (t, same) -> out.integer(t.a).integer(t.b).integer(t.c).real(t.weight));
        out.real(penalty).real(corner);
    }

    long bytes() {
        return 4L * entries.length * entries.length + 40L * triangles.size();
    }

    /** Writes Y and N/penalty in the terms of a descendant, whose variables are these, shifted or made constant. */
    void transfer(Node node, MomentMatrix momentMatrix, double[][] products, double[][] multipliers) {
        int size = node.lower().length;
        int[] sources = new int[momentMatrix.order];
        double[] slopes = new double[momentMatrix.order];
        double[] constants = new double[momentMatrix.order];
        constants[0] = momentMatrix.weights[0] / weights[0];
        for (int r = 1; r < momentMatrix.order; r++) {
            int i = momentMatrix.variables[r];
            boolean isNewSlack = rows[i] == 0;
            int p = rows[isNewSlack ? i % size : i];
            sources[r] = p;
            slopes[r] = momentMatrix.weights[r] / weights[p] * (isNewSlack ? -1 : 1);
            constants[r] = momentMatrix.weights[r]
                    / weights[0]
                    * ((isNewSlack ? 1 - offsets[p] : offsets[p]) - momentMatrix.offsets[r]);
        }
        for (int r = 0; r < momentMatrix.order; r++) {
            int p = sources[r];
            for (int s = 0; s <= r; s++) {
                int q = sources[s];
                products[r][s] =
                        slopes[r] * (slopes[s] * entries[Math.min(p, q)][Math.max(p, q)] + constants[s] * entries[0][p])
                                + constants[r] * (slopes[s] * entries[0][q] + constants[s] * entries[0][0]);
                products[s][r] = products[r][s];
            }
        }
        transferMultipliers(node, momentMatrix, multipliers);
    }

    private void transferMultipliers(Node node, MomentMatrix momentMatrix, double[][] multipliers) {
        int order = entries.length;
        int[] targets = new int[order];
        double[] slopes = new double[order];
        double[] constants = new double[order];
        constants[0] = weights[0] / momentMatrix.weights[0];
        for (int p = 1; p < order; p++) {
            int i = variables[p];
            int r = momentMatrix.rows[i];
            targets[p] = r;
            slopes[p] = r == 0 ? 0 : weights[p] / momentMatrix.weights[r];
            double constant =
                    node.offset(i) - offsets[p] + (r == 0 ? node.region().vertex()[i] : 0);
            constants[p] = weights[p] * constant / momentMatrix.weights[0];
        }
        double[] border = new double[momentMatrix.order];
        multipliers[0][0] = corner * constants[0] * constants[0];
        for (int p = 1; p < order; p++) {
            for (int q = 0; q < p; q++) {
                double entry = entries[p][q];
                multipliers[targets[p]][targets[q]] += entry * slopes[p] * slopes[q];
                multipliers[targets[q]][targets[p]] += entry * slopes[p] * slopes[q];
                border[targets[p]] += entry * slopes[p] * constants[q];
                border[targets[q]] += entry * slopes[q] * constants[p];
                border[0] += entry * constants[p] * constants[q];
            }
        }
        Kernels.addScaled(1, border, multipliers[0]);
        for (int r = 0; r < momentMatrix.order; r++) {
            multipliers[r][0] += border[r];
        }
    }
}
