package org.copos.core.internal.qp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/**
 * Finds good points, with no claim about them. A move changes a whole number by 1, or takes another variable to its
 * other bound. Rows may be violated at a price. Each row's share of it rises while that row is violated, and the whole
 * falls while all rows hold.
 */
final class TabuSearch {
    private static final double PRICE_CHANGE = 1.03;
    private static final double WEIGHT_CHANGE = 0.005;

    /** A variable that has moved stays for a random number of moves, whose limit is drawn from this range. */
    private static final int TENURE = 12;

    /** After so many moves for each variable with no gain, the search is shaken. */
    private static final long PATIENCE = 5;

    private final Model model;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final List<Model.Row> rows;

    /** For each variable, the rows that it is in. */
    private final int[][] columns;

    /** One over each row's mean entry. */
    private final double[] scales;

    /** A row's violation counts so many times. That grows while it is violated. */
    private final double[] weights;

    /** About how much a move changes the cost. */
    private final double typical;

    private final BitSet violated = new BitSet();
    private final double[] diagonal;
    private final double[] x;
    private final double[] gradient;
    private final double[] values;

    /** Move 2j lowers variable j and move 2j + 1 raises it, by this much; 0 if it cannot. */
    private final double[] moves;

    /** What each move would add to the violation. */
    private final double[] harms;

    private double cost;
    private long work;

    TabuSearch(Incumbent incumbent, long seed) {
        this.incumbent = incumbent;
        model = incumbent.model;
        random = new SplittableRandom(seed);
        rows = model.distinctRows();
        int size = model.variables;
        int[] counts = new int[size];
        rows.forEach(row -> Arrays.stream(row.a().indices()).forEach(j -> counts[j]++));
        columns = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        scales = new double[rows.size()];
        for (int i = 0; i < scales.length; i++) {
            SparseVector a = rows.get(i).a();
            scales[i] = Math.sqrt(a.size()) / a.norm();
            for (int j : a.indices()) {
                columns[j][--counts[j]] = i;
            }
        }
        diagonal = new double[size];
        Arrays.setAll(diagonal, j -> model.quadratic[j].get(j));
        typical = IntStream.range(0, size)
                        .mapToDouble(j ->
                                Math.abs(model.linear[j]) + 2 * model.quadratic[j].norm() + Double.MIN_NORMAL / 1e-9)
                        .sum()
                / size;
        weights = new double[scales.length];
        x = new double[size];
        gradient = new double[size];
        values = new double[scales.length];
        moves = new double[2 * size];
        harms = new double[2 * size];
    }

    /** Searches from near a point, for about so many operations, and offers the best feasible point that it meets. */
    void search(double[] start, double allowedWork) {
        begin(start);
        long[] freeAt = new long[x.length];
        double[] best = x.clone();
        double least = violated.isEmpty() ? cost : Double.POSITIVE_INFINITY;
        double price = typical;
        long gainedAt = 0;
        int tenure = TENURE;
        for (long step = 0; work < allowedWork && !incumbent.stop.isRaised(); step++) {
            int chosen = -1;
            double lowest = Double.POSITIVE_INFINITY;
            boolean isShaken = step - gainedAt > PATIENCE * x.length;
            int first = random.nextInt(moves.length);
            for (int k = 0; k < moves.length && !(isShaken && chosen >= 0); k++) {
                int move = k + first < moves.length ? k + first : k + first - moves.length;
                if (moves[move] != 0) {
                    double change = change(move);
                    boolean isRecord =
                            violated.isEmpty() && harms[move] < 1e-9 && cost + change < least - 1e-9 * typical;
                    if (change + price * harms[move] < lowest && (freeAt[move / 2] <= step || isRecord)) {
                        lowest = change + price * harms[move];
                        chosen = move;
                    }
                }
            }
            work += moves.length;
            if (chosen >= 0) {
                take(chosen);
                freeAt[chosen / 2] = step + 2 + random.nextInt(tenure);
            }
            price = Math.max(1e-6 * typical, violated.isEmpty() ? price / PRICE_CHANGE : price);
            for (int i = violated.nextSetBit(0); i >= 0; i = violated.nextSetBit(i + 1)) {
                count(i, -1);
                weights[i] += WEIGHT_CHANGE * scales[i] * typical / price;
                count(i, 1);
            }
            if (price <= 1e-6 * typical) {
                // The weights have grown as the price fell, and rounding has gathered in the harms.
                Kernels.scale(1e-6, weights, weights.length);
                price = typical;
                recount();
            }
            if (violated.isEmpty() && cost < least - 1e-9 * typical) {
                least = cost;
                best = x.clone();
                gainedAt = step;
            } else if (isShaken && random.nextInt(1 + x.length / (rows.isEmpty() ? 2 : 16)) == 0) {
                gainedAt = step;
                tenure = 2 + random.nextInt(TENURE + x.length / 20);
            }
        }
        if (least < incumbent.cost().high() - 1e-9 * typical) {
            incumbent.offer(best);
            incumbent.improve(best);
        }
    }

    private void begin(double[] start) {
        Box box = model.box;
        double[] inside = box.nearest(start);
        for (int j = 0; j < x.length; j++) {
            double end = inside[j] - box.lower()[j] < box.width(j) / 2 ? box.lower()[j] : box.upper()[j];
            x[j] = model.whole.get(j) ? Math.rint(inside[j]) : Double.isFinite(box.width(j)) ? end : inside[j];
            setMoves(j);
        }
        Arrays.setAll(gradient, j -> 2 * model.quadratic[j].dot(x) + model.linear[j]);
        cost = model.cost(WideVector.of(x)).high();
        System.arraycopy(scales, 0, weights, 0, scales.length);
        work = 0;
        recount();
    }

    private void recount() {
        Arrays.fill(harms, 0);
        for (int i = 0; i < values.length; i++) {
            values[i] = rows.get(i).a().dot(x);
            count(i, 1);
        }
    }

    private void setMoves(int j) {
        double length = model.whole.get(j) ? 1 : Double.isFinite(model.box.width(j)) ? model.box.width(j) : 0;
        moves[2 * j] = x[j] > model.box.lower()[j] ? -length : 0;
        moves[2 * j + 1] = x[j] < model.box.upper()[j] ? length : 0;
    }

    private double change(int move) {
        return moves[move] * (gradient[move / 2] + moves[move] * diagonal[move / 2]);
    }

    private void take(int move) {
        int j = move / 2;
        double length = moves[move];
        for (int i : columns[j]) {
            count(i, -1);
        }
        cost += change(move);
        x[j] = model.whole.get(j) ? x[j] + length : (length < 0 ? model.box.lower() : model.box.upper())[j];
        model.quadratic[j].addTo(gradient, 2 * length);
        setMoves(j);
        for (int i : columns[j]) {
            values[i] += length * rows.get(i).a().get(j);
            count(i, 1);
        }
    }

    /** Adds row i to the violations and harms, or with the sign −1 takes it out. */
    private void count(int i, int sign) {
        Model.Row row = rows.get(i);
        int[] indices = row.a().indices();
        double now = excess(row, values[i]);
        violated.set(i, now * scales[i] > Tolerances.ROW_NOISE);
        for (int k = 0; k < indices.length; k++) {
            for (int move = 2 * indices[k]; move < 2 * indices[k] + 2; move++) {
                if (moves[move] != 0) {
                    harms[move] += sign
                            * weights[i]
                            * (excess(row, values[i] + moves[move] * row.a().values()[k]) - now);
                }
            }
        }
        work += 4L * indices.length;
    }

    private static double excess(Model.Row row, double value) {
        return value > row.upper() ? value - row.upper() : value < row.lower() ? row.lower() - value : 0;
    }
}
