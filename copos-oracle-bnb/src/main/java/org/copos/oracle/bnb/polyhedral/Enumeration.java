package org.copos.oracle.bnb.polyhedral;

import org.copos.numerics.Cholesky;
import org.copos.numerics.lp.Tableau;

/** Closes a node without relaxations: depth first over supports, down to faces on which the form is convex. */
final class Enumeration {
    private final Pass pass;
    private final PreparedCone cone;
    private final LocalSearch localSearch;
    private long budget;
    private long visited;

    Enumeration(Pass pass, LocalSearch localSearch) {
        this.pass = pass;
        this.localSearch = localSearch;
        cone = pass.cone;
    }

    /** Whether a propagated node was closed within so many visits. The node is left as it is. */
    boolean closes(Node node, long visits) {
        budget = visits;
        visited = 0;
        boolean isClosed = visit(node, false);
        pass.count(visited);
        return isClosed;
    }

    private boolean visit(Node node, boolean isOwned) {
        if (++visited % 64 == 0 && pass.isOver()) {
            return false;
        }
        double[][] reduced = node.reducedForm();
        if (termwiseBound(reduced) >= pass.level()) {
            return true;
        }
        int j = branchingCoordinate(node);
        double convexity = j < 0 ? leastShift(reduced) : pass.flat;
        if (j < 0 || isConvex(reduced, convexity)) {
            Tableau region = new Tableau(node.region());
            Descent descent = new Descent(region, region.vertex(), node.lower(), pass.form, new int[0][]);
            descent.run(pass.stop);
            double bound = descent.tangentBound() - convexity * node.dimension();
            if (bound >= pass.level()) {
                return true;
            }
            double[] point = descent.coordinates();
            int conflict = cone.conflict(point, Tolerances.ZERO);
            if (conflict < 0 || j < 0) {
                localSearch.improve(point);
            }
            if (pass.isOver()) {
                return false;
            } else if (bound >= pass.level() || j < 0) {
                pass.close(bound);
                return true;
            }
            j = conflict >= 0 && node.isUndecided(conflict) ? conflict : j;
        }
        return visited < budget
                && visitChild(new Node(node), Decision.zero(j))
                && visitChild(isOwned ? node : new Node(node), Decision.positive(j));
    }

    private boolean visitChild(Node child, Decision decision) {
        return !child.apply(decision) || !child.propagate() || visit(child, true);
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
