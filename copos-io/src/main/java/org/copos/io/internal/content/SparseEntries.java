package org.copos.io.internal.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** A matrix that is given as a list of entries, in any order. */
public final class SparseEntries {
    /** What the list means. */
    public enum Layout {
        /** Each entry stands for itself, and may be listed once. */
        GENERAL,
        /** Each entry stands for its mirror image too, and only one of the two may be listed, once. */
        MIRRORED,
        /** As MIRRORED, but an entry may be listed again with the same value. */
        MIRRORED_WITH_REPEATS
    }

    // A key packs the smaller index, the larger index (16 bits each) and the entry's number (31 bits).
    private static final int NUMBER_BITS = 31;
    private static final int ABSENT = 0;

    private final int height;
    private final int width;
    private final Layout layout;
    /** Entry 0 is the zero that stands for each entry that is not listed. */
    private Numbers values;

    private final BitSet belowDiagonal = new BitSet();
    private long[] keys = new long[4];
    private int count;

    public SparseEntries(int height, int width, Layout layout, boolean keepsExact) {
        if (Math.max(height, width) > Limits.ORDER) {
            Limits.order(Math.max(height, width));
        }
        this.height = height;
        this.width = width;
        this.layout = layout;
        values = new Numbers(4, keepsExact);
        values.add(0);
    }

    public int height() {
        return height;
    }

    public int width() {
        return width;
    }

    /** Starts the entry at a position counted from 0, and returns the list to which its value must be added. */
    public Numbers at(int row, int column) {
        if (row < 0 || row >= height || column < 0 || column >= width) {
            throw new InvalidInputException("entry " + Symmetry.place(row, column) + " lies outside the matrix");
        }
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, Math.multiplyExact(count, 2));
        }
        belowDiagonal.set(values.size(), row > column && layout == Layout.GENERAL);
        keys[count++] = pair(Math.min(row, column), Math.max(row, column)) << NUMBER_BITS | values.size();
        return values;
    }

    /** All rows in full, of a list in the general layout. */
    public List<Numbers> denseRows() {
        Limits.requireHeap(8.0 * height * width, "a matrix of " + height + " by " + width);
        Pairs pairs = pairs();
        List<Numbers> rows = new ArrayList<>();
        for (int i = 0; i < height; i++) {
            Numbers row = new Numbers(width, true);
            for (int j = 0; j < width; j++) {
                int k = Arrays.binarySearch(pairs.places, 0, pairs.size, pair(Math.min(i, j), Math.max(i, j)));
                row.add(values, k < 0 ? ABSENT : i <= j ? pairs.upper[k] : pairs.lower[k]);
            }
            rows.add(row);
        }
        return rows;
    }

    /** Visits each entry of a list in the general layout. A diagonal one comes once. */
    public void forEach(SymmetricMatrix.EntryVisitor visitor) {
        Pairs pairs = pairs();
        for (int k = 0; k < pairs.size; k++) {
            if (pairs.upper[k] != ABSENT) {
                visitor.visit(pairs.row(k), pairs.column(k), values.get(pairs.upper[k]));
            }
            if (pairs.lower[k] != ABSENT && pairs.row(k) != pairs.column(k)) {
                visitor.visit(pairs.column(k), pairs.row(k), values.get(pairs.lower[k]));
            }
        }
    }

    public ReadMatrix symmetric(Reading reading) {
        if (height != width) {
            throw DenseRows.notSquare(height, width);
        }
        int order = Limits.order(height);
        values = Scaling.withinDoubles(List.of(values), reading).get(0);
        Pairs pairs = pairs();
        Symmetry symmetry = new Symmetry(reading);
        for (int k = 0; k < pairs.size; k++) {
            symmetry.see(pairs.row(k), pairs.column(k), values.get(pairs.upper[k]), values.get(pairs.lower[k]));
        }
        boolean symmetric = symmetry.settle();
        SymmetricMatrix matrix =
                pairs.size > Math.max(64, (long) order * order / 16) ? dense(pairs, symmetry) : sparse(pairs, symmetry);
        if (!reading.options().exact()) {
            return ReadMatrix.roundedOnly(matrix);
        }
        if (symmetric && values.exactParts().isEmpty()) {
            return ReadMatrix.binary(matrix);
        }
        return ReadMatrix.written(ExactMatrix.lazy(matrix, (i, j) -> {
            int k = Arrays.binarySearch(pairs.places, 0, pairs.size, pair(i, j));
            return k < 0
                    ? Rational.ZERO
                    : symmetry.exact(() -> values.exact(pairs.upper[k]), () -> values.exact(pairs.lower[k]));
        }));
    }

    private SymmetricMatrix sparse(Pairs pairs, Symmetry symmetry) {
        SymmetricMatrix.SparseBuilder builder = SymmetricMatrix.sparse(height);
        for (int k = 0; k < pairs.size; k++) {
            builder.add(
                    pairs.row(k), pairs.column(k), symmetry.rounded(values, pairs.upper[k], values, pairs.lower[k]));
        }
        return builder.build();
    }

    private SymmetricMatrix dense(Pairs pairs, Symmetry symmetry) {
        return SymmetricMatrix.ofUpperRows(height, (i, target) -> {
            int found = Arrays.binarySearch(pairs.places, 0, pairs.size, pair(i, i));
            for (int k = found < 0 ? -found - 1 : found; k < pairs.size && pairs.row(k) == i; k++) {
                target[pairs.column(k)] = symmetry.rounded(values, pairs.upper[k], values, pairs.lower[k]);
            }
        });
    }

    private static long pair(int row, int column) {
        return (long) row << 16 | column;
    }

    private Pairs pairs() {
        Arrays.sort(keys, 0, count);
        Pairs pairs = new Pairs(count);
        for (int i = 0; i < count; i++) {
            long place = keys[i] >>> NUMBER_BITS;
            int number = (int) (keys[i] & Integer.MAX_VALUE);
            if (pairs.size == 0 || pairs.places[pairs.size - 1] != place) {
                pairs.places[pairs.size++] = place;
            }
            int k = pairs.size - 1;
            boolean below = belowDiagonal.get(number);
            int[] side = below ? pairs.lower : pairs.upper;
            if (side[k] != ABSENT
                    && (layout != Layout.MIRRORED_WITH_REPEATS || values.get(side[k]) != values.get(number))) {
                String where = below
                        ? Symmetry.place(pairs.column(k), pairs.row(k))
                        : Symmetry.place(pairs.row(k), pairs.column(k));
                throw new InvalidInputException(
                        "entry " + where + (layout == Layout.GENERAL ? "" : " or its mirror image")
                                + " is listed twice, as " + Messages.number(values.get(side[k])) + " and "
                                + Messages.number(values.get(number))
                                + "; tools disagree on whether a repeat adds or replaces, so list it once");
            }
            side[k] = number;
            if (layout != Layout.GENERAL || pairs.row(k) == pairs.column(k)) {
                pairs.lower[k] = number;
            }
        }
        return pairs;
    }

    /** The places on or above the diagonal, in order, each with the numbers of its entry and of the mirrored one. */
    private static final class Pairs {
        final long[] places;
        final int[] upper;
        final int[] lower;
        int size;

        Pairs(int capacity) {
            places = new long[capacity];
            upper = new int[capacity];
            lower = new int[capacity];
        }

        int row(int k) {
            return (int) (places[k] >> 16);
        }

        int column(int k) {
            return (int) (places[k] & 0xffff);
        }
    }
}
