package org.copos.core.matrix;

import java.math.BigInteger;
import java.util.List;
import org.copos.api.Rational;

/** The proof that C is completely positive: C = Σ w·vvᵀ exactly, and no weight or entry is negative. */
public interface ExactFactor {
    /** The w, one for each vector. There are none for C = 0. */
    List<Rational> weights();

    /** The v, each with as many entries as C has rows. */
    List<List<BigInteger>> vectors();
}
