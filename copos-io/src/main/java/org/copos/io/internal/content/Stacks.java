package org.copos.io.internal.content;

import java.util.List;
import java.util.stream.IntStream;
import org.copos.io.internal.scan.Numbers;

/** Turns the axes of an array of three dimensions, held as pages of rows. */
public final class Stacks {
    private Stacks() {}

    /** Whether the pages of a cube are not symmetric, although its slices along another axis are. */
    public static boolean isSymmetricOnlyAcrossPages(List<List<Numbers>> pages) {
        boolean within = true;
        boolean acrossRows = true;
        boolean acrossColumns = true;
        for (int k = 0; k < pages.size(); k++) {
            for (int i = 0; i < pages.size(); i++) {
                for (int j = 0; j < pages.size(); j++) {
                    double entry = pages.get(k).get(i).get(j);
                    within &= isClose(entry, pages.get(k).get(j).get(i));
                    acrossRows &= isClose(entry, pages.get(i).get(k).get(j));
                    acrossColumns &= isClose(entry, pages.get(j).get(i).get(k));
                }
            }
        }
        return !within && (acrossRows || acrossColumns);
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
