package org.copos.oracle.bnb;

import java.util.Arrays;
import org.copos.api.StopSignal;
import org.jspecify.annotations.Nullable;

/** Searches for the support of a minimal principal submatrix of A that is not copositive. */
final class SupportSearch {
    private static final double SINGULAR = 1e-14;

    private final double[][] matrix;
    private final double margin;
    private final StopSignal stop;
    private final Node[] path;
    private final int[] pivots;
    private final int[] kept;
    private final double[] row;
    private double @Nullable [] witness;
    private long nodes;

    private static final class Node {
        final int[] candidates;
        final double[] diagonal;
        final double[][] factor;
        final double[][] weights;
        final double[] pull;
        int size;

        Node(int depth, int capacity) {
            candidates = new int[capacity];
            diagonal = new double[capacity];
            factor = new double[depth][capacity];
            weights = new double[depth][capacity];
            pull = new double[capacity];
        }
    }

    SupportSearch(double[][] matrix, double margin, StopSignal stop) {
        this.matrix = matrix;
        this.margin = margin;
        this.stop = stop;
        path = new Node[matrix.length + 1];
        pivots = new int[matrix.length];
        kept = new int[matrix.length];
        row = new double[matrix.length];
        path[0] = new Node(0, matrix.length);
    }

    long nodes() {
        return nodes;
    }

    double @Nullable [] witness() {
        return witness;
    }

    /** Whether no such support has this vertex as its last. */
    boolean exhaust(int vertex) {
        Node root = path[0];
        root.size = vertex + 1;
        for (int i = 0; i <= vertex; i++) {
            root.candidates[i] = i;
            root.diagonal[i] = matrix[i][i];
        }
        return branch(0, vertex);
    }

    private boolean branch(int depth, int place) {
        if (++nodes % 64 == 0 && stop.isRaised()) {
            return false;
        }
        if (!pivot(depth, place)) {
            return false;
        }
        path[depth].diagonal[place] = -1;
        Node node = path[depth + 1];
        double[] fewest = node.pull;
        Arrays.fill(fewest, 0, node.size, 0);
        for (double[] weights : node.weights) {
            Kernels.addScaled(1, weights, fewest, node.size);
        }
        for (double[] weights : node.weights) {
            fewest = positives(weights, node.size) < positives(fewest, node.size) ? weights : fewest;
        }
        for (int c = 0; c < node.size; c++) {
            if (fewest[c] > 0 && !branch(depth + 1, c)) {
                return false;
            }
        }
        return true;
    }

    private static int positives(double[] entries, int size) {
        int count = 0;
        for (int c = 0; c < size; c++) {
            count += entries[c] > 0 ? 1 : 0;
        }
        return count;
    }

    private boolean pivot(int depth, int place) {
        Node node = path[depth];
        if (path[depth + 1] == null) {
            path[depth + 1] = new Node(depth + 1, matrix.length - depth);
        }
        Node child = path[depth + 1];
        pivots[depth] = node.candidates[place];
        Kernels.gather(matrix[pivots[depth]], node.candidates, row, node.size);
        for (double[] factor : node.factor) {
            Kernels.addScaled(-factor[place], factor, row, node.size);
        }
        double pivot = node.diagonal[place];
        double root = Math.sqrt(pivot);
        int size = 0;
        for (int c = 0; c < node.size; c++) {
            if (c == place || node.diagonal[c] < 0) {
                continue;
            }
            double weight = -row[c] / pivot;
            double diagonal = node.diagonal[c] + weight * row[c];
            if (diagonal > SINGULAR) {
                child.candidates[size] = node.candidates[c];
                child.diagonal[size] = diagonal;
                child.factor[depth][size] = row[c] / root;
                child.weights[depth][size] = weight;
                kept[size++] = c;
            } else if (weight > 0 && isWitness(depth, place, c, weight)) {
                return false;
            }
        }
        child.size = size;
        for (int s = 0; s < depth; s++) {
            Kernels.gather(node.factor[s], kept, child.factor[s], size);
            Kernels.gather(node.weights[s], kept, child.weights[s], size);
            Kernels.addScaled(node.weights[s][place], child.weights[depth], child.weights[s], size);
        }
        return true;
    }

    private boolean isWitness(int depth, int place, int other, double weight) {
        Node node = path[depth];
        double[] x = new double[depth + 2];
        for (int s = 0; s < depth; s++) {
            x[s] = Math.max(0, node.weights[s][other] + weight * node.weights[s][place]);
        }
        x[depth] = weight;
        x[depth + 1] = 1;
        pivots[depth + 1] = node.candidates[other];
        double value = 0;
        double sum = 0;
        for (int s = 0; s < x.length; s++) {
            sum += x[s];
            for (int r = 0; r < x.length; r++) {
                value += x[s] * x[r] * matrix[pivots[s]][pivots[r]];
            }
        }
        if (value >= margin * sum * sum) {
            return false;
        }
        witness = new double[matrix.length];
        for (int s = 0; s < x.length; s++) {
            witness[pivots[s]] = x[s];
        }
        return true;
    }
}
