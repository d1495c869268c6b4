package org.copos.io.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.DenseRows;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Numbers;

/** What the shapes of MATLAB's and Octave's arrays become as the values of a {@link Node}, in any of their formats. */
final class Shapes {
    static final Object OBJECT =
            new Node.Unreadable("is a MATLAB object, such as a table or a string; save table2array or char of it");
    static final Object COMPLEX = new Node.Unreadable("is complex; save its real part if that is meant");
    static final Object GRID = new Node.Unreadable("has its cells in several rows and columns; put them in one row");

    /** What a column costs beside its numbers. */
    private static final int COLUMN_OVERHEAD = 120;

    private Shapes() {}

    /** Gives so many numbers of an array that is stored by columns. They are asked for in order. */
    interface Runs {
        Numbers from(long first, int length);
    }

    static double count(int[] dimensions) {
        return Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    static boolean isRow(int[] dimensions) {
        return Arrays.stream(dimensions).filter(length -> length > 1).count() <= 1;
    }

    /** A scalar, a vector, a matrix, or a list of the pages A(:, :, k). There are at least two dimensions. */
    static Object numeric(int[] dimensions, boolean logical, Runs runs) {
        double count = count(dimensions);
        if (count == 0) {
            return List.of();
        }
        if (dimensions.length > 3) {
            return new Node.Unreadable("has " + dimensions.length + " dimensions, and copos reads up to 3");
        }
        int height = dimensions[0];
        int width = dimensions[1];
        Limits.requireHeap(
                count * (isRow(dimensions) ? 8 : 8 + (double) COLUMN_OVERHEAD / Math.min(height, width)),
                "an array of the size " + Arrays.toString(dimensions));
        if (count == 1) {
            Numbers one = runs.from(0, 1);
            return logical ? (Object) (one.get(0) != 0) : Node.toList(one).get(0);
        }
        if (isRow(dimensions)) {
            return runs.from(0, (int) count);
        }
        List<List<Numbers>> pages = new ArrayList<>();
        for (long first = 0; (double) first < count; ) {
            List<Numbers> columns = new ArrayList<>();
            for (; columns.size() < width; first += height) {
                columns.add(runs.from(first, height));
            }
            pages.add(DenseRows.transposed(columns));
        }
        return pages.size() == 1 ? pages.get(0) : pages;
    }

    static Object sparse(long height, long width, Consumer<SparseEntries> filler) {
        if (Math.min(height, width) < 1) {
            return List.of();
        }
        if (Math.max(height, width) > Limits.ORDER) {
            return new Node.Unreadable(
                    "is " + height + " by " + width + ", beyond the limit of " + Limits.ORDER + " on the order");
        }
        SparseEntries entries = new SparseEntries((int) height, (int) width, SparseEntries.Layout.GENERAL, false);
        filler.accept(entries);
        return height == 1 && width == 1 ? (Object) entries.denseRows().get(0).get(0) : entries;
    }

    /** The elements of a struct array, from the list of each field's values. One element stands for itself. */
    static Object structs(Map<String, Object> fields) {
        List<Map<String, Object>> structs = new ArrayList<>();
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            if (!(field.getValue() instanceof List<?> values)) {
                return field.getValue() instanceof Node.Unreadable ? field.getValue() : GRID;
            }
            for (int k = 0; k < values.size(); k++) {
                if (k == structs.size()) {
                    structs.add(new LinkedHashMap<>());
                }
                structs.get(k).put(field.getKey(), values.get(k));
            }
        }
        return structs.size() == 1 ? structs.get(0) : structs;
    }

    static void requireDepth(int depth) {
        if (depth > Limits.NESTING) {
            throw new InvalidInputException("the nesting is deeper than the limit of " + Limits.NESTING);
        }
    }
}
