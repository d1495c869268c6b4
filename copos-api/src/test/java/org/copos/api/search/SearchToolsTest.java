package org.copos.api.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchToolsTest {
    private static final Workload WORK = new Workload(Math.log(400), "points", 1e-4);

    /** Slow enough for threads to start. Every value occurs twice. */
    private static BlockSearch search(OracleRequest request) {
        return BlockSearch.run(
                request,
                WORK,
                searcher -> searcher.searchRanges(400, 7, (first, size) -> {
                    LockSupport.parkNanos(first % 3 * 300_000);
                    for (long k = first; k < first + size; k++) {
                        searcher.offer(Math.abs(k % 200 - 150), new double[] {k});
                    }
                }));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void thePointDoesNotDependOnTheThreads(int threads) {
        OracleRequest request = OracleRequest.of(SymmetricMatrix.zero(1)).withThreads(threads);
        BlockSearch whole = search(request);
        assertTrue(whole.isComplete());
        assertEquals(400, whole.answer().work());
        assertArrayEquals(new double[] {150}, whole.answer().point());

        BlockSearch cut = search(request.withCutoff(50));
        assertFalse(cut.isComplete());
        assertFalse(cut.answer().stopped());
        assertArrayEquals(new double[] {104}, cut.answer().point());
    }

    @Test
    void aRaisedSignalLeavesOneBlock() {
        BlockSearch search = search(OracleRequest.of(SymmetricMatrix.zero(1))
                .withStop(StopSignal.never().orWhen(() -> true)));
        assertFalse(search.isComplete());
        assertTrue(search.answer().stopped());
        assertEquals(7, search.answer().work());
    }

    @Test
    void countsAreWrittenBriefly() {
        assertEquals("400 points", WORK.toString());
        assertEquals("9.9e16 x", new Workload(Math.log(9.94e16), "x", 1).toString());
        assertEquals("1.0e17 x", new Workload(Math.log(9.96e16), "x", 1).toString());
        assertEquals("2.0e1000 x", new Workload(1000 * Math.log(10) + Math.log(2), "x", 1).toString());
        assertEquals(
                List.of("0.05", "100", "20", "1e-9", "1.23e4", "1.5", "0"),
                DoubleStream.of(0.05, 100, 20, 1e-9, 12345, 1.5, 0)
                        .mapToObj(Workload::brief)
                        .toList());
    }

    @Test
    void gridSizesAreBinomialCoefficients() {
        assertEquals(3_124_550, Math.exp(new RegularGrid(10, 17).logSize()), 1e-6);
        assertEquals(500_500, Math.exp(new RegularGrid(1000, 2).logSize()), 1e-6);
        assertEquals(0, new RegularGrid(1, 9).logSize());
    }
}
