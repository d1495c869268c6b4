package org.copos.numerics;

/**
 * The eigenvalues of D + zzᵀ, for a diagonal D with distinct ascending entries and a z without zeros. They are the
 * roots of f(λ) = 1 + Σ z_j²/(d_j − λ), one to the right of each pole d_j.
 *
 * <p>A root is kept as an offset from its nearer pole, so that every d_j − λ has full relative accuracy. All roots are
 * iterated together, which makes the inner loop one that the JIT vectorises.
 */
final class SecularEquation {
    /** A root is accepted where f is within this share of the terms that it was summed from. */
    private static final double ROUNDING = 2 * Math.ulp(1.0);

    /** Interpolation needs about four steps. After so many, bisection takes over, and always ends. */
    private static final int MAX_INTERPOLATIONS = 40;

    final double[] poles;
    final double[] z;

    /** For each root: the index of its pole, its offset, and a bracket on that. */
    private final int[] nearest;

    private final double[] offsets;
    private final double[] lows;
    private final double[] highs;
    private final double[] lastValues;
    private final boolean[] fixesWeight;

    /** The roots that have not converged, and for each of them the parts of f and f′ from either side. */
    private final int[] open;

    private final double[] openOrigins;
    private final double[] openOffsets;
    private final double[] left;
    private final double[] leftSlopes;
    private final double[] right;
    private final double[] rightSlopes;
    private int size;

    SecularEquation(int capacity) {
        poles = new double[capacity];
        z = new double[capacity];
        nearest = new int[capacity];
        offsets = new double[capacity];
        lows = new double[capacity];
        highs = new double[capacity];
        lastValues = new double[capacity];
        fixesWeight = new boolean[capacity];
        open = new int[capacity];
        openOrigins = new double[capacity];
        openOffsets = new double[capacity];
        left = new double[capacity];
        leftSlopes = new double[capacity];
        right = new double[capacity];
        rightSlopes = new double[capacity];
    }

    /** Root i is this pole plus {@link #offset}. */
    double origin(int i) {
        return poles[nearest[i]];
    }

    double offset(int i) {
        return offsets[i];
    }

    /** Solves the equation in the first {@code count} poles, and then replaces z by {@link #fitWeights}. */
    void solve(int count) {
        size = count;
        for (int i = 0; i < size; i++) {
            nearest[i] = i;
            lows[i] = 0;
            highs[i] = i + 1 < size ? (poles[i + 1] - poles[i]) / 2 : Kernels.dot(z, z, size);
            offsets[i] = highs[i];
            lastValues[i] = 0;
            fixesWeight[i] = true;
            open[i] = i;
        }
        int remaining = size;
        for (int step = 0; remaining > 0; step++) {
            evaluate(remaining);
            int kept = 0;
            for (int place = 0; place < remaining; place++) {
                if (improve(place, step)) {
                    open[kept++] = open[place];
                }
            }
            remaining = kept;
        }
        fitWeights();
    }

    private void evaluate(int count) {
        for (int place = 0; place < count; place++) {
            openOrigins[place] = origin(open[place]);
            openOffsets[place] = offsets[open[place]];
            left[place] = 0;
            leftSlopes[place] = 0;
            right[place] = 0;
            rightSlopes[place] = 0;
        }
        int before = 0;
        for (int j = 0; j < size; j++) {
            addPole(poles[j], z[j], right, rightSlopes, 0, before);
            addPole(poles[j], z[j], left, leftSlopes, before, count);
            before += before < count && open[before] == j ? 1 : 0;
        }
    }

    private void addPole(double pole, double weight, double[] values, double[] slopes, int from, int to) {
        double[] origins = openOrigins;
        double[] shifts = openOffsets;
        for (int place = from; place < to; place++) {
            double ratio = weight / ((pole - origins[place]) - shifts[place]);
            values[place] += weight * ratio;
            slopes[place] += ratio * ratio;
        }
    }

    /** Moves an open root, unless it has converged. */
    private boolean improve(int place, int step) {
        int i = open[place];
        double value = 1 + left[place] + right[place];
        double slope = leftSlopes[place] + rightSlopes[place];
        if (Math.abs(value) <= ROUNDING * (1 - left[place] + right[place] + Math.abs(offsets[i]) * slope)) {
            return false;
        }
        if (step == 0 && value < 0 && i + 1 < size) {
            nearest[i] = i + 1;
            offsets[i] = -offsets[i];
            highs[i] = 0;
        }
        double x = offsets[i];
        (value < 0 ? lows : highs)[i] = x;
        fixesWeight[i] ^= value * lastValues[i] > 0 && Math.abs(value) > Math.abs(lastValues[i]) / 10;
        lastValues[i] = value;
        double next = interpolate(i, value, slope, nearest[i] == i ? leftSlopes[place] : rightSlopes[place]);
        if (!(next > lows[i] && next < highs[i]) || step > MAX_INTERPOLATIONS) {
            next = (lows[i] + highs[i]) / 2;
        }
        offsets[i] = next;
        return next > lows[i] && next < highs[i];
    }

    /**
     * The root of c − p/x + q/(g − x), which has the value and slope of f, and poles at the two nearest. Either p is
     * the true weight of the nearer pole, or it stands for all poles on that side; the choice changes when progress is
     * slow.
     */
    private double interpolate(int i, double value, double slope, double nearSlope) {
        boolean isLast = i + 1 == size;
        int other = isLast ? Math.max(0, i - 1) : 2 * i + 1 - nearest[i];
        double x = offsets[i];
        double g = poles[other] - origin(i);
        double p = fixesWeight[i] || isLast ? z[nearest[i]] * z[nearest[i]] : x * x * nearSlope;
        double near = p / x;
        double far = (g - x) * Math.max(0, slope - near / x);
        double q = (g - x) * far;
        double c = value + near - far;
        double b = c * g + p + q;
        double root = Math.sqrt((b - 2 * p) * (b - 2 * p) + 4 * p * q);
        double signed = isLast ? -root : root;
        return b * signed > 0 ? 2 * p * g / (b + signed) : (b - signed) / (2 * c);
    }

    /**
     * The z for which the computed roots are exact, by Löwner's formula. Eigenvectors made from it are orthogonal
     * however close the roots are, as Gu and Eisenstat showed.
     */
    private void fitWeights() {
        double[] squares = left;
        for (int j = 0; j < size; j++) {
            squares[j] = (origin(j) - poles[j]) + offsets[j];
        }
        for (int i = 0; i < size; i++) {
            multiplyByRatios(i, squares, 0, i);
            multiplyByRatios(i, squares, i + 1, size);
        }
        for (int j = 0; j < size; j++) {
            z[j] = Math.copySign(Math.sqrt(squares[j]), z[j]);
        }
    }

    private void multiplyByRatios(int i, double[] products, int from, int to) {
        double[] d = poles;
        double pole = d[i];
        double origin = origin(i);
        double offset = offsets[i];
        for (int j = from; j < to; j++) {
            products[j] *= ((origin - d[j]) + offset) / (pole - d[j]);
        }
    }
}
