package org.copos.numerics.lp;

import java.util.Arrays;
import org.copos.numerics.Kernels;

/**
 * A polyhedron {x ≥ 0, equations} seen from one of its vertices: x = vertex + Σ x[nonbasic(k)] · edge(k). It starts as
 * the orthant and is narrowed step by step, each time by the simplex method from the vertex it has.
 *
 * <p>Tolerances are absolute, so variables and equations should be scaled to about 1. The vectors handed out are the
 * tableau's own, and have one more entry than there are variables. A method that finds the polyhedron empty leaves the
 * tableau void.
 */
public final class Tableau {
    /** The data are trusted to this, so a smaller entry is never a pivot. That only enlarges the polyhedron. */
    public static final double NOISE = 1e-9;

    /** An equation counts as met if it misses by this many times the noise, as that of many entries adds up in it. */
    private static final double MISS = 10;

    /** How far the ratio test lets a variable go negative for the sake of a larger pivot, after Harris. */
    private static final double OVERSHOOT = 1e-12;

    /** A vertex is optimal if no edge falls by this share of the steepest. */
    private static final double OPTIMAL = 1e-11;

    /** A pivot of this share of its row keeps twelve digits. */
    private static final double SAFE_PIVOT = 1e-4;

    private static final double ROUNDING = 1e-14;

    /** The last entry of each vector is the form that the simplex method is working on. */
    private int size;

    private double[] vertex;
    private final double[][] edges;
    private final int[] nonbasic;
    private int dimension;

    /** What the entries are trusted to by now. A small pivot magnifies the rounding before it, and so raises this. */
    private double noise = NOISE;

    /** All x ≥ 0 of this length. */
    public Tableau(int size) {
        this.size = size;
        dimension = size;
        vertex = new double[size + 1];
        edges = new double[size][size + 1];
        nonbasic = new int[size];
        for (int k = 0; k < size; k++) {
            edges[k][k] = 1;
            nonbasic[k] = k;
        }
    }

    /** A copy. */
    public Tableau(Tableau other) {
        size = other.size;
        dimension = other.dimension;
        noise = other.noise;
        vertex = other.vertex.clone();
        nonbasic = Arrays.copyOf(other.nonbasic, dimension);
        edges = new double[dimension][];
        for (int k = 0; k < dimension; k++) {
            edges[k] = other.edges[k].clone();
        }
    }

    /** The number of variables. */
    public int size() {
        return size;
    }

    /** The number of edges. */
    public int dimension() {
        return dimension;
    }

    public double[] vertex() {
        return vertex;
    }

    public double[] edge(int k) {
        return edges[k];
    }

    /** The variable that is 1 in edge k, and 0 in the vertex and the other edges. */
    public int nonbasic(int k) {
        return nonbasic[k];
    }

    /** The largest absolute entry that an edge has for variable i. */
    public double largestSlope(int i) {
        double largest = 0;
        for (int k = 0; k < dimension; k++) {
            largest = Math.max(largest, Math.abs(edges[k][i]));
        }
        return largest;
    }

    /** Moves to a vertex where a form in the first variables is least, and returns its value; −∞ if there is none. */
    public double minimize(double[] form) {
        load(form, 0);
        return descend(false, OPTIMAL * Math.min(1, largestSlope(size)) + ROUNDING)
                ? vertex[size]
                : Double.NEGATIVE_INFINITY;
    }

    /** The greatest value of {@code sign} times variable i, as {@link #minimize} finds it. */
    public double extreme(int i, double sign) {
        double[] form = new double[i + 1];
        form[i] = -sign;
        return -minimize(form);
    }

    /** Adds the equation form·x = value. False if that leaves nothing. */
    public boolean restrict(double[] form, double value) {
        load(form, value);
        return impose();
    }

    /**
     * As {@link #restrict}, for an equation that is merely helpful, and variables that are at most 1: it is left out
     * if it needs a pivot that would cost accuracy.
     */
    public boolean restrictIfSafe(double[] form, double value) {
        load(form, value);
        int k = reachZero(Math.max(noise, SAFE_PIVOT * largestSlope(size)));
        if (k >= 0) {
            drop(k);
            return true;
        }
        double least = vertex[size];
        for (k = 0; k < dimension; k++) {
            least += Math.min(0, edges[k][size]);
        }
        return least <= MISS * noise;
    }

    /** Adds the equation x_i = 0. False if that leaves nothing. */
    public boolean fixAtZero(int i) {
        loadVariable(i, 0);
        if (!impose()) {
            return false;
        }
        vertex[i] = 0;
        for (int k = 0; k < dimension; k++) {
            edges[k][i] = 0;
        }
        return true;
    }

    /** Demands x_i ≥ amount, and from now on calls x_i − amount variable i. False if that leaves nothing. */
    public boolean raise(int i, double amount) {
        if (vertex[i] < amount) {
            loadVariable(i, amount);
            int k = reachZero(noise);
            if (k >= 0) {
                // The form is amount − x_i, and is now nonbasic.
                Kernels.scale(-1, edges[k], size + 1);
                nonbasic[k] = i;
                for (int l = 0; l < dimension; l++) {
                    edges[l][i] = l == k ? 1 : 0;
                }
            } else if (vertex[size] > MISS * noise) {
                return false;
            }
        }
        vertex[i] = Math.max(0, vertex[i] - amount);
        return true;
    }

    /**
     * Makes the unused variable i stand for total − x_j, which must be nowhere negative. Any variables
     * between the last and i come into being as zeros.
     */
    public void defineSlack(int i, double total, int j) {
        if (i >= size) {
            vertex = extended(vertex, i + 2);
            for (int k = 0; k < dimension; k++) {
                edges[k] = extended(edges[k], i + 2);
            }
            size = i + 1;
        }
        vertex[i] = Math.max(0, total - vertex[j]);
        for (int k = 0; k < dimension; k++) {
            edges[k][i] = -edges[k][j];
        }
    }

    /** Makes variable i the nonbasic one of edge k, whether or not the new vertex is feasible. */
    public void pivot(int k, int i) {
        double[] edge = edges[k];
        noise = Math.max(noise, ROUNDING / Math.abs(edge[i]));
        Kernels.scale(1 / edge[i], edge, size + 1);
        edge[i] = 1;
        for (int l = 0; l < dimension; l++) {
            if (l != k) {
                eliminate(edge, i, edges[l]);
            }
        }
        eliminate(edge, i, vertex);
        nonbasic[k] = i;
    }

    /** Fixes the nonbasic variable of edge k at zero. The last edge takes its number. */
    public void drop(int k) {
        dimension--;
        edges[k] = edges[dimension];
        nonbasic[k] = nonbasic[dimension];
    }

    /** The variable that first reaches zero on the way from x along a direction, or −1 if none does. */
    public int blocker(double[] x, double[] direction) {
        // A pivot that lengthens an edge magnifies its noise alike.
        double length = 1;
        for (int i = 0; i < size; i++) {
            length = Math.abs(direction[i]) > length ? Math.abs(direction[i]) : length;
        }
        double least = noise * length;
        double reach = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            if (direction[i] < -least) {
                double room = Math.max(0, x[i]) + OVERSHOOT;
                reach = room < reach * -direction[i] ? room / -direction[i] : reach;
            }
        }
        int blocker = -1;
        double steepest = least;
        for (int i = 0; i < size; i++) {
            if (-direction[i] > steepest && x[i] <= reach * -direction[i]) {
                steepest = -direction[i];
                blocker = i;
            }
        }
        return blocker;
    }

    private void eliminate(double[] edge, int i, double[] target) {
        if (Math.abs(target[i]) > ROUNDING * ROUNDING) {
            Kernels.addScaled(-target[i], edge, target, size + 1);
        }
        target[i] = 0;
    }

    private double[] extended(double[] vector, int length) {
        vector[size] = 0;
        return Arrays.copyOf(vector, length);
    }

    private void load(double[] form, double value) {
        int[] support = new int[form.length];
        int count = 0;
        for (int i = 0; i < form.length; i++) {
            support[count] = i;
            count += form[i] == 0 ? 0 : 1;
        }
        for (int k = -1; k < dimension; k++) {
            double[] vector = k < 0 ? vertex : edges[k];
            double sum = 0;
            for (int t = 0; t < count; t++) {
                sum += form[support[t]] * vector[support[t]];
            }
            vector[size] = k < 0 ? sum - value : sum;
        }
    }

    private void loadVariable(int i, double value) {
        vertex[size] = vertex[i] - value;
        for (int k = 0; k < dimension; k++) {
            edges[k][size] = edges[k][i];
        }
    }

    private boolean impose() {
        int k = reachZero(noise);
        if (k < 0 && vertex[size] <= MISS * noise) {
            k = pivotOnSteepest();
        }
        if (k >= 0) {
            drop(k);
        }
        return vertex[size] <= MISS * noise;
    }

    /**
     * Signs the form so that it is not negative, and lowers it to zero. Returns the edge of which it is then the
     * nonbasic variable; or −1 if it is constant or stays positive.
     */
    private int reachZero(double leastSlope) {
        if (vertex[size] < 0) {
            vertex[size] = -vertex[size];
            for (int k = 0; k < dimension; k++) {
                edges[k][size] = -edges[k][size];
            }
        }
        descend(true, leastSlope);
        for (int k = 0; k < dimension; k++) {
            if (nonbasic[k] == size) {
                return k;
            }
        }
        return vertex[size] <= ROUNDING ? pivotOnSteepest() : -1;
    }

    private int pivotOnSteepest() {
        int steepest = -1;
        double slope = noise;
        for (int k = 0; k < dimension; k++) {
            if (Math.abs(edges[k][size]) > slope) {
                slope = Math.abs(edges[k][size]);
                steepest = k;
            }
        }
        if (steepest >= 0) {
            vertex[size] = 0;
            pivot(steepest, size);
        }
        return steepest;
    }

    /** The simplex method on the form, perhaps only down to zero. False if it falls without end. */
    private boolean descend(boolean stopsAtZero, double leastSlope) {
        double threshold = leastSlope;
        int stalled = 0;
        for (int step = 1; !stopsAtZero || vertex[size] > ROUNDING; step++) {
            // Pivots at random leave any cycle of degenerate ones. Only slopes that are rounding can last this long.
            threshold *= step % (200 * size) == 0 ? 10 : 1;
            int k = entering(threshold, stalled > dimension ? step : 0);
            if (k < 0) {
                break;
            }
            double[] edge = edges[k];
            int i = blocker(vertex, edge);
            if (stopsAtZero && (i < 0 || vertex[size] * -edge[i] <= vertex[i] * -edge[size])) {
                pivot(k, size);
                break;
            } else if (i < 0) {
                return false;
            }
            stalled = vertex[i] > noise ? 0 : stalled + 1;
            vertex[i] = Math.max(0, vertex[i]);
            pivot(k, i);
        }
        return true;
    }

    /** The edge along which the form falls fastest; or, unless the seed is 0, any along which it falls. */
    private int entering(double threshold, int seed) {
        int entering = -1;
        double best = 0;
        for (int k = 0; k < dimension; k++) {
            double fall = -edges[k][size];
            if (fall > threshold) {
                double score =
                        seed == 0 ? fall : Math.sqrt(fall) * (1 + (((seed + 31 * k) * (k + seed) * 0x9E3779B9) >>> 22));
                if (score > best) {
                    best = score;
                    entering = k;
                }
            }
        }
        return entering;
    }
}
