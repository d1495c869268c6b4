package org.copos.io.internal.content;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.io.internal.scan.Numbers;

/** Turns the axes of an array of three dimensions, held as pages of rows. */
public final class Stacks {
    private Stacks() {}

    /**
     * The slices along another axis, if those are square and the pages are not. For a cube: if those are symmetric and
     * the pages are not.
     */
    public static Optional<List<List<Numbers>>> turned(List<List<Numbers>> pages) {
        int height = pages.get(0).size();
        int width = pages.get(0).get(0).size();
        boolean cube = height == width && height == pages.size();
        boolean within = height == width;
        boolean acrossRows = pages.size() == height;
        boolean acrossColumns = pages.size() == width;
        for (int k = 0; cube && k < height; k++) {
            for (int i = 0; i < height; i++) {
                for (int j = 0; j < height; j++) {
                    double entry = pages.get(k).get(i).get(j);
                    within &= isClose(entry, pages.get(k).get(j).get(i));
                    acrossRows &= isClose(entry, pages.get(i).get(k).get(j));
                    acrossColumns &= isClose(entry, pages.get(j).get(i).get(k));
                }
            }
        }
        if (within || !(acrossRows || acrossColumns)) {
            return Optional.empty();
        }
        return Optional.of(acrossRows ? lastAxisFirst(pages) : firstAxisLast(pages));
    }

    private static boolean isClose(double first, double second) {
        return Math.abs(first - second) <= 1e-6 * Math.abs(first);
    }

    /** The array B with B[k][i][j] = A[i][j][k]. */
    public static List<List<Numbers>> lastAxisFirst(List<List<Numbers>> pages) {
        return IntStream.range(0, pages.get(0).get(0).size())
                .mapToObj(k ->
                        pages.stream().map(page -> DenseRows.column(page, k)).toList())
                .toList();
    }

    /** The array B with B[i][j][k] = A[k][i][j]. */
    public static List<List<Numbers>> firstAxisLast(List<List<Numbers>> pages) {
        return IntStream.range(0, pages.get(0).size())
                .mapToObj(i -> DenseRows.transposed(
                        pages.stream().map(page -> page.get(i)).toList()))
                .toList();
    }
}
