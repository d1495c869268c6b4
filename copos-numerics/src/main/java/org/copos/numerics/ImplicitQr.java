package org.copos.numerics;

/** The implicit QR iteration on a small block of a symmetric tridiagonal matrix of about unit size. */
final class ImplicitQr {
    /** Below this a length is taken with care, since its square may have underflowed. */
    private static final double TINY = 1e-100;

    private ImplicitQr() {}

    /**
     * Turns the diagonal from {@code from} to {@code to} into eigenvalues, and applies each rotation to those rows of
     * {@code vectors}. With Wilkinson's shift it always converges.
     */
    static void diagonalize(
            double[] diagonal, double[] offDiagonal, double[][] vectors, int from, int to, double negligible) {
        int last = to - 1;
        while (last > from) {
            int first = last;
            while (first > from && Math.abs(offDiagonal[first - 1]) > negligible) {
                first--;
            }
            if (first == last) {
                last--;
            } else {
                sweep(diagonal, offDiagonal, vectors, first, last, to - from);
            }
        }
    }

    /** One step on an unreduced block: the first rotation makes a bulge, and the others chase it out. */
    private static void sweep(double[] d, double[] e, double[][] vectors, int first, int last, int width) {
        double half = (d[last - 1] - d[last]) / 2;
        double square = e[last - 1] * e[last - 1];
        double x = d[first] - d[last] + square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double bulge = e[first];
        for (int k = first; k < last; k++) {
            double length = Math.sqrt(x * x + bulge * bulge);
            length = length > TINY ? length : Math.hypot(x, bulge);
            double cos = length == 0 ? 1 : x / length;
            double sin = length == 0 ? 0 : bulge / length;
            if (k > first) {
                e[k - 1] = length;
            }
            double mixed = sin * (d[k + 1] - d[k]) + 2 * cos * e[k];
            d[k] += sin * mixed;
            d[k + 1] -= sin * mixed;
            x = cos * mixed - e[k];
            e[k] = x;
            if (k + 1 < last) {
                bulge = sin * e[k + 1];
                e[k + 1] *= cos;
            }
            Kernels.rotate(cos, sin, vectors[k], vectors[k + 1], width);
        }
    }
}
