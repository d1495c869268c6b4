package org.copos.core.internal.exact;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;

/**
 * Examines every critical support of three rows or more in a component: every minimal principal submatrix that is not
 * strictly copositive. Its proper principal submatrices are positive definite, so it is reached by positive pivots and
 * one last row whose Schur complement is not positive. Intervals decide what they can, and integers the rest.
 */
final class CriticalSearch {
    /** Three doubles for each cell along the path, in at most a quarter of the heap. */
    private final long maxCells = Runtime.getRuntime().maxMemory() / (4 * 3 * Double.BYTES);

    /** Keeps the recursion within a small stack. */
    private static final int MAX_DEPTH = 1000;

    private final Component component;
    private final boolean[][] apart;
    private final Discoveries found;
    private final StopSignal stop;
    private final BooleanSupplier done;
    private long workLeft;

    /**
     * Prepares a search.
     *
     * @param apart the pairs whose submatrix is not positive definite
     * @param done whether what was found makes the rest of the search needless
     */
    CriticalSearch(Component component, boolean[][] apart, Discoveries found, BooleanSupplier done, StopSignal stop) {
        this.component = component;
        this.apart = apart;
        this.found = found;
        this.done = done;
        this.stop = stop;
    }

    /** Searches among these rows, and tells whether that was finished with about so many operations. */
    boolean exhaust(int[] rows, long work) {
        workLeft = work;
        return (long) rows.length * rows.length < maxCells && explore(Enclosure.root(component, rows), 0);
    }

    private boolean explore(Enclosure node, long cellsAbove) {
        long cells = (long) node.candidates.length * (node.candidates.length + node.depth());
        if (cellsAbove + 2 * cells > maxCells || node.depth() > MAX_DEPTH) {
            return false;
        }
        Branching branching = new Branching(node, apart, stop);
        while (!done.getAsBoolean()) {
            Abandoned.ifRaised(stop);
            int chosen = branching.next();
            if (chosen < 0) {
                break;
            }
            workLeft -= cells + 100;
            if (workLeft < 0 || !explore(pivot(node, chosen, branching.companions(chosen)), cellsAbove + cells)) {
                return false;
            }
        }
        return true;
    }

    /** The child node, whose candidates are the columns with a positive diagonal. The others end a support. */
    private Enclosure pivot(Enclosure node, int chosen, int[] columns) {
        Enclosure.Ratios ratios = node.ratios(chosen, columns);
        int[] kept = new int[columns.length];
        int[] doubtful = new int[columns.length];
        int keptCount = 0;
        int doubts = 0;
        for (int k = 0; k < columns.length; k++) {
            int sign = node.diagonalSignAfter(ratios, k);
            if (sign > 0) {
                kept[keptCount++] = columns[k];
            } else if (sign == 0 || node.mayExtendAfter(ratios, k)) {
                doubtful[doubts++] = columns[k];
            }
        }
        int certain = keptCount;
        if (doubts > 0) {
            int[] pivots = node.pivotsWith(chosen);
            int[] rows = IntStream.concat(
                            Arrays.stream(pivots),
                            Arrays.stream(doubtful, 0, doubts).map(c -> node.candidates[c]))
                    .toArray();
            workLeft -= 10L * pivots.length * rows.length * rows.length;
            Tableau tableau = component.tableau(rows, stop).pivotFirst(pivots.length);
            for (int k = pivots.length; k < rows.length; k++) {
                if (tableau.sign(k, k) > 0) {
                    kept[keptCount++] = doubtful[k - pivots.length];
                } else {
                    tableau.extension(k).ifPresent(found::examine);
                }
            }
        }
        int[] next = Arrays.copyOf(kept, keptCount);
        return keptCount == certain
                ? node.after(node.ratios(chosen, next))
                : Enclosure.exact(component, node.pivotsWith(chosen), node.candidatesAt(next), stop);
    }
}
