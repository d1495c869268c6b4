package org.copos.numerics.search.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import org.copos.api.SymmetricMatrix;

/**
 * Finds vertices that a symmetry of a matrix maps to each other. Once a search has dealt with the supports that hold
 * one of them, it can drop them all.
 *
 * <p>Vertices get colours that every symmetry keeps: hashes of their rows, refined until no class splits. To map v to
 * w, each is given a colour of its own, and so on until the colours dictate a permutation. That is then checked entry
 * by entry. So hashing and giving up can miss a symmetry, but never claim one.
 */
public final class Orbits {
    /** The entries are copied, so a larger matrix is not examined. */
    public static final int LARGEST_ORDER = 2000;

    /** The search ends after so many rounds of refinement, or so many pairs that it failed to map. */
    private static final int MOST_ROUNDS = 600;

    private static final int MOST_FAILURES = 8;

    private final int order;

    /** By row, the entries that differ from the usual one. Their codes are equal where they are, and only there. */
    private final int[][] columns;

    private final long[][] codes;
    private final long roundWork;

    private final LongPredicate spend;

    private final DisjointSets found;

    private int roundsLeft = MOST_ROUNDS;

    private Orbits(SymmetricMatrix.Entries matrix, int order, LongPredicate spend) {
        this.order = order;
        this.spend = spend;
        columns = new int[order][];
        codes = new long[order][];
        found = new DisjointSets(order);
        double usual = majorityOfFirstRow(matrix, order);
        int[] places = new int[order];
        long[] values = new long[order];
        long entries = 0;
        for (int i = 0; i < order; i++) {
            int count = 0;
            for (int j = 0; j < order; j++) {
                double entry = matrix.at(i, j);
                places[count] = j;
                values[count] = Double.doubleToRawLongBits(entry + 0.0);
                count += entry == usual ? 0 : 1;
            }
            columns[i] = Arrays.copyOf(places, count);
            codes[i] = new long[count];
            // No finite entry has all its bits set, so no code is 0.
            Arrays.setAll(codes[i], k -> mix(~values[k]));
            entries += count;
        }
        roundWork = entries + 100L * order;
        roundsLeft = spend.test(3L * order * order) ? roundsLeft : 0;
    }

    /** By Boyer and Moore's vote. Where there is no majority, any entry will do. */
    private static double majorityOfFirstRow(SymmetricMatrix.Entries matrix, int order) {
        double leader = 0;
        int lead = 0;
        for (int j = 0; j < order; j++) {
            leader = lead == 0 ? matrix.at(0, j) : leader;
            lead += matrix.at(0, j) == leader ? 1 : -1;
        }
        return leader;
    }

    /**
     * Labels each vertex with one of its orbit, under the symmetries that keep the {@code fixed} first vertices among
     * themselves. Those are all left apart.
     *
     * @param spend counts work, and tells whether to go on
     */
    public static int[] of(SymmetricMatrix.Entries matrix, int order, int fixed, LongPredicate spend) {
        Orbits orbits = new Orbits(matrix, order, spend);
        long[] colours = new long[order];
        Arrays.setAll(colours, i -> mix(Double.doubleToRawLongBits(matrix.at(i, i) + 0.0)) + (i < fixed ? 1 : 0));
        orbits.joinAll(orbits.refined(colours), fixed);
        int[] labels = new int[order];
        Arrays.setAll(labels, i -> i < fixed ? i : orbits.found.find(i));
        return labels;
    }

    /** Whether some orbit has more than one vertex. */
    public static boolean areAny(int[] labels) {
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] != i) {
                return true;
            }
        }
        return false;
    }

    private void joinAll(long[] colours, int fixed) {
        int failures = 0;
        for (int v = fixed; v < order; v++) {
            List<long[]> path = new ArrayList<>();
            for (int w = v + 1; w < order && found.find(v) == v; w++) {
                if (colours[w] == colours[v] && found.find(w) == w) {
                    if (roundsLeft <= 0 || failures == MOST_FAILURES) {
                        return;
                    } else if (path.isEmpty()) {
                        path.add(singledOut(colours, v));
                    }
                    failures += joins(path, 0, singledOut(colours, w), fixed) ? 0 : 1;
                }
            }
        }
    }

    /** Looks for a symmetry that takes the colouring at this level of the path to the other one, and joins by it. */
    private boolean joins(List<long[]> path, int level, long[] image, int fixed) {
        long[] source = path.get(level);
        int[] from = byColour(source, image);
        int[] to = byColour(image, source);
        int[] permutation = new int[order];
        int tied = -1;
        for (int k = 0; k < order; k++) {
            if (source[from[k]] != image[to[k]]) {
                return false;
            }
            permutation[from[k]] = to[k];
            tied = tied < 0 && k > 0 && source[from[k]] == source[from[k - 1]] ? from[k] : tied;
        }
        if (isSymmetry(permutation, fixed)) {
            for (int i = 0; i < order; i++) {
                found.join(i, permutation[i]);
            }
            return true;
        } else if (tied < 0) {
            return false;
        }
        int next = firstOf(source, source[tied]);
        if (path.size() == level + 1) {
            path.add(singledOut(source, next));
        }
        for (int w = 0; w < order && roundsLeft > 0; w++) {
            if (image[w] == source[next] && joins(path, level + 1, singledOut(image, w), fixed)) {
                return true;
            }
        }
        return false;
    }

    private static int firstOf(long[] colours, long colour) {
        int vertex = 0;
        while (colours[vertex] != colour) {
            vertex++;
        }
        return vertex;
    }

    /** Within a colour, vertices that have it in both come first, so that a guess moves as few as it can. */
    private int[] byColour(long[] colours, long[] others) {
        long[] keys = new long[order];
        Arrays.setAll(keys, i -> (colours[i] >>> 24 << 24) | (colours[i] == others[i] ? 0 : 1 << 23) | i);
        Arrays.sort(keys);
        int[] vertices = new int[order];
        Arrays.setAll(vertices, k -> (int) keys[k] & ((1 << 23) - 1));
        return vertices;
    }

    /** A permutation that maps each kept entry to an equal one also maps the usual ones among themselves. */
    private boolean isSymmetry(int[] permutation, int fixed) {
        long[] image = new long[order];
        for (int i = 0; i < order; i++) {
            int target = permutation[i];
            if ((i < fixed) != (target < fixed)) {
                return false;
            }
            for (int k = 0; k < columns[target].length; k++) {
                image[columns[target][k]] = codes[target][k];
            }
            for (int k = 0; k < columns[i].length; k++) {
                if (image[permutation[columns[i][k]]] != codes[i][k]) {
                    return false;
                }
            }
            for (int column : columns[target]) {
                image[column] = 0;
            }
        }
        return true;
    }

    private long[] singledOut(long[] colours, int vertex) {
        long[] changed = colours.clone();
        changed[vertex] = mix(~changed[vertex]);
        return refined(changed);
    }

    /** Refines them in place. */
    private long[] refined(long[] colours) {
        int before = 0;
        for (int classes = count(colours); classes > before && classes < order; classes = count(colours)) {
            before = classes;
            long[] sums = colours.clone();
            for (int i = 0; i < order; i++) {
                long factor = mix(colours[i]) | 1;
                int[] places = columns[i];
                long[] row = codes[i];
                for (int k = 0; k < row.length; k++) {
                    sums[places[k]] += factor * row[k];
                }
            }
            Arrays.setAll(colours, i -> mix(sums[i]));
            if (--roundsLeft <= 0 || !spend.test(roundWork)) {
                roundsLeft = 0;
                break;
            }
        }
        return colours;
    }

    private static int count(long[] colours) {
        long[] sorted = colours.clone();
        Arrays.sort(sorted);
        int classes = 0;
        for (int k = 0; k < sorted.length; k++) {
            classes += k == 0 || sorted[k] != sorted[k - 1] ? 1 : 0;
        }
        return classes;
    }

    /** Scatters the bits, one to one. */
    private static long mix(long value) {
        long odd = 0x9E3779B97F4A7C15L;
        long once = (value ^ (value >>> 32)) * odd;
        long twice = (once ^ (once >>> 29)) * odd;
        return twice ^ (twice >>> 32);
    }
}
