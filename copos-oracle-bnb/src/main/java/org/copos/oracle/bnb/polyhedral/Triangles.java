package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The triangle inequalities that strengthen a {@link Relaxation}, with their multipliers. For a, b and c in [0, 1],
 * with twins a′ = 1 − a and so on, abc + a′b′c′ = ab + b′c′ − ac′ cannot be negative, and is linear in Y (Burer and
 * Letchford, SIAM J. Optim. 20, 2009).
 */
final class Triangles {
    /** So many are added at a time, for each row. */
    private static final int BATCH = 2;

    /** A smaller violation may be only that ADMM has not converged. */
    private static final double LEAST_VIOLATION = 5e-3;

    private static final int SWEEPS = 2;

    /** An inequality by its rows a, b and c, or by their variables, with its multiplier. */
    static final class Triangle {
        final int a;
        final int b;
        final int c;
        double weight;

        Triangle(int a, int b, int c, double weight) {
            this.a = a;
            this.b = b;
            this.c = c;
            this.weight = weight;
        }
    }

    private final MomentMatrix momentMatrix;
    private final int[] twins;
    private final boolean[][] isPair;
    private final List<Triangle> active = new ArrayList<>();

    Triangles(MomentMatrix momentMatrix, int[][] pairs) {
        this.momentMatrix = momentMatrix;
        twins = momentMatrix.twins;
        isPair = new boolean[momentMatrix.order][momentMatrix.order];
        for (int[] pair : pairs) {
            isPair[pair[0]][pair[1]] = true;
            isPair[pair[1]][pair[0]] = true;
        }
    }

    /** Adds a multiple of the sum of the inequalities, each times its multiplier, to a matrix. */
    void addTo(double[][] matrix, double factor) {
        for (Triangle triangle : active) {
            add(triangle, factor * triangle.weight, matrix);
        }
    }

    void scale(double factor) {
        active.forEach(triangle -> triangle.weight *= factor);
    }

    /** Moves the multipliers, and the state with them, towards a Y that meets every inequality: Hildreth's method. */
    void enforce(double[][] state) {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (Triangle t : active) {
                int notC = twins[t.c];
                double value = product(state, t.a, t.b) + product(state, twins[t.b], notC) - product(state, t.a, notC);
                double step = Math.max(-t.weight, -value / 3);
                if (step != 0) {
                    t.weight += step;
                    add(t, step, state);
                }
            }
        }
    }

    /** Drops the inequalities without a multiplier, and adds those that Y violates most. */
    void separate(double[][] products) {
        active.removeIf(triangle -> triangle.weight <= 0);
        Set<Long> known = new HashSet<>();
        active.forEach(triangle -> known.add(key(triangle.a, triangle.b, triangle.c)));
        int[] firsts =
                IntStream.range(1, momentMatrix.order).filter(r -> twins[r] > r).toArray();
        int[] both =
                IntStream.of(firsts).flatMap(r -> IntStream.of(r, twins[r])).toArray();
        Queue<Triangle> worst = new PriorityQueue<>(Comparator.comparingDouble(triangle -> triangle.weight));
        double least = LEAST_VIOLATION;
        for (int i = 0; i < firsts.length; i++) {
            double[] rowA = products[firsts[i]];
            for (int j = 2 * i + 2; j < both.length; j++) {
                double[] rowNotB = products[both[j ^ 1]];
                double ab = rowA[both[j]];
                for (int k = (j | 1) + 1; k < both.length; k++) {
                    double violation = rowA[both[k]] - rowNotB[both[k]] - ab;
                    if (violation > least && !known.contains(key(firsts[i], both[j], both[k ^ 1]))) {
                        worst.add(new Triangle(firsts[i], both[j], both[k ^ 1], violation));
                        least = worst.size() > BATCH * momentMatrix.order ? worst.remove().weight : least;
                    }
                }
            }
        }
        worst.forEach(triangle -> active.add(new Triangle(triangle.a, triangle.b, triangle.c, 0)));
    }

    /** Those with a multiplier, by their variables. */
    List<Triangle> snapshot() {
        int[] variables = momentMatrix.variables;
        return active.stream()
                .filter(t -> t.weight > 0)
                .map(t -> new Triangle(variables[t.a], variables[t.b], variables[t.c], t.weight))
                .toList();
    }

    /** Takes over an ancestor's. Where one variable is now 0 or 1, what is left is a product, and joins N. */
    void inherit(List<Triangle> inherited, Node node, double[][] multipliers) {
        for (Triangle t : inherited) {
            int[] variables = {t.a, t.b, t.c};
            int[] rows = IntStream.of(variables)
                    .map(i -> momentMatrix.rows[i])
                    .filter(r -> twins[r] > 0)
                    .toArray();
            if (rows.length == 3) {
                active.add(new Triangle(rows[0], rows[1], rows[2], t.weight));
            } else if (rows.length == 2) {
                boolean isZero = IntStream.of(variables)
                        .anyMatch(
                                i -> momentMatrix.rows[i] == 0 && node.region().vertex()[i] <= Tolerances.ZERO);
                addBoth(multipliers, isZero ? twins[rows[0]] : rows[0], isZero ? twins[rows[1]] : rows[1], t.weight);
            }
        }
    }

    private long key(int a, int b, int c) {
        return ((long) a * momentMatrix.order + b) * momentMatrix.order + c;
    }

    private double product(double[][] state, int r, int s) {
        return isPair[r][s] ? 0 : Math.max(0, state[r][s]);
    }

    private void add(Triangle t, double amount, double[][] matrix) {
        addBoth(matrix, t.a, t.b, amount);
        addBoth(matrix, twins[t.b], twins[t.c], amount);
        addBoth(matrix, t.a, twins[t.c], -amount);
    }

    private static void addBoth(double[][] matrix, int r, int s, double amount) {
        matrix[r][s] += amount;
        matrix[s][r] += amount;
    }
}
