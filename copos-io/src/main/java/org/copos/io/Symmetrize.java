package org.copos.io;

/** How to make a symmetric matrix of one that is not. */
public enum Symmetrize {
    /** (A + Aᵀ) / 2, which has the same quadratic form as A. */
    AVERAGE,
    /** Mirror the upper triangle, and ignore the lower. */
    UPPER,
    /** Mirror the lower triangle, and ignore the upper. */
    LOWER
}
