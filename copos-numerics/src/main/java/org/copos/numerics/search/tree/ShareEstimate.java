package org.copos.numerics.search.tree;

import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

/**
 * A guess at how much of a pass is done, on which no claim rests. Shares are handed down the tree as if work grew as a
 * fixed power of the number of candidates. The true power is then fitted to the work that the closed shares took.
 */
final class ShareEstimate {
    private static final int POWER = 6;

    /** The limits of the fitted power, as multiples of the fixed one. */
    private static final double LEAST_CORRECTION = 0.5;

    private static final double MOST_CORRECTION = 4;

    /** The closed share and the work, at the last two times that the share had doubled. */
    private double[] earlier = {0, 0};

    private double[] later = {0, 0};
    private double closed;

    /** The share of the supports that lie within so many first vertices. */
    static double ofFirst(int count, int order) {
        return Math.pow((double) count / order, POWER);
    }

    /** How much of what is left of a job goes with a part that it hands over. */
    static double handedOver(Subtree part, Subtree job) {
        int size = part.candidates.length;
        // A remainder that is much smaller has lost the candidates that the chosen vertices rule out, not work.
        return part.chosen.length == job.chosen.length && 3 * size > 2 * job.candidates.length
                ? Math.min(1, ofFirst(size, job.candidates.length))
                : Math.max(0.5, 1 - POWER / (size + 1.0));
    }

    void close(double share) {
        closed += share;
    }

    double closed() {
        return closed;
    }

    double fraction(long work) {
        if (closed > 2 * later[0]) {
            earlier = later;
            // The first share may have been closed by an earlier pass, whose work is not counted.
            later = new double[] {closed, earlier[0] == 0 ? 0 : (double) work};
        }
        double correction = earlier[1] == 0 ? 1 : Math.log((double) work / earlier[1]) / Math.log(closed / earlier[0]);
        return Math.pow(Math.min(1, closed), Math.max(LEAST_CORRECTION, Math.min(MOST_CORRECTION, correction)));
    }

    /** The fit holds for small subtrees before large ones. The other way round, the closed share lags the work. */
    double fractionWithLargestFirst() {
        return Math.pow(Math.min(1, closed), LEAST_CORRECTION);
    }

    void write(Encoder out) {
        out.real(closed).reals(earlier).reals(later);
    }

    void read(Decoder in) {
        closed = in.real();
        earlier = in.reals();
        later = in.reals();
    }
}
