package org.copos.api;

/** The few operations on plain arrays that problems, projections and oracles all need. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        // Four sums, because one would wait for each addition in turn.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** The Euclidean norm, without overflow or underflow in the squares. */
    public static double norm(double[] a) {
        double squares = dot(a, a);
        if (squares > 1e-280 && squares < 1e280) {
            return Math.sqrt(squares);
        }
        double norm = 0;
        for (double entry : a) {
            norm = entry == 0 ? norm : Math.hypot(norm, entry);
        }
        return norm;
    }

    /** The new vector a + weight · b. */
    public static double[] plus(double[] a, double weight, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + weight * b[i];
        }
        return sum;
    }

    /** The new vector weight · a. */
    public static double[] scaled(double weight, double[] a) {
        double[] product = new double[a.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = weight * a[i];
        }
        return product;
    }

    public static boolean isFinite(double[] a) {
        for (double entry : a) {
            if (!Double.isFinite(entry)) {
                return false;
            }
        }
        return true;
    }

    /**
     * A copy of {@code a}.
     *
     * @throws InvalidInputException naming {@code what}, if it has another length or an entry that is not finite
     */
    public static double[] checkedCopy(String what, double[] a, int length) {
        if (a.length != length) {
            throw new InvalidInputException(what + " has " + a.length + " entries, but " + length + " are needed");
        }
        for (int i = 0; i < length; i++) {
            if (!Double.isFinite(a[i])) {
                throw new InvalidInputException(
                        "entry " + (i + 1) + " of " + what + " is " + a[i] + ", not a finite number");
            }
        }
        return a.clone();
    }
}
