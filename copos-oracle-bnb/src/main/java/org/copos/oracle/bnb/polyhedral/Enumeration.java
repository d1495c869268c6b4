package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayDeque;
import java.util.Deque;
import org.copos.numerics.Cholesky;
import org.copos.numerics.lp.Tableau;

/**
 * Closes a node without relaxations: depth first over supports, down to faces on which the form is convex. It works in
 * instalments.
 */
final class Enumeration {
    private static final int CLOSED = -1;
    private static final int STOPPED = -2;
    private static final int POLL_VISITS = 8;
    private final Pass pass;
    private final PreparedCone cone;
    private final LocalSearch localSearch;
    private final Deque<Node> open = new ArrayDeque<>();

    /** The node has been propagated, and is left as it is. */
    Enumeration(Pass pass, LocalSearch localSearch, Node node) {
        this.pass = pass;
        this.localSearch = localSearch;
        cone = pass.cone;
        open.push(new Node(node));
    }

    /** Goes on for so many visits, and says whether the node is then closed. */
    boolean closes(long visits) {
        long visited = 0;
        while (!open.isEmpty() && visited < visits && (visited % POLL_VISITS != 0 || !pass.isOver())) {
            visited++;
            Node node = open.pop();
            int j = visit(node);
            if (j == STOPPED) {
                open.push(node);
                break;
            } else if (j != CLOSED) {
                branch(new Node(node), Decision.zero(j));
                branch(node, Decision.positive(j));
            }
        }
        pass.count(visited);
        return open.isEmpty();
    }

    private void branch(Node child, Decision decision) {
        if (child.apply(decision) && child.propagate()) {
            open.push(child);
        }
    }

    /** The coordinate to branch on, if the node is neither closed nor stopped. */
    private int visit(Node node) {
        double[][] reduced = node.reducedForm();
        if (termwiseBound(reduced) >= pass.level()) {
            return CLOSED;
        }
        int j = branchingCoordinate(node);
        double convexity = j < 0 ? leastShift(reduced) : pass.flat;
        if (j >= 0 && !isConvex(reduced, convexity)) {
            return j;
        }
        Tableau region = new Tableau(node.region());
        Descent descent = new Descent(region, region.vertex(), node.lower(), pass.form, new int[0][]);
        descent.run(pass.stop);
        double bound = descent.tangentBound() - convexity * node.dimension();
        if (bound >= pass.level()) {
            return CLOSED;
        }
        double[] point = descent.coordinates();
        int conflict = cone.conflict(point, Tolerances.ZERO);
        if (conflict < 0 || j < 0) {
            localSearch.improve(point);
        }
        if (pass.isOver()) {
            return STOPPED;
        } else if (bound >= pass.level() || j < 0) {
            pass.close(bound);
            return CLOSED;
        }
        return conflict >= 0 && node.isUndecided(conflict) ? conflict : j;
    }

    /** An undecided coordinate, if any can matter: one in a pair first, and then the largest at the vertex. */
    private int branchingCoordinate(Node node) {
        int best = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < cone.size && node.dimension() > 0; j++) {
            if (node.isUndecided(j)) {
                double score = node.region().vertex()[j] + (cone.partners[j].length > 0 ? 2 : 0);
                best = score > highest ? j : best;
                highest = Math.max(highest, score);
            }
        }
        return best;
    }

    /** Bounds each nonbasic variable's terms alone, with the others at their worst. */
    private static double termwiseBound(double[][] reduced) {
        double bound = reduced[0][0];
        for (int k = 1; k < reduced.length; k++) {
            double slope = 2 * reduced[0][k];
            for (int l = 1; l < reduced.length; l++) {
                slope += l == k ? 0 : Math.min(0, reduced[k][l]);
            }
            double curvature = reduced[k][k];
            double inner = slope < 0 && -slope < 2 * curvature ? -slope * slope / (4 * curvature) : 0;
            bound += Math.min(inner, slope + curvature);
        }
        return bound;
    }

    /** With every coordinate decided the form is convex but for rounding, which this measures. */
    private double leastShift(double[][] reduced) {
        double shift = Math.max(pass.flat, Double.MIN_NORMAL);
        while (Double.isFinite(shift) && !isConvex(reduced, shift)) {
            shift *= 4;
        }
        return shift;
    }

    private static boolean isConvex(double[][] reduced, double shift) {
        return Cholesky.isDefinite(reduced.length - 1, work -> true, (k, row) -> {
            System.arraycopy(reduced[k + 1], 1, row, 0, k + 1);
            row[k] += shift;
        });
    }
}
