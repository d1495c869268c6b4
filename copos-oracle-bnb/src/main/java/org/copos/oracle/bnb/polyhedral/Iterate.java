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
            Lifting lifting,
            double[][] products,
            double[][] multipliers,
            List<Triangles.Triangle> triangles,
            double penalty,
            double corner) {
        this.triangles = triangles;
        variables = lifting.variables;
        rows = lifting.rows;
        offsets = lifting.offsets;
        weights = lifting.weights;
        this.penalty = penalty;
        this.corner = corner;
        entries = new float[lifting.order][lifting.order];
        for (int r = 0; r < lifting.order; r++) {
            for (int s = 0; s < lifting.order; s++) {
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
    void transfer(Node node, Lifting lifting, double[][] products, double[][] multipliers) {
        int size = node.lower().length;
        int[] sources = new int[lifting.order];
        double[] slopes = new double[lifting.order];
        double[] constants = new double[lifting.order];
        constants[0] = lifting.weights[0] / weights[0];
        for (int r = 1; r < lifting.order; r++) {
            int i = lifting.variables[r];
            boolean isNewSlack = rows[i] == 0;
            int p = rows[isNewSlack ? i % size : i];
            sources[r] = p;
            slopes[r] = lifting.weights[r] / weights[p] * (isNewSlack ? -1 : 1);
            constants[r] =
                    lifting.weights[r] / weights[0] * ((isNewSlack ? 1 - offsets[p] : offsets[p]) - lifting.offsets[r]);
        }
        for (int r = 0; r < lifting.order; r++) {
            int p = sources[r];
            for (int s = 0; s <= r; s++) {
                int q = sources[s];
                products[r][s] =
                        slopes[r] * (slopes[s] * entries[Math.min(p, q)][Math.max(p, q)] + constants[s] * entries[0][p])
                                + constants[r] * (slopes[s] * entries[0][q] + constants[s] * entries[0][0]);
                products[s][r] = products[r][s];
            }
        }
        transferMultipliers(node, lifting, multipliers);
    }

    private void transferMultipliers(Node node, Lifting lifting, double[][] multipliers) {
        int order = entries.length;
        int[] targets = new int[order];
        double[] slopes = new double[order];
        double[] constants = new double[order];
        constants[0] = weights[0] / lifting.weights[0];
        for (int p = 1; p < order; p++) {
            int i = variables[p];
            int r = lifting.rows[i];
            targets[p] = r;
            slopes[p] = r == 0 ? 0 : weights[p] / lifting.weights[r];
            double constant =
                    node.offset(i) - offsets[p] + (r == 0 ? node.region().vertex()[i] : 0);
            constants[p] = weights[p] * constant / lifting.weights[0];
        }
        double[] border = new double[lifting.order];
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
        for (int r = 0; r < lifting.order; r++) {
            multipliers[r][0] += border[r];
        }
    }
}
