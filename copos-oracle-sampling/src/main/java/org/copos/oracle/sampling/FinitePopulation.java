package org.copos.oracle.sampling;

import org.copos.api.oracle.IndexSet;

/** A finite set of N points, of which at least a share 1/N is best. Of the others nothing is known. */
record FinitePopulation(IndexSet.Finite set) implements Population {
    @Override
    public double logShare(double accuracy) {
        return -Math.log(set.size());
    }

    @Override
    public Design design(double accuracy, double logShare) {
        boolean hitsTheBest = logShare <= logShare(accuracy);
        return new Design(hitsTheBest ? 0 : Double.POSITIVE_INFINITY, CALLS_PER_BLOCK, searcher -> (random, count) -> {
            for (int k = 0; k < count; k++) {
                searcher.evaluate(set.point(random.nextInt(set.size())));
            }
        });
    }

    @Override
    public double secondsPerSample() {
        return SECONDS_PER_CALL;
    }
}
