package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.copos.numerics.Kernels;
import org.copos.numerics.lp.Tableau;

/**
 * The part of the slice in which a subtree looks for a minimiser, and what follows from being one.
 *
 * <p><b>Lemma.</b> Among the minimisers of δᵀAδ on the slice take one, δ, of least support. Let v ≠ 0 lie along the
 * slice and within that support. Then δ ± sv is feasible for small s, pairs included. So vᵀAδ = 0, which is
 * <i>stationarity</i>. And vᵀAv > 0, which is <i>convexity</i>: otherwise following v to the boundary would lose a
 * coordinate at no cost.
 *
 * <p>A method that returns false has found that the node holds no such δ, and leaves it void.
 */
final class Node {
    private final PreparedCone cone;
    private final double[][] form;

    /** A curvature up to this counts as none. Each use costs at most as much in value. */
    private final double flat;

    /** Its variable j is δ_j − lower[j]. Variable size + j, where in use, is the slack of an upper bound on δ_j. */
    private final Tableau region;

    /** Its edges span the directions not yet used, with as many positive coordinates basic as can be. */
    private final Tableau directions;

    private final Conjugates convex;
    private final double[] lower;
    private final double[] upper;
    private final BitSet positive;
    private final BitSet undecided;

    Node(PreparedCone cone, double[][] form, double flat) {
        this.cone = cone;
        this.form = form;
        this.flat = flat;
        region = new Tableau(cone.slice);
        directions = new Tableau(cone.slice);
        convex = new Conjugates(form);
        lower = new double[cone.size];
        upper = new double[cone.size];
        Arrays.fill(upper, 1);
        positive = new BitSet();
        undecided = new BitSet();
        undecided.set(0, cone.size);
    }

    Node(Node other) {
        cone = other.cone;
        form = other.form;
        flat = other.flat;
        region = new Tableau(other.region);
        directions = new Tableau(other.directions);
        convex = new Conjugates(other.convex);
        lower = other.lower.clone();
        upper = other.upper.clone();
        positive = (BitSet) other.positive.clone();
        undecided = (BitSet) other.undecided.clone();
    }

    Tableau region() {
        return region;
    }

    int dimension() {
        return region.dimension();
    }

    /** The lower bounds of the coordinates. Not a copy. */
    double[] lower() {
        return lower;
    }

    /** An upper bound on a variable of the {@link #region}. */
    double width(int variable) {
        int j = variable % cone.size;
        return Math.max(0, upper[j] - lower[j]);
    }

    /** What was taken off a variable of the {@link #region}. */
    double offset(int variable) {
        return variable < cone.size ? lower[variable] : 1 - upper[variable - cone.size];
    }

    boolean isUndecided(int j) {
        return undecided.get(j);
    }

    /** The coordinates at a point of the {@link #region}. */
    double[] coordinates(double[] variables) {
        double[] point = lower.clone();
        Kernels.addScaled(1, variables, point, cone.size);
        return point;
    }

    /** M with δᵀAδ = (1, u)ᵀM(1, u), for the nonbasic variables u of the {@link #region}. */
    double[][] reducedForm() {
        int order = dimension() + 1;
        double[][] reduced = new double[order][order];
        double[] vertex = coordinates(region.vertex());
        double[][] images = new double[order][];
        int[] support = new int[cone.size];
        for (int k = 0; k < order; k++) {
            double[] column = k == 0 ? vertex : region.edge(k - 1);
            images[k] = Conjugates.image(form, column);
            int count = 0;
            for (int i = 0; i < cone.size; i++) {
                support[count] = i;
                count += column[i] == 0 ? 0 : 1;
            }
            for (int l = 0; l <= k; l++) {
                double entry = 0;
                for (int t = 0; t < count; t++) {
                    entry += column[support[t]] * images[l][support[t]];
                }
                reduced[k][l] = entry;
                reduced[l][k] = entry;
            }
        }
        return reduced;
    }

    /** Takes a decision. {@link #propagate} draws the conclusions. */
    boolean apply(Decision decision) {
        int j = decision.coordinate();
        return switch (decision.kind()) {
            case ZERO -> setZero(j);
            case POSITIVE -> setPositive(j);
            case AT_LEAST -> raise(j, decision.value());
            case AT_MOST -> cap(j, decision.value());
        };
    }

    /** Applies the lemma, and decides the coordinates that have become constant, until nothing changes. */
    boolean propagate() {
        int before;
        do {
            before = undecided.cardinality() + directions.dimension();
            if (!decideConstants() || !useDirections()) {
                return false;
            }
        } while (undecided.cardinality() + directions.dimension() < before);
        return true;
    }

    /** Also finds the variables that only linear programming shows to be zero. */
    boolean propagateFully() {
        int before;
        do {
            if (!propagate()) {
                return false;
            }
            before = dimension();
            BitSet support = Slicing.support(new Tableau(region));
            for (int i = support.nextClearBit(0); i < region.size(); i = support.nextClearBit(i + 1)) {
                if (region.largestSlope(i) > 0 && !region.fixAtZero(i)) {
                    return false;
                }
            }
        } while (dimension() < before);
        return true;
    }

    /** The pairs of undecided coordinates that are not both positive: the cone's, and those that convexity adds. */
    List<int[]> pairs() {
        List<int[]> pairs = new ArrayList<>();
        undecided.stream()
                .forEach(j -> Arrays.stream(cone.partners[j])
                        .filter(i -> i > j && undecided.get(i))
                        .forEach(i -> pairs.add(new int[] {j, i})));
        for (int k = 0; k < directions.dimension(); k++) {
            int i = onlyObstacle(k);
            if (i >= 0 && convex.curvature(directions.edge(k)) <= flat) {
                pairs.add(new int[] {directions.nonbasic(k), i});
            }
        }
        return pairs;
    }

    /** An undecided coordinate that would, if it and j were positive, complete a direction; or −1. */
    int companion(int j) {
        for (int k = 0; k < directions.dimension(); k++) {
            boolean isOwn = directions.nonbasic(k) == j;
            int i = isOwn || directions.edge(k)[j] != 0 ? onlyObstacle(k) : -1;
            if (i >= 0 && (isOwn || i == j)) {
                return isOwn ? i : directions.nonbasic(k);
            }
        }
        return -1;
    }

    private boolean setZero(int j) {
        if (!undecided.get(j)) {
            return !positive.get(j);
        }
        undecided.clear(j);
        int steepest = -1;
        double slope = Tolerances.POSITIVE;
        for (int k = 0; k < directions.dimension(); k++) {
            if (Math.abs(directions.edge(k)[j]) > slope) {
                slope = Math.abs(directions.edge(k)[j]);
                steepest = k;
            }
        }
        if (steepest >= 0) {
            directions.pivot(steepest, j);
            directions.drop(steepest);
        }
        return region.fixAtZero(j);
    }

    private boolean setPositive(int j) {
        if (!undecided.get(j)) {
            return positive.get(j);
        }
        undecided.clear(j);
        positive.set(j);
        for (int partner : cone.partners[j]) {
            if (!setZero(partner)) {
                return false;
            }
        }
        return true;
    }

    private boolean raise(int j, double value) {
        if (value <= lower[j]) {
            return true;
        }
        boolean isFeasible = region.raise(j, value - lower[j]);
        lower[j] = value;
        if (cone.twins[j] < cone.size) {
            upper[cone.twins[j]] = 1 - value;
        }
        return isFeasible && setPositive(j);
    }

    private boolean cap(int j, double value) {
        int slack = cone.twins[j];
        if (slack < cone.size) {
            return raise(slack, 1 - value);
        } else if (value >= upper[j]) {
            return true;
        }
        if (upper[j] == 1) {
            region.defineSlack(slack, 1 - lower[j], j);
        }
        double amount = upper[j] - value;
        upper[j] = value;
        return region.raise(slack, amount);
    }

    private boolean decideConstants() {
        for (int j = 0; j < cone.size; j++) {
            boolean isOpen = undecided.get(j) || positive.get(j);
            if (isOpen && isConstant(j)) {
                double value = lower[j] + region.vertex()[j];
                if (value <= Tolerances.ZERO ? !setZero(j) : value > Tolerances.POSITIVE && !setPositive(j)) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean isConstant(int variable) {
        for (int k = 0; k < region.dimension(); k++) {
            if (Math.abs(region.edge(k)[variable]) > Tolerances.NOISE) {
                return false;
            }
        }
        return true;
    }

    private boolean useDirections() {
        for (int k = directions.dimension() - 1; k >= 0; k = Math.min(k, directions.dimension()) - 1) {
            int j = directions.nonbasic(k);
            double[] edge = directions.edge(k);
            int obstacle = obstacle(k, -1, positive.get(j));
            if (obstacle >= 0) {
                if (positive.get(j) && Math.abs(edge[obstacle]) > Tolerances.POSITIVE) {
                    directions.pivot(k, obstacle);
                    k = directions.dimension();
                }
                continue;
            }
            double curvature = convex.curvature(edge);
            if (curvature <= flat) {
                if (!setZero(j)) {
                    return false;
                }
            } else if (positive.get(j)) {
                convex.add(edge, curvature);
                double[] gradient = Conjugates.image(form, edge);
                directions.drop(k);
                if (!region.restrictIfSafe(gradient, -Kernels.dot(gradient, lower, cone.size))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A basic coordinate of direction k, other than {@code known}, that need not be positive; or −1. */
    private int obstacle(int k, int known, boolean isLargestWanted) {
        double[] edge = directions.edge(k);
        int own = directions.nonbasic(k);
        int obstacle = -1;
        double largest = Tolerances.NOISE;
        for (int i = 0; i < cone.size && (isLargestWanted || obstacle < 0); i++) {
            if (Math.abs(edge[i]) > largest && i != own && i != known && !positive.get(i)) {
                largest = Math.abs(edge[i]);
                obstacle = i;
            }
        }
        return obstacle;
    }

    private int onlyObstacle(int k) {
        int first = obstacle(k, -1, false);
        return first >= 0
                        && undecided.get(first)
                        && undecided.get(directions.nonbasic(k))
                        && obstacle(k, first, false) < 0
                ? first
                : -1;
    }
}
