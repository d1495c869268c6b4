package org.copos.oracle.grid;

import java.util.Arrays;
import org.copos.api.SymmetricMatrix;
import org.copos.api.search.BlockSearch;

/**
 * One thread's walk over the grid of the simplex, at amortised constant cost a point.
 *
 * <p>A point is r units of weight 1/r. A node of the walk has placed some units on indices before {@code first}, and
 * knows the value δᵀQδ of that partial δ and the slopes 2Qδ from {@code first} on. Updating the slopes costs one
 * operation for each index that is left, and at least as many points lie below the node. When two indices are left the
 * points form a line, on which the value is a parabola whose best grid point is found at once.
 *
 * <p>Every thread walks the top of the tree and cuts it into the same blocks, but enters only those that it claimed.
 */
final class SimplexWalk {
    private static final int LINES_PER_BLOCK = 1 << 15;

    private final SymmetricMatrix matrix;
    private final BlockSearch.Searcher searcher;
    private final long resolution;
    private final double unit;
    private final int order;
    private final double[] diagonal;
    private final double[] point;
    /** By depth, which is the size of the support so far. */
    private final double[][] slopes;

    private final double[][] rows;
    /** Q's entry for the last two indices, and the second derivative / 2 along their lines. */
    private final double corner;

    private final double curvature;

    private long claimed;
    private long block;
    private double linesInBlock;
    private long examined;

    SimplexWalk(SymmetricMatrix matrix, long resolution, BlockSearch.Searcher searcher) {
        this.matrix = matrix;
        this.searcher = searcher;
        this.resolution = resolution;
        unit = 1 / (double) resolution;
        order = matrix.order();
        diagonal = new double[order];
        Arrays.setAll(diagonal, i -> matrix.get(i, i));
        point = new double[order];
        slopes = new double[(int) Math.min(order, resolution) + 1][order];
        rows = new double[slopes.length][order];
        corner = matrix.get(Math.max(0, order - 2), order - 1);
        curvature = (diagonal[Math.max(0, order - 2)] - corner) + (diagonal[order - 1] - corner);
    }

    void run() {
        claimed = searcher.firstBlock();
        if (resolution > 1) {
            visit(0, 0, resolution, 0, false);
        } else if (claims(order)) {
            placeLastUnit(slopes[0], 0, 0);
        }
        if (block == claimed) {
            searcher.nextBlock(examined);
        }
    }

    /** Covers all ways to place at least two units from an index on. Inside a claimed block, nothing is skipped. */
    private void visit(int depth, int first, long units, double value, boolean inside) {
        double[] slope = slopes[depth];
        double[] next = slopes[depth + 1];
        double[] row = rows[depth];
        for (int i = first; i < order - 2; i++) {
            boolean rowRead = false;
            for (long left = 0; left < units; left++) {
                boolean whole = inside;
                if (!inside) {
                    double lines = linesBelow(i + 1, left);
                    whole = lines <= LINES_PER_BLOCK || left == 1;
                    if (claimed == BlockSearch.END) {
                        return;
                    }
                    if (whole && !claims(lines)) {
                        continue;
                    }
                }
                double weight = (double) (units - left) * unit;
                double reached = value + weight * (slope[i] + weight * diagonal[i]);
                point[i] = weight;
                if (left == 0) {
                    examined++;
                    if (reached < searcher.least()) {
                        searcher.offer(reached, point);
                    }
                    continue;
                }
                if (!rowRead) {
                    matrix.copyRow(i, row);
                    rowRead = true;
                }
                if (i == order - 3) {
                    searchLine(
                            slope[i + 1] + 2 * weight * row[i + 1],
                            slope[i + 2] + 2 * weight * row[i + 2],
                            left,
                            reached);
                    continue;
                }
                for (int j = i + 1; j < order; j++) {
                    next[j] = slope[j] + 2 * weight * row[j];
                }
                if (left == 1) {
                    placeLastUnit(next, i + 1, reached);
                } else {
                    visit(depth + 1, i + 1, left, reached, whole);
                }
            }
            point[i] = 0;
        }
        if (inside || claims(1)) {
            searchLine(slope[order - 2], slope[order - 1], units, value);
        }
    }

    private void placeLastUnit(double[] slope, int first, double value) {
        examined += order - first;
        for (int j = first; j < order; j++) {
            double reached = value + unit * (slope[j] + unit * diagonal[j]);
            if (reached < searcher.least()) {
                point[j] = unit;
                searcher.offer(reached, point);
                point[j] = 0;
            }
        }
    }

    /** With weight t on the last index but one and the rest on the last, the value is base + t(rise + t·curvature). */
    private void searchLine(double slopeBeforeLast, double slopeLast, long units, double value) {
        examined += units + 1;
        double total = (double) units * unit;
        double base = value + total * (slopeLast + total * diagonal[order - 1]);
        double rise = slopeBeforeLast - slopeLast + 2 * total * (corner - diagonal[order - 1]);
        double weight;
        if (rise < 0 && rise + 2 * total * curvature > 0) {
            weight = Math.rint(-rise / (2 * curvature) * (double) resolution) * unit;
        } else {
            weight = rise + total * curvature < 0 ? total : 0;
        }
        double reached = base + weight * (rise + weight * curvature);
        if (reached < searcher.least()) {
            point[order - 2] = weight;
            point[order - 1] = Math.max(0, total - weight);
            searcher.offer(reached, point);
            point[order - 2] = 0;
            point[order - 1] = 0;
        }
    }

    /** The number of lines below a node, or some number above the size of a block. */
    private double linesBelow(int first, long units) {
        int free = order - 2 - first;
        double larger = (double) Math.max(free, units);
        double lines = 1;
        for (int k = 1; k <= Math.min(free, units) && lines <= LINES_PER_BLOCK; k++) {
            lines = lines * (larger + k) / k;
        }
        return lines;
    }

    /** Adds the next piece of the walk to a block, and tells whether that block is this thread's. */
    private boolean claims(double lines) {
        if (linesInBlock >= LINES_PER_BLOCK) {
            if (block == claimed) {
                claimed = searcher.nextBlock(examined);
                examined = 0;
            }
            block++;
            linesInBlock = 0;
        }
        linesInBlock += lines;
        return block == claimed;
    }
}
