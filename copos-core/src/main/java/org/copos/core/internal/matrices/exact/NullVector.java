package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.StopSignal;
import org.jspecify.annotations.Nullable;

/**
 * Finds integers z ≠ 0 with Mz = 0, for a matrix with more columns than rows, by Dixon's p-adic lifting. The work grows
 * with the length of z, where that of elimination grows with the length of M's minors, which is often far greater.
 */
public final class NullVector {
    /** Products of two residues fit in a long. */
    static final long FIRST_PRIME = 2_000_000_011;

    private final BigInteger[][] matrix;
    private final long prime;
    private final StopSignal stop;

    /** The rows, in the order of their pivots. */
    private final int[] rows;

    /** The LU factors modulo the prime, with the pivots inverted. */
    private final long[][] factors;

    /** The first column that depends on those before it, modulo the prime. */
    private int rank;

    private NullVector(BigInteger[][] matrix, long prime, StopSignal stop) {
        this.matrix = matrix;
        this.prime = prime;
        this.stop = stop;
        rows = IntStream.range(0, matrix.length).toArray();
        factors = new long[matrix.length][];
        BigInteger modulus = BigInteger.valueOf(prime);
        for (int i = 0; i < matrix.length; i++) {
            Stops.poll(stop);
            factors[i] = Arrays.stream(matrix[i])
                    .mapToLong(entry -> entry.mod(modulus).longValue())
                    .toArray();
        }
    }

    /** For the matrix with so many rows and one more column. The last nonzero entry of z is positive. */
    public static BigInteger[] of(int rowCount, ExactMatrix.Entries entries, StopSignal stop) {
        BigInteger[][] matrix = new BigInteger[rowCount][];
        for (int i = 0; i < rowCount; i++) {
            Stops.poll(stop);
            int row = i;
            matrix[i] = Fractions.integers(IntStream.rangeClosed(0, rowCount)
                    .mapToObj(j -> entries.at(row, j))
                    .toList());
        }
        // A prime fails only if it divides a certain minor, and that has few prime factors.
        for (long prime = FIRST_PRIME;
                ;
                prime = BigInteger.valueOf(prime).nextProbablePrime().longValue()) {
            NullVector solver = new NullVector(matrix, prime, stop);
            solver.factor();
            BigInteger[] z = solver.lift();
            if (solver.vanishes(z, rowCount)) {
                return z;
            }
        }
    }

    private void factor() {
        for (rank = 0; rank < rows.length; rank++) {
            Stops.poll(stop);
            int place = rank;
            while (place < rows.length && factors[rows[place]][rank] == 0) {
                place++;
            }
            if (place == rows.length) {
                return;
            }
            int row = rows[place];
            rows[place] = rows[rank];
            rows[rank] = row;
            long[] top = factors[row];
            top[rank] = BigInteger.valueOf(top[rank])
                    .modInverse(BigInteger.valueOf(prime))
                    .longValue();
            for (int i = rank + 1; i < rows.length; i++) {
                long[] own = factors[rows[i]];
                own[rank] = own[rank] * top[rank] % prime;
                for (int j = rank + 1; j < top.length && own[rank] != 0; j++) {
                    own[j] = (own[j] + (prime - own[rank]) * top[j]) % prime;
                }
            }
        }
    }

    /** Solves the pivot rows digit by digit, until the digits so far stand for fractions that solve them exactly. */
    private BigInteger[] lift() {
        BigInteger base = BigInteger.valueOf(prime);
        BigInteger[] residual = new BigInteger[rank];
        Arrays.setAll(residual, i -> matrix[rows[i]][rank].negate());
        BigInteger[] solution = new BigInteger[rank];
        Arrays.fill(solution, BigInteger.ZERO);
        BigInteger modulus = BigInteger.ONE;
        int nextTry = 1;
        for (int digits = 1; ; digits++) {
            Stops.poll(stop);
            BigInteger[] digit = solveModulo(residual);
            for (int i = 0; i < rank; i++) {
                solution[i] = solution[i].add(digit[i].multiply(modulus));
                residual[i] = residual[i].subtract(product(rows[i], digit)).divide(base);
            }
            modulus = modulus.multiply(base);
            if (digits == nextTry) {
                nextTry += 1 + nextTry / 3;
                BigInteger[] z = reconstruct(solution, modulus);
                if (z != null && vanishes(z, rank)) {
                    return z;
                }
            }
        }
    }

    private BigInteger[] solveModulo(BigInteger[] right) {
        long[] x = new long[rank];
        for (int i = 0; i < rank; i++) {
            x[i] = reduced(right[i].mod(BigInteger.valueOf(prime)).longValue(), factors[rows[i]], x, 0, i);
        }
        for (int i = rank - 1; i >= 0; i--) {
            x[i] = reduced(x[i], factors[rows[i]], x, i + 1, rank) * factors[rows[i]][i] % prime;
        }
        return Arrays.stream(x).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
    }

    private long reduced(long start, long[] row, long[] x, int from, int to) {
        long sum = start;
        for (int j = from; j < to; j++) {
            sum = (sum + (prime - row[j]) * x[j]) % prime;
        }
        return sum;
    }

    /** The numerators and the common denominator of short fractions with these residues, if there are any. */
    private BigInteger @Nullable [] reconstruct(BigInteger[] residues, BigInteger modulus) {
        int bits = modulus.bitLength() / 2 - 1;
        BigInteger denominator = BigInteger.ONE;
        for (int i = 0; i < rank; i++) {
            // Euclid's algorithm, stopped half way. It takes a step at most once the denominator is complete.
            BigInteger previous = modulus;
            BigInteger remainder = residues[i].multiply(denominator).mod(modulus);
            BigInteger previousFactor = BigInteger.ZERO;
            BigInteger factor = BigInteger.ONE;
            while (remainder.bitLength() > bits) {
                BigInteger[] division = previous.divideAndRemainder(remainder);
                BigInteger nextFactor = previousFactor.subtract(division[0].multiply(factor));
                previous = remainder;
                remainder = division[1];
                previousFactor = factor;
                factor = nextFactor;
            }
            denominator = denominator.multiply(factor.abs());
            if (denominator.bitLength() > bits) {
                return null;
            }
        }
        BigInteger[] z = new BigInteger[rows.length + 1];
        Arrays.fill(z, BigInteger.ZERO);
        z[rank] = denominator;
        for (int i = 0; i < rank; i++) {
            BigInteger numerator = residues[i].multiply(denominator).mod(modulus);
            z[i] = numerator.bitLength() < modulus.bitLength() - 1 ? numerator : numerator.subtract(modulus);
        }
        return z;
    }

    private boolean vanishes(BigInteger[] z, int firstRows) {
        return IntStream.range(0, firstRows).allMatch(i -> product(rows[i], z).signum() == 0);
    }

    private BigInteger product(int row, BigInteger[] x) {
        BigInteger sum = BigInteger.ZERO;
        for (int j = 0; j < x.length; j++) {
            sum = sum.add(matrix[row][j].multiply(x[j]));
        }
        return sum;
    }
}
