package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.numerics.lp.Tableau;

/**
 * An active-set method for a local minimum of a quadratic form on a polytope: exact line searches along conjugate
 * directions within a face, and pivots between faces. It never makes both coordinates of a pair positive.
 */
final class Descent {
    private final Tableau tableau;
    private final double[][] form;
    private final int[][] partners;
    private final int size;

    /** The tableau's variables. Nonbasic ones may be positive. */
    private final double[] point;

    /** Half the gradient. */
    private final double[] gradient;

    /** The conjugate directions along which the point is stationary, each with wᵀAw = 1, and their images Aw. */
    private final List<double[]> directions = new ArrayList<>();

    private final List<double[]> images = new ArrayList<>();

    /** The edges that make up those directions. */
    private final BitSet spanned = new BitSet();

    /** Variables that would take a pair with them, and may not grow until the point has moved. */
    private final BitSet barred = new BitSet();

    private final double[] offset;

    /**
     * Starts at a feasible point, and takes the tableau over.
     *
     * @param offset the form is evaluated at the point plus this
     * @param partners for each coordinate those complementary to it; or no entries at all
     */
    Descent(Tableau tableau, double[] start, double[] offset, double[][] form, int[][] partners) {
        this.tableau = tableau;
        this.form = form;
        this.partners = partners;
        this.offset = offset;
        size = form.length;
        point = new double[tableau.size()];
        Arrays.setAll(point, i -> start[i] > Tolerances.ROUNDING ? start[i] : 0);
        gradient = Conjugates.image(form, coordinates());
    }

    double[] coordinates() {
        double[] coordinates = offset.clone();
        Kernels.addScaled(1, point, coordinates, size);
        return coordinates;
    }

    double value() {
        return Kernels.dot(gradient, coordinates(), size);
    }

    /** The least value of the tangent plane, for variables of at most 1. It bounds a convex form from below. */
    double tangentBound() {
        double[] coordinates = coordinates();
        double[] exact = Conjugates.image(form, coordinates);
        double bound = Kernels.dot(exact, coordinates, size);
        for (int k = 0; k < tableau.dimension(); k++) {
            double slope = 2 * Kernels.dot(exact, tableau.edge(k), size);
            bound += Math.min(0, slope) - slope * point[tableau.nonbasic(k)];
        }
        return bound;
    }

    /** Exchanges positive nonbasic variables for basic ones at zero, so that the edges are those of the point. */
    void settleBasis() {
        for (int k = 0; k < tableau.dimension(); k++) {
            double[] edge = tableau.edge(k);
            int steepest = -1;
            double slope = Tolerances.POSITIVE;
            for (int i = 0; i < point.length && point[tableau.nonbasic(k)] > 0; i++) {
                if (point[i] == 0 && Math.abs(edge[i]) > slope) {
                    slope = Math.abs(edge[i]);
                    steepest = i;
                }
            }
            if (steepest >= 0) {
                tableau.pivot(k, steepest);
            }
        }
    }

    /** Goes down to a stationary point, or as far as a generous number of steps takes it. */
    void run(StopSignal stop) {
        boolean isFresh = true;
        for (int step = 1; step < 50 * point.length && (step % 16 != 0 || !stop.isRaised()); step++) {
            int k = unspannedEdge();
            k = k >= 0 ? k : fallingEdge(step > 5 * point.length ? step : 0);
            if (k >= 0) {
                isFresh &= searchAlong(k);
            } else if (isFresh || directions.isEmpty()) {
                return;
            } else {
                // Updated directions have gathered rounding, so the last face is searched once more.
                forget();
                isFresh = true;
            }
        }
    }

    /** Goes to the far end of the edge whose far end is lowest, if that is a gain. It may climb on the way. */
    boolean jump() {
        int best = -1;
        double lowest = -Tolerances.ZERO;
        for (int k = 0; k < tableau.dimension(); k++) {
            double[] edge = tableau.edge(k);
            double step = reach(edge);
            if (step > 0) {
                double change = step * (2 * Kernels.dot(gradient, edge, size) + step * curvature(edge));
                if (change < lowest && keepsPairs(edge, step)) {
                    lowest = change;
                    best = k;
                }
            }
        }
        return best >= 0 && jumpAlong(best);
    }

    /** Goes to the far end of an edge, if the pairs allow. */
    boolean jumpAlong(int k) {
        double[] edge = tableau.edge(k);
        int blocker = tableau.blocker(point, edge);
        double step = reach(edge);
        if (blocker < 0 || !keepsPairs(edge, step)) {
            return false;
        }
        move(step, edge, Conjugates.image(form, edge));
        forget();
        spanned.set(k);
        block(blocker);
        return true;
    }

    int edges() {
        return tableau.dimension();
    }

    private double reach(double[] direction) {
        int blocker = tableau.blocker(point, direction);
        return blocker < 0 ? 0 : point[blocker] / -direction[blocker];
    }

    private double curvature(double[] direction) {
        return Kernels.dot(Conjugates.image(form, direction), direction, size);
    }

    private boolean keepsPairs(double[] direction, double step) {
        for (int j = 0; j < partners.length; j++) {
            if (point[j] <= Tolerances.NOISE && step * direction[j] > Tolerances.NOISE) {
                for (int i : partners[j]) {
                    if (point[i] + step * direction[i] > Tolerances.NOISE) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private int unspannedEdge() {
        for (int k = spanned.nextClearBit(0); k < tableau.dimension(); k = spanned.nextClearBit(k + 1)) {
            if (point[tableau.nonbasic(k)] > 0) {
                return k;
            }
        }
        return -1;
    }

    /** The steepest edge; or, to leave a cycle of degenerate pivots, the first after a given one that falls. */
    private int fallingEdge(int first) {
        int best = -1;
        double steepest = -Tolerances.ROUNDING / 16;
        for (int count = 0; count < tableau.dimension() && (first == 0 || best < 0); count++) {
            int k = (first + count) % tableau.dimension();
            int j = tableau.nonbasic(k);
            if (!spanned.get(k) && !barred.get(j) && !hasPositivePartner(j)) {
                double slope = Kernels.dot(gradient, tableau.edge(k), size);
                if (slope < steepest) {
                    steepest = slope;
                    best = k;
                }
            }
        }
        return best;
    }

    private boolean hasPositivePartner(int j) {
        if (j < partners.length) {
            for (int i : partners[j]) {
                if (point[i] > Tolerances.NOISE) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Goes to the least point of the span with one more edge, or of its faces. False if the boundary was met. */
    private boolean searchAlong(int k) {
        double[] direction = tableau.edge(k).clone();
        for (int l = 0; l < directions.size(); l++) {
            Kernels.addScaled(-Kernels.dot(images.get(l), direction, size), directions.get(l), direction, point.length);
        }
        spanned.set(k);
        int blocker = lineSearch(direction);
        boolean isInside = blocker < 0;
        while (blocker >= 0) {
            block(blocker);
            blocker = turnAway(direction, blocker) ? lineSearch(direction) : -1;
        }
        return isInside;
    }

    /** Moves downhill along a conjugate direction. Returns the variable that stopped it, or −1 if none did. */
    private int lineSearch(double[] direction) {
        if (Kernels.dot(gradient, direction, size) > 0) {
            Kernels.scale(-1, direction, direction.length);
        }
        int entering = pairBreaker(direction);
        if (entering >= 0) {
            barred.set(entering);
            return entering;
        }
        double[] image = Conjugates.image(form, direction);
        double curvature = Kernels.dot(image, direction, size);
        double fall = -Kernels.dot(gradient, direction, size);
        int blocker = tableau.blocker(point, direction);
        double reach = blocker < 0 ? 0 : point[blocker] / -direction[blocker];
        if (curvature > Tolerances.ROUNDING && fall < reach * curvature) {
            move(fall / curvature, direction, image);
            directions.add(Vectors.scaled(1 / Math.sqrt(curvature), direction));
            images.add(Vectors.scaled(1 / Math.sqrt(curvature), image));
            return -1;
        }
        move(reach, direction, image);
        return blocker;
    }

    /**
     * Rotates the conjugate directions so that only one changes variable i, and merges that one into the given
     * direction, so that none does. False if the given direction was the only one that did, and is used up.
     */
    private boolean turnAway(double[] direction, int i) {
        int carrier = -1;
        for (int l = 0; l < directions.size(); l++) {
            double[] other = directions.get(l);
            if (Math.abs(other[i]) > Tolerances.ROUNDING / 16 && carrier < 0) {
                carrier = l;
            } else if (Math.abs(other[i]) > Tolerances.ROUNDING / 16) {
                double[] kept = directions.get(carrier);
                double length = Math.hypot(kept[i], other[i]);
                double cos = kept[i] / length;
                double sin = other[i] / length;
                Kernels.rotate(cos, sin, images.get(carrier), images.get(l), size);
                Kernels.rotate(cos, sin, kept, other, point.length);
            }
            other[i] = l == carrier ? other[i] : 0;
        }
        if (carrier < 0) {
            return false;
        }
        double[] merged = directions.remove(carrier);
        images.remove(carrier);
        double weight = -direction[i];
        Kernels.scale(merged[i], direction, point.length);
        Kernels.addScaled(weight, merged, direction, point.length);
        direction[i] = 0;
        direction[point.length] = 0;
        Kernels.scale(1 / Math.max(Double.MIN_NORMAL, Vectors.norm(direction)), direction, point.length);
        return true;
    }

    /** A coordinate at zero that the direction would make positive beside one of its partners; or −1. */
    private int pairBreaker(double[] direction) {
        for (int j = 0; j < partners.length; j++) {
            if (point[j] <= Tolerances.NOISE && direction[j] > Tolerances.NOISE) {
                for (int i : partners[j]) {
                    if (point[i] > Tolerances.NOISE || direction[i] > Tolerances.NOISE) {
                        return j;
                    }
                }
            }
        }
        return -1;
    }

    private void move(double step, double[] direction, double[] image) {
        for (int i = 0; i < point.length; i++) {
            double moved = point[i] + step * direction[i];
            point[i] = moved > Tolerances.ROUNDING / 16 ? moved : 0;
        }
        Kernels.addScaled(step, image, gradient);
        if (step > Tolerances.POSITIVE) {
            barred.clear();
        }
    }

    /** Makes a variable that has reached zero nonbasic, in place of one that was moving. */
    private void block(int i) {
        point[i] = 0;
        int steepest = spanned.nextSetBit(0);
        for (int k = steepest; k >= 0; k = spanned.nextSetBit(k + 1)) {
            steepest = Math.abs(tableau.edge(k)[i]) > Math.abs(tableau.edge(steepest)[i]) ? k : steepest;
        }
        if (Math.abs(tableau.edge(steepest)[i]) > Tolerances.NOISE) {
            tableau.pivot(steepest, i);
        }
        spanned.clear(steepest);
    }

    private void forget() {
        spanned.clear();
        directions.clear();
        images.clear();
    }
}
