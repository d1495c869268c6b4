package org.copos.oracle.sampling;

import org.copos.api.SymmetricMatrix;

/** The simplex of a matrix whose diagonal entries all equal its least entry, so that one vertex settles it. */
record VertexPopulation(SymmetricMatrix matrix) implements Population {
    @Override
    public double logShare(double accuracy) {
        return 0;
    }

    @Override
    public Design design(double accuracy, double logShare) {
        double[] vertex = new double[matrix.order()];
        vertex[0] = 1;
        return new Design(0, 1, searcher -> (random, count) -> searcher.evaluate(vertex));
    }

    @Override
    public double secondsPerSample() {
        return 1e-9;
    }
}
