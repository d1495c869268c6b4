package org.copos.core.internal.cones;

/**
 * weight · f_a(δ) · f_b(δ), for two linear forms of a cone. The forms are counted from 0 in this order: the
 * coordinates, −g·δ for each row of G, the first coordinate of each Lorentz factor again, and b·δ for each row of B.
 */
public record Product(int a, int b, double weight) {}
