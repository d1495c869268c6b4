package org.copos.oracle.sampling;

/** The equation (1 − ρ)^M = φ, solved for M and for ρ. Both overflow or underflow, so ρ and M are logarithms. */
final class SampleCounts {
    private SampleCounts() {}

    /** The logarithm of the least whole M that misses a share ρ with probability at most φ. */
    static double logSamples(double logShare, double phi) {
        // Below e⁻⁴⁰, log(1 − ρ) and −ρ are the same double.
        return logShare < -40 ? Math.log(-Math.log(phi)) - logShare : Math.log(samples(logShare, phi));
    }

    static double samples(double logShare, double phi) {
        return logShare >= 0 ? 1 : Math.max(1, Math.ceil(Math.log(phi) / Math.log1p(-Math.exp(logShare))));
    }

    /** The logarithm of the least share that so many samples miss with probability at most φ. */
    static double logShare(long samples, double phi) {
        return Math.log(-Math.expm1(Math.log(phi) / (double) samples));
    }
}
