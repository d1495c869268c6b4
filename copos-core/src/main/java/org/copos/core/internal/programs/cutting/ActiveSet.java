package org.copos.core.internal.programs.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;

/** Inequalities with independent normals, and the factorisation N = QR of those, updated as they come and go. */
final class ActiveSet {
    private final int dimension;
    private final List<Inequality> members = new ArrayList<>();
    /** The orthonormal columns of Q. */
    private final List<double[]> basis = new ArrayList<>();
    /** The columns of R, each down to its diagonal entry at least. */
    private final List<double[]> triangle = new ArrayList<>();

    /** A vector as Q·along + across, with across orthogonal to every member's normal. */
    @SuppressWarnings("ArrayRecordComponent")
    record Split(double[] along, double[] across) {}

    ActiveSet(int dimension) {
        this.dimension = dimension;
    }

    ActiveSet copy() {
        ActiveSet copy = new ActiveSet(dimension);
        copy.members.addAll(members);
        basis.forEach(column -> copy.basis.add(column.clone()));
        triangle.forEach(column -> copy.triangle.add(column.clone()));
        return copy;
    }

    int size() {
        return members.size();
    }

    List<Inequality> members() {
        return members;
    }

    /** Gram–Schmidt, twice where the first pass cancelled much and may have left rounding behind. */
    Split split(double[] vector) {
        double[] along = new double[size() + 1];
        double[] across = vector.clone();
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < size(); k++) {
                double share = Vectors.dot(basis.get(k), across);
                along[k] += share;
                Kernels.addScaled(-share, basis.get(k), across, dimension);
            }
            if (size() == dimension) {
                Arrays.fill(across, 0);
                break;
            } else if (Vectors.norm(across) > 0.5 * Vectors.norm(vector)) {
                break;
            }
        }
        return new Split(along, across);
    }

    /** Adds an inequality, given the split of its normal. */
    void add(Inequality inequality, Split split) {
        double height = Vectors.norm(split.across);
        double[] column = Arrays.copyOf(split.along, size() + 1);
        column[size()] = height;
        basis.add(Vectors.scaled(1 / height, split.across));
        triangle.add(column);
        members.add(inequality);
    }

    /** Removes a member by plane rotations, and keeps a split up to date. */
    void remove(int position, Split split) {
        members.remove(position);
        triangle.remove(position);
        int size = size();
        for (int k = position; k < size; k++) {
            double[] pivot = triangle.get(k);
            double radius = Math.sqrt(pivot[k] * pivot[k] + pivot[k + 1] * pivot[k + 1]);
            double cosine = pivot[k] / radius;
            double sine = pivot[k + 1] / radius;
            for (int j = k; j < size; j++) {
                rotateEntries(triangle.get(j), k, cosine, sine);
            }
            rotateEntries(split.along, k, cosine, sine);
            Kernels.rotate(cosine, sine, basis.get(k), basis.get(k + 1), dimension);
        }
        Kernels.addScaled(split.along[size], basis.remove(size), split.across, dimension);
    }

    /** R⁻¹·along: the weights with which the members' normals add up to Q·along. */
    double[] weights(double[] along) {
        double[] weights = Arrays.copyOf(along, size());
        for (int k = size() - 1; k >= 0; k--) {
            double[] column = triangle.get(k);
            weights[k] /= column[k];
            Kernels.addScaled(-weights[k], column, weights, k);
        }
        return weights;
    }

    /** Moves y the shortest way to where every member holds with equality, and returns the move in the basis Q. */
    double[] meet(double[] y) {
        double[] move = new double[size()];
        for (int k = 0; k < size(); k++) {
            double[] column = triangle.get(k);
            double rest = members.get(k).shortfall(y);
            for (int j = 0; j < k; j++) {
                rest -= column[j] * move[j];
            }
            move[k] = rest / column[k];
        }
        for (int k = 0; k < size(); k++) {
            Kernels.addScaled(move[k], basis.get(k), y, dimension);
        }
        return move;
    }

    /**
     * Positive weights with which the members' normals come close to the target. Members whose weight is at most
     * {@code negligible} times the largest are left out, and the rest are fitted again.
     */
    Map<Inequality, Double> express(double[] target, double negligible) {
        ActiveSet kept = copy();
        while (true) {
            double[] weights = new double[kept.size()];
            Split split = kept.split(target);
            for (int refinement = 0; refinement < 2; refinement++) {
                weights = Vectors.plus(weights, 1, kept.weights(split.along));
                double[] residual = target.clone();
                for (int k = 0; k < weights.length; k++) {
                    kept.members.get(k).normal.addTo(residual, -weights[k]);
                }
                split = kept.split(residual);
            }
            double least = negligible * Arrays.stream(weights).reduce(0, Math::max);
            for (int k = weights.length - 1; k >= 0; k--) {
                if (!(weights[k] > least)) {
                    kept.remove(k, split);
                }
            }
            if (kept.size() == weights.length) {
                return kept.weighted(weights);
            }
        }
    }

    /** The members with these weights, in order. */
    Map<Inequality, Double> weighted(double[] weights) {
        Map<Inequality, Double> weighted = new LinkedHashMap<>();
        for (int k = 0; k < size(); k++) {
            weighted.put(members.get(k), weights[k]);
        }
        return weighted;
    }

    private static void rotateEntries(double[] vector, int k, double cosine, double sine) {
        double upper = vector[k];
        vector[k] = cosine * upper + sine * vector[k + 1];
        vector[k + 1] = cosine * vector[k + 1] - sine * upper;
    }
}
