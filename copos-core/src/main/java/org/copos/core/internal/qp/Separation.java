package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/** Finds the names of the {@link Cuts} that a matrix Y violates most. */
final class Separation {
    /** So many cuts of each kind are added at a time, for each row of Y. */
    private static final int BATCH = 8;

    /** The searches for a clique of each size, for each row of Y. */
    private static final int TRIALS = 4;

    private static final double LEAST_OF_ROW = 1e-9;
    private static final double LEAST_OF_CLIQUE = 1e-3;

    /** Larger cliques pay only once few triangles are violated by more. */
    private static final double SMALL_VIOLATION = 0.2;

    /** A longer row is not multiplied by its own other side, as that cut would be dense. */
    private static final int LONGEST_SQUARED = 12;

    /** The multiplications allowed for the products of rows and bounds. The other rows wait for another round. */
    private static final double WORK_ON_PRODUCTS = 3e7;

    private record Found(List<Integer> name, double violation) {}

    private final Cuts cuts;
    private final double[][] y;
    private final RandomGenerator random;
    private final StopSignal stop;
    private final Set<List<Integer>> known = new HashSet<>();
    private final Queue<Found> worst = new PriorityQueue<>(Comparator.comparingDouble(Found::violation));
    private final List<List<Integer>> names = new ArrayList<>();
    private double least;

    private Separation(Cuts cuts, double[][] y, RandomGenerator random, StopSignal stop) {
        this.cuts = cuts;
        this.y = y;
        this.random = random;
        this.stop = stop;
    }

    /** None of them is active already. */
    static List<List<Integer>> of(
            Cuts cuts, List<Cuts.Cut> active, double[][] y, RandomGenerator random, StopSignal stop) {
        Separation separation = new Separation(cuts, y, random, stop);
        active.forEach(cut -> separation.known.add(cut.name));
        separation.collect(LEAST_OF_ROW, separation::findProducts);
        separation.collect(LEAST_OF_ROW, separation::findSplits);
        separation.collect(LEAST_OF_CLIQUE, separation::findTriangles);
        if (separation.least < SMALL_VIOLATION && cuts.order > 7) {
            separation.collect(LEAST_OF_CLIQUE, () -> separation.findCliques(5));
            separation.collect(LEAST_OF_CLIQUE, () -> separation.findCliques(7));
        }
        return separation.names;
    }

    private void collect(double leastViolation, Runnable finder) {
        least = leastViolation;
        finder.run();
        worst.forEach(found -> names.add(found.name));
        worst.clear();
    }

    private void offer(List<Integer> name, double violation) {
        if (violation > least && known.add(name)) {
            worst.add(new Found(name, violation));
            least = worst.size() > BATCH * cuts.order ? worst.remove().violation : least;
        }
    }

    /** A row that is violated comes alone, and one that holds in its products with the bounds. */
    private void findProducts() {
        double[] image = new double[cuts.order];
        double work = 0;
        int first = random.nextInt(cuts.binding.length + 1);
        for (int i = 0; i < cuts.binding.length; i++) {
            int factor = cuts.binding[(first + i) % cuts.binding.length];
            SparseVector slack = cuts.slacks[factor];
            double norm = slack.norm();
            double value = slack.dot(y[0]);
            if (-value > least * norm) {
                offer(List.of(~factor, 0), -value / norm);
            }
            work += slack.size() * cuts.order;
            if (work > WORK_ON_PRODUCTS) {
                continue;
            }
            Arrays.fill(image, 0);
            for (int k = 0; k < slack.size(); k++) {
                Kernels.addScaled(slack.values()[k], y[slack.indices()[k]], image);
            }
            if (slack.size() <= LONGEST_SQUARED) {
                SparseVector other = cuts.slacks[factor ^ 1];
                offer(List.of(~(factor & ~1), ~(factor | 1)), -4 * other.dot(image) / norm / other.norm());
            }
            for (int r = 1; r < cuts.order; r++) {
                double violation = (Math.abs(image[r]) - Math.abs(value)) / norm / 2;
                if (violation > least) {
                    offer(List.of(~factor, cuts.literal(r, -image[r])), violation);
                }
            }
        }
    }

    private void findSplits() {
        IntStream.range(1, cuts.order).filter(cuts::isWideWhole).forEach(r -> {
            int j = cuts.variables[r];
            double mean = cuts.centre[j] + cuts.radius[j] * y[0][r];
            double fraction = mean - Math.floor(mean);
            double variance = y[r][r] - y[0][r] * y[0][r];
            offer(
                    List.of(j, (int) Math.floor(mean), 0, 0),
                    fraction * (1 - fraction) / Math.pow(cuts.radius[j], 2) - variance);
        });
    }

    private void findTriangles() {
        for (int a = 0; a < cuts.order && !stop.isRaised(); a++) {
            double[] rowA = y[a];
            for (int b = a + 1; b < cuts.order; b++) {
                double[] rowB = y[b];
                double ab = rowA[b];
                for (int c = b + 1; c < cuts.order; c++) {
                    double alike = Math.abs(rowA[c] + rowB[c]) - ab - 1;
                    double unlike = Math.abs(rowA[c] - rowB[c]) + ab - 1;
                    if (alike > least || unlike > least) {
                        int sign = alike > unlike ? 1 : -1;
                        int third = cuts.literal(c, -(rowA[c] + sign * rowB[c]));
                        offer(List.of(cuts.literal(a, 1), cuts.literal(b, sign), third), Math.max(alike, unlike));
                    }
                }
            }
        }
    }

    /** From random literals, replaces each in turn by the best one, until none changes. */
    private void findCliques(int size) {
        int[] members = new int[size];
        double[] signs = new double[cuts.order];
        double[] field = new double[cuts.order];
        for (int trial = 0; trial < TRIALS * cuts.order && !stop.isRaised(); trial++) {
            Arrays.fill(signs, 0);
            Arrays.fill(field, 0);
            double sum = 0;
            for (int step = 0, unchanged = 0; unchanged < size && step < 6 * size; step++) {
                int old = step < size ? -1 : members[step % size];
                if (old >= 0) {
                    Kernels.addScaled(-signs[old], y[old], field);
                    sum -= signs[old] * field[old];
                    signs[old] = 0;
                }
                int r = step < 3 ? random.nextInt(cuts.order) : -1;
                r = r >= 0 && signs[r] == 0 ? r : strongest(field, signs);
                members[step % size] = r;
                signs[r] = field[r] > 0 ? -1 : 1;
                sum += signs[r] * field[r];
                Kernels.addScaled(signs[r], y[r], field);
                unchanged = r == old ? unchanged + 1 : 0;
            }
            double violation = (1 - size) / 2.0 - sum;
            if (violation > least) {
                Arrays.sort(members);
                offer(
                        IntStream.of(members)
                                .mapToObj(r -> cuts.literal(r, signs[r] * signs[members[0]]))
                                .toList(),
                        violation);
            }
        }
    }

    private static int strongest(double[] field, double[] signs) {
        int best = 0;
        double largest = -1;
        for (int r = 0; r < field.length; r++) {
            if (Math.abs(field[r]) > largest && signs[r] == 0) {
                largest = Math.abs(field[r]);
                best = r;
            }
        }
        return best;
    }
}
