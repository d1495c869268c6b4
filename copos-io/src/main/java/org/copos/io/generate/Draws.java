package org.copos.io.generate;

import java.util.Arrays;

/** Random numbers that depend on the seed alone: SplitMix64, and only arithmetic that Java defines to the last bit. */
final class Draws {
    private long state;
    private double spare = Double.NaN;

    Draws(long seed) {
        state = seed;
    }

    /** Uniform on [0, 1). */
    double uniform() {
        state += 0x9e3779b97f4a7c15L;
        long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return (double) ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
    }

    /** Uniform on [−1, 1). */
    double signed() {
        return 2 * uniform() - 1;
    }

    /** Uniform on the whole numbers from {@code least} to {@code greatest}. */
    int integer(int least, int greatest) {
        return least + (int) (uniform() * (greatest - least + 1));
    }

    double[] integers(int count, int least, int greatest) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> integer(least, greatest));
        return values;
    }

    /** Standard normal, by Marsaglia's polar method, which makes two at a time. */
    double normal() {
        if (!Double.isNaN(spare)) {
            double second = spare;
            spare = Double.NaN;
            return second;
        }
        while (true) {
            double x = signed();
            double y = signed();
            double square = x * x + y * y;
            if (square > 0 && square < 1) {
                double scale = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
                spare = y * scale;
                return x * scale;
            }
        }
    }
}
