package org.copos.core.internal.matrices.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.junit.jupiter.api.Test;

class NullVectorTest {
    private static void assertNull(long[][] rows) {
        BigInteger[] z = NullVector.of(rows.length, (i, j) -> Rational.of(rows[i][j], i + 1), StopSignal.never());
        assertTrue(Stream.of(z).anyMatch(entry -> entry.signum() > 0));
        for (long[] row : rows) {
            assertEquals(
                    BigInteger.ZERO,
                    IntStream.range(0, z.length)
                            .mapToObj(j -> z[j].multiply(BigInteger.valueOf(row[j])))
                            .reduce(BigInteger.ZERO, BigInteger::add));
        }
    }

    @Test
    void solvesSystemsOfAnyRank() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int size = trial % 10;
            long bound = trial % 3 == 0 ? Long.MAX_VALUE / 2 : 2;
            assertNull(Stream.generate(
                            () -> random.longs(size + 1, 1 - bound, bound).toArray())
                    .limit(size)
                    .toArray(long[][]::new));
        }
    }

    @Test
    void survivesAPrimeThatDividesAMinor() {
        assertNull(new long[][] {{NullVector.FIRST_PRIME, 1}});
        assertNull(new long[][] {{1, 1, 5}, {1, 1 + NullVector.FIRST_PRIME, 7}});
    }
}
