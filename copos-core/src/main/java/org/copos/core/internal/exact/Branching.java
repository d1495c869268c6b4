package org.copos.core.internal.exact;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.copos.api.StopSignal;

/**
 * Chooses the candidates of one node to branch on. Let B be the Schur complement and R the candidates that complete a
 * critical support. Some y &gt; 0 on R has B_RR y ≤ 0 and a positive extension to the pivots. Every rule follows from
 * that.
 */
final class Branching {
    /** Far more than the rounding in the few operations that lead to each comparison. */
    private static final double SAFETY = 1 + 1e-9;

    private static final double CONFLICT = -1;

    private final Enclosure node;
    private final StopSignal stop;
    private final int depth;
    /** An upper bound on max(0, −B_ij/√(B_ii B_jj)), or CONFLICT if R cannot hold both. */
    private final double[][] pull;

    private final double[] weights;
    private int[] alive;

    Branching(Enclosure node, boolean[][] apart, StopSignal stop) {
        this.node = node;
        this.stop = stop;
        depth = node.depth();
        int size = node.candidates.length;
        alive = new int[size];
        Arrays.setAll(alive, i -> i);
        weights = new double[size];
        pull = new double[size][size];
        double[] most = new double[size];
        double[] least = new double[size];
        for (int i = 0; i < size; i++) {
            most[i] = 1 / Math.sqrt(Math.max(0, node.lower(depth + i, i)));
            least[i] = 1 / Math.sqrt(node.upper(depth + i, i));
            for (int j = 0; j < i; j++) {
                pull[i][j] = apart[node.candidates[i]][node.candidates[j]]
                        ? CONFLICT
                        : pullBetween(i, j, least[i] * least[j], most[i] * most[j]);
                pull[j][i] = pull[i][j];
            }
        }
    }

    private double pullBetween(int i, int j, double leastScale, double mostScale) {
        double lower = node.lower(depth + i, j);
        if (lower >= 0) {
            return lower * leastScale > SAFETY ? CONFLICT : 0;
        }
        // An indefinite pair can only be the whole of R.
        if (-node.upper(depth + i, j) * leastScale > SAFETY && !node.mayExtendAfter(node.ratios(i, new int[] {j}), 0)) {
            return CONFLICT;
        }
        double bound = -lower * mostScale;
        return bound < 1e100 ? Math.max(bound, Double.MIN_NORMAL) : 1e100;
    }

    /** A candidate to pivot on, which counts as deleted from then on, or −1 if no critical support is left. */
    int next() {
        dropIdle();
        int[] fewest = leftByColouring();
        for (int row = 0; row < depth && fewest.length > 0; row++) {
            int[] feeding = feeding(row);
            fewest = feeding.length < fewest.length ? feeding : fewest;
        }
        if (fewest.length == 0 || isConvex(false) || isConvex(true)) {
            return -1;
        }
        // The candidates are in order of weight.
        int chosen = fewest[fewest.length - 1];
        alive = select(i -> i != chosen);
        return chosen;
    }

    /** The remaining candidates that may stand in R beside this one. */
    int[] companions(int chosen) {
        return select(i -> pull[chosen][i] != CONFLICT);
    }

    /** Each row of B_RR has a negative entry. With m the largest pull in row i, y_i ≤ m/(1 + m) · Σ y. */
    private void dropIdle() {
        int before;
        do {
            before = alive.length;
            for (int i : alive) {
                double most = 0;
                for (int j : alive) {
                    most = pull[i][j] > most ? pull[i][j] : most;
                }
                weights[i] = most / (1 + most);
            }
            alive = select(i -> weights[i] > 0);
        } while (alive.length < before);
        // Insertion, because the order changes little from one call to the next.
        for (int k = 1; k < alive.length; k++) {
            int moved = alive[k];
            int place = k;
            for (; place > 0 && weights[alive[place - 1]] > weights[moved]; place--) {
                alive[place] = alive[place - 1];
            }
            alive[place] = moved;
        }
    }

    /** The weights in R add up to at least 1, and R takes at most one from a class of mutual conflicts. */
    private int[] leftByColouring() {
        int[] latest = new int[alive.length];
        int[] earlier = new int[weights.length];
        int[] left = new int[alive.length];
        int classes = 0;
        int count = 0;
        double total = 0;
        for (int i : alive) {
            int colour = classes - 1;
            while (colour >= 0 && !conflictsWithAll(i, latest[colour], earlier)) {
                colour--;
            }
            double raised = total + weights[i] - (colour < 0 ? 0 : weights[latest[colour]]);
            if (raised * SAFETY >= 1) {
                left[count++] = i;
            } else {
                total = raised;
                earlier[i] = colour < 0 ? -1 : latest[colour];
                latest[colour < 0 ? classes++ : colour] = i;
            }
        }
        return Arrays.copyOf(left, count);
    }

    private boolean conflictsWithAll(int i, int first, int[] earlier) {
        int member = first;
        while (member >= 0 && pull[i][member] == CONFLICT) {
            member = earlier[member];
        }
        return member < 0;
    }

    /** The candidates that may make this pivot's entry positive. R holds one of them. */
    private int[] feeding(int row) {
        return select(i -> !(node.lower(row, i) >= 0));
    }

    /** Whether a positive definite matrix lies below B, entry by entry, so that yᵀBy &gt; 0. */
    private boolean isConvex(boolean keepPositive) {
        int last = alive.length - 1;
        return Definiteness.isProved(
                alive.length,
                (i, j) -> {
                    double entry = node.lower(depth + alive[last - i], alive[last - j]);
                    return keepPositive || i == j ? entry : Math.min(entry, 0);
                },
                stop);
    }

    private int[] select(IntPredicate test) {
        int[] chosen = new int[alive.length];
        int count = 0;
        for (int i : alive) {
            if (test.test(i)) {
                chosen[count++] = i;
            }
        }
        return Arrays.copyOf(chosen, count);
    }
}
