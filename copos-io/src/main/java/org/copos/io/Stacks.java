package org.copos.io;

import java.util.List;
import java.util.stream.IntStream;
import org.copos.io.scan.Numbers;

/** Turns the axes of an array of three dimensions, held as pages of rows. */
final class Stacks {
    private Stacks() {}

    /** The array B with B[k][i][j] = A[i][j][k]. */
    static List<List<Numbers>> lastAxisFirst(List<List<Numbers>> pages) {
        return IntStream.range(0, pages.get(0).get(0).size())
                .mapToObj(k ->
                        pages.stream().map(page -> DenseRows.column(page, k)).toList())
                .toList();
    }

    /** The array B with B[i][j][k] = A[k][i][j]. */
    static List<List<Numbers>> firstAxisLast(List<List<Numbers>> pages) {
        return IntStream.range(0, pages.get(0).size())
                .mapToObj(i -> DenseRows.transposed(
                        pages.stream().map(page -> page.get(i)).toList()))
                .toList();
    }
}
