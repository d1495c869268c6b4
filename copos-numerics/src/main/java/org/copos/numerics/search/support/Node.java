package org.copos.numerics.search.support;

import java.util.Arrays;
import org.copos.numerics.Kernels;
import org.copos.numerics.search.tree.Subtree;

/**
 * A node of the support search in A = Q − tE: chosen vertices S with A_SS positive definite, and the candidates C that
 * keep it so. It holds the diagonal of the Schur complement B on C, the Cholesky rows L⁻¹A_SC, and W = −A_SS⁻¹A_SC.
 * B itself is never formed, so a step costs |S|·|C|.
 */
public final class Node {
    private static final double DELETED = -1;

    /** The branching vertex has a positive pull, which already weighs its row, so its own multiplier starts small. */
    private static final double NEW_MULTIPLIER = 0.125;

    /** What accounts for the candidates that are left when the branches have been taken. */
    enum Closing {
        SIGNS,
        COLOURING,
        SHARED,
        EXACT_ARITHMETIC
    }

    Closing closing = Closing.SIGNS;

    /** The μ of the {@link SignRule}. */
    final double[] multipliers;

    /** The classes of the {@link ColouringRule} and their shares, kept only for a proof. */
    int[][] classes = {};

    int[] shares = {};

    /** A pivot up to this counts as zero. */
    private final double singular;

    /** The size of S. */
    public int depth;

    /** The number of places in use in each array that has one for a candidate. */
    public int size;

    public final int[] candidates;
    public final double[] diagonal;

    /** The rows of W. */
    public double[][] weights = {};

    /** The places to branch on, in order, and how many of them have been taken. */
    public final int[] branches;

    public int branchCount;
    public int branchesTaken;

    private double[][] factor = {};

    /** Each candidate's place in the parent. */
    private final int[] origins;

    public Node(int capacity, boolean proving) {
        singular = proving ? Tolerances.SINGULAR_IN_PROOF : Tolerances.SINGULAR;
        multipliers = new double[capacity];
        candidates = new int[capacity];
        diagonal = new double[capacity];
        branches = new int[capacity];
        origins = new int[capacity];
    }

    /** Becomes a node with nothing chosen, whose candidates are all vertices of the subtree, the chosen first. */
    public void reset(Subtree subtree, Face face, double threshold) {
        depth = 0;
        size = subtree.chosen.length + subtree.candidates.length;
        System.arraycopy(subtree.chosen, 0, candidates, 0, subtree.chosen.length);
        System.arraycopy(subtree.candidates, 0, candidates, subtree.chosen.length, subtree.candidates.length);
        for (int c = 0; c < size; c++) {
            diagonal[c] = face.diagonal(candidates[c]) - threshold;
        }
    }

    /** Writes the row of B at a place, given that candidate's row of Q. */
    public void schurRow(int place, double[] matrixRow, double threshold, double[] row) {
        for (int c = 0; c < size; c++) {
            row[c] = matrixRow[candidates[c]] - threshold;
        }
        for (int s = 0; s < depth; s++) {
            Kernels.addScaled(-factor[s][place], factor[s], row, size);
        }
    }

    /**
     * Becomes the parent's child in which the candidate at {@code place} is chosen, and deletes it from the parent.
     * The Cholesky rows are left for {@link #completeFactor}, as a leaf never needs them.
     *
     * @param row the parent's {@link #schurRow}
     * @param suspects receives the parent's places of the candidates that drop out but may complete a witness
     * @return the number of suspects
     */
    public int descendFrom(Node parent, int place, double[] row, int[] suspects) {
        int last = parent.depth;
        depth = last + 1;
        reserveRows();
        double inverse = 1 / parent.diagonal[place];
        double inverseRoot = Math.sqrt(inverse);
        parent.delete(place);
        int kept = 0;
        int suspectCount = 0;
        double[] parentDiagonal = parent.diagonal;
        // Every candidate is written and only survivors are counted, since a branch here is unpredictable.
        // So is each half of the test for a suspect, and sign bits make one rare branch of the two.
        for (int c = 0; c < parent.size; c++) {
            double pivot = parentDiagonal[c] - row[c] * row[c] * inverse;
            diagonal[kept] = pivot;
            origins[kept] = c;
            long survives = Double.doubleToRawLongBits(singular - pivot);
            kept += (int) (survives >>> 63);
            if ((Double.doubleToRawLongBits(row[c]) & ~survives) < 0 && row[c] < 0 && parentDiagonal[c] != DELETED) {
                suspects[suspectCount++] = c;
            }
        }
        size = kept;
        System.arraycopy(parent.multipliers, 0, multipliers, 0, last);
        multipliers[last] = last == 0 ? 1 : NEW_MULTIPLIER;
        double[] newFactor = factor[last];
        double[] newWeights = weights[last];
        for (int c = 0; c < kept; c++) {
            candidates[c] = parent.candidates[origins[c]];
            newFactor[c] = row[origins[c]] * inverseRoot;
            newWeights[c] = -row[origins[c]] * inverse;
        }
        for (int s = 0; s < last; s++) {
            double[] from = parent.weights[s];
            double[] to = weights[s];
            double carried = from[place];
            for (int c = 0; c < kept; c++) {
                to[c] = from[origins[c]] + carried * newWeights[c];
            }
        }
        return suspectCount;
    }

    public void completeFactor(Node parent) {
        for (int s = 0; s < parent.depth; s++) {
            Kernels.gather(parent.factor[s], origins, factor[s], size);
        }
    }

    public void delete(int place) {
        diagonal[place] = DELETED;
    }

    /** What is left of this node, given the list that starts with its chosen vertices. */
    public Subtree remainder(int[] chosen) {
        int[] left = new int[size];
        int count = 0;
        for (int c = 0; c < size; c++) {
            if (diagonal[c] != DELETED) {
                left[count++] = candidates[c];
            }
        }
        return new Subtree(Arrays.copyOf(chosen, depth), Arrays.copyOf(left, count), null);
    }

    private void reserveRows() {
        int had = weights.length;
        if (had < depth) {
            weights = Arrays.copyOf(weights, depth);
            factor = Arrays.copyOf(factor, depth);
            for (int s = had; s < depth; s++) {
                weights[s] = new double[candidates.length];
                factor[s] = new double[candidates.length];
            }
        }
    }
}
