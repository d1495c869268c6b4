package org.copos.io.generate;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.scan.Limits;

/** Test graphs. The Hamming and Johnson graphs are those of the DIMACS clique challenge. */
public final class Graphs {
    private static final int MAX_HAMMING_BITS = 15;

    private Graphs() {}

    /** Each edge is present with this probability, independently. */
    public static Graph random(int vertices, double density, long seed) {
        if (!(density >= 0 && density <= 1)) {
            throw new InvalidInputException("the density must be from 0 to 1, not " + density);
        }
        Draws draws = new Draws(seed);
        return Graph.of(Limits.order(vertices), (i, j) -> draws.uniform() < density);
    }

    /** All words of so many bits, joined if they differ in at least {@code distance} places. */
    public static Graph hamming(int bits, int distance) {
        requireRange("the number of bits", bits, 1, MAX_HAMMING_BITS);
        requireRange("the distance", distance, 1, bits);
        return Graph.of(Limits.order(1L << bits), (i, j) -> Integer.bitCount(i ^ j) >= distance);
    }

    /** The words of so many bits with {@code weight} ones, joined as in {@link #hamming}. */
    public static Graph johnson(int bits, int weight, int distance) {
        requireRange("the number of bits", bits, 1, Long.SIZE - 2);
        requireRange("the weight", weight, 1, bits);
        requireRange("the distance", distance, 1, bits);
        double count = 1;
        for (int k = 1; k <= weight; k++) {
            count = count * (bits - weight + k) / k;
        }
        long[] words = new long[Limits.order(Math.round(count))];
        words[0] = (1L << weight) - 1;
        for (int k = 1; k < words.length; k++) {
            // Gosper's step to the next larger word of the same weight.
            long word = words[k - 1];
            long carried = word + Long.lowestOneBit(word);
            words[k] = carried | (word ^ carried) >>> (Long.numberOfTrailingZeros(word) + 2);
        }
        return Graph.of(words.length, (i, j) -> Long.bitCount(words[i] ^ words[j]) >= distance);
    }

    public static Graph cycle(int vertices) {
        requireRange("the order of a cycle", vertices, 3, Limits.ORDER);
        return Graph.of(Limits.order(vertices), (i, j) -> j - i == 1 || j - i == vertices - 1);
    }

    /** The residues of a prime 4k + 1, joined if their difference is a square. */
    public static Graph paley(int prime) {
        if (Limits.order(prime) % 4 != 1
                || prime == 1
                || IntStream.range(2, prime).anyMatch(d -> prime % d == 0)) {
            throw new InvalidInputException(
                    "the order of a Paley graph must be a prime of the form 4k + 1, such as 13, 17 or 101, not "
                            + prime);
        }
        BitSet squares = new BitSet();
        for (long x = 1; x < prime; x++) {
            squares.set((int) (x * x % prime));
        }
        return Graph.of(prime, (i, j) -> squares.get(j - i));
    }

    private static void requireRange(String what, int value, int least, int greatest) {
        if (value < least || value > greatest) {
            throw new InvalidInputException(what + " must be from " + least + " to " + greatest + ", not " + value);
        }
    }
}
