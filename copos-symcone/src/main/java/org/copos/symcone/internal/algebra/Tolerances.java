package org.copos.symcone.internal.algebra;

/** The tolerances of the methods on symmetric cones. Each refers to a matrix that was scaled to about unit size. */
public final class Tolerances {
    /** What an accuracy of 0 asks for: well above {@link #rounding} at every order that an oracle accepts. */
    public static final double OWN_ACCURACY = 1e-9;

    /** No finer accuracy is attempted, since rounding would keep the bound from ever reaching it. */
    public static final double FINEST_ACCURACY = 1e-12;

    /** Points this close count as one: near a minimum their values differ by about the square of it. */
    public static final double SAME_POINT = 1e-4;

    /** A descent ends when a step gains less than this share of the accuracy, since it converges only linearly. */
    public static final double STALLED = 1e-5;

    /** Descents go at least to this accuracy: they are cheap, and a better point makes a deeper cut. */
    public static final double COARSEST_DESCENT = 1e-6;

    /** The least shift of a trust-region problem, relative to its matrix: too small to change the bound. */
    public static final double LEAST_SHIFT = 1e-20;

    /** Stands for 0 in a denominator. Its cube is still a normal number. */
    public static final double TINY = 1e-100;

    /** Keeps the least-squares system of Anderson's acceleration definite when its steps are nearly dependent. */
    public static final double RIDGE = 1e-8;

    private Tolerances() {}

    /** A generous allowance for the relative backward error of orthogonal transformations of this order. */
    public static double rounding(int order) {
        return 2 * (order + 8) * Math.ulp(1.0);
    }
}
