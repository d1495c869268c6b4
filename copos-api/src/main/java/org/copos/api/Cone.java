package org.copos.api;

import java.util.List;

/**
 * A closed convex cone K with an interior point e of its dual, so that the slice {δ ∈ K : e·δ = 1} is compact. A
 * matrix A is copositive over K when δᵀAδ ≥ 0 on that slice. For the orthant the slice is the standard simplex.
 *
 * <p>Implementations are immutable. Three built-in ones stretch this definition: a {@link PolyhedralCone}, a
 * {@link ConeSection}, and {@link #wholeSpace}. Further cones come from a {@link ConeProvider}.
 */
public interface Cone {
    /** The nonnegative orthant, with e all ones. */
    static Cone orthant(int dimension) {
        return new Orthant(dimension);
    }

    /** All of space, over which copositive means positive semidefinite. Its slice is the unit sphere, and e is 0. */
    static Cone wholeSpace(int dimension) {
        return new WholeSpaceCone(dimension);
    }

    /** The text that describes this cone to a {@link ConeProvider}, such as {@code orthant:2,lorentz:3}. */
    String name();

    /** The length of its vectors. */
    int dimension();

    /** The vector e, which also lies inside K. */
    double[] identity();

    /** Whether x lies in K, up to an absolute tolerance. */
    boolean contains(double[] x, double tolerance);

    /** True only if exact arithmetic shows that x lies in K. False may also mean that it cannot be told. */
    default boolean provablyContains(List<Rational> x) {
        return false;
    }

    /** An upper bound on |δᵀAδ| over the slice. The Lipschitz constant of a program is made of these. */
    double formBound(SymmetricMatrix matrix);

    /** Whether this is {@link #wholeSpace}. */
    default boolean isWholeSpace() {
        return false;
    }

    /** Whether K is the nonnegative orthant and e is all ones. */
    default boolean isOrthant() {
        return false;
    }
}
