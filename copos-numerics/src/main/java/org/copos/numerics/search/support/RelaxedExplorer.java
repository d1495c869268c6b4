package org.copos.numerics.search.support;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.copos.numerics.search.graph.Orbits;
import org.copos.numerics.search.tree.Explorer;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.ProofLog;
import org.copos.numerics.search.tree.Subtree;
import org.copos.numerics.search.tree.WarmStart;

/**
 * Branch and bound on the {@link Relaxation}, for subtrees that are too large to enumerate. Relaxations are paid for
 * from a credit: a tenth of the estimated work of plain enumeration, and a share of what each success saves. So where
 * they are useless, little is lost.
 */
public final class RelaxedExplorer implements Explorer {
    /** Beyond this order, an iteration is too slow and its matrices too large. */
    public static final int LARGEST_ORDER = 600;

    /** Below this order, even all supports together cost less than the few relaxations that would be tried. */
    private static final int SMALLEST_ORDER = 14;

    /** From this order, a search that has to branch is long enough to be stopped, and should have a good bound. */
    private static final int LONG_SEARCH_ORDER = 150;

    private static final int TYPICAL_ITERATIONS = 40;

    private final Face face;
    private final List<double[]> zeros;
    private final Pass pass;
    private final Pass.Worker worker;
    private final SupportExplorer plain;
    private final AtomicLong credit;
    private final double leastPayoff;

    /** A relaxation is tried where enumeration would cost at least {@code leastPayoff} times as much. */
    public RelaxedExplorer(
            Face face, List<double[]> zeros, Pass pass, Pass.Worker worker, AtomicLong credit, double leastPayoff) {
        this.leastPayoff = leastPayoff;
        this.face = face;
        this.zeros = zeros;
        this.pass = pass;
        this.worker = worker;
        this.credit = credit;
        plain = new SupportExplorer(face, pass, worker);
    }

    /** The credit with which to start on a whole space, or 0 if it would not pay for a few relaxations. */
    public static long openingCredit(Face face, Pass pass) {
        int order = face.order();
        if (order < SMALLEST_ORDER || order > LARGEST_ORDER) {
            return 0;
        }
        long effort = Math.min(typicalCost(order) / 4, 2_000_000);
        double estimate = new SupportExplorer(face, pass, pass.caller()).estimate(Subtree.everything(order), effort);
        return estimate > 30.0 * typicalCost(order) ? (long) Math.min(estimate / 10, 1e17) : 0;
    }

    private static long typicalCost(int order) {
        return TYPICAL_ITERATIONS * Relaxation.iterationCost(order);
    }

    @Override
    public boolean explore(Subtree given) {
        long cost = typicalCost(given.chosen.length + given.candidates.length);
        if (credit.get() < cost) {
            return plain.explore(given);
        }
        Subtree subtree = plain.reduce(given);
        if (subtree == null) {
            return false;
        } else if (plain.needsExactArithmetic()) {
            return plain.explore(subtree);
        }
        cost = typicalCost(subtree.chosen.length + subtree.candidates.length);
        long start = worker.spent();
        double estimate = plain.estimate(subtree, cost / 8);
        boolean isWhole = subtree.candidates.length == face.order();
        if (estimate <= leastPayoff * cost && !isWhole) {
            return plain.explore(subtree);
        }
        Relaxation relaxation = new Relaxation(face, zeros, pass, subtree, given.warmStart, worker);
        boolean pruned = relaxation.prunes();
        credit.addAndGet(start - worker.spent() + (pruned ? (long) Math.min(estimate / 2, 1e12) : 0));
        if (!pruned) {
            branch(subtree, relaxation.heaviestCandidate(), relaxation.warmStart());
            if (isWhole && worker.log() == null) {
                pass.raiseBound(relaxation.bound());
                if (face.order() >= LONG_SEARCH_ORDER) {
                    relaxation.maximiseBound();
                }
            }
        }
        // The subtree is closed or split even if the pass has ended meanwhile.
        worker.visit(0);
        return true;
    }

    /** Shares the subtree without a candidate, and the one with it chosen, which is taken first. */
    private void branch(Subtree subtree, int place, WarmStart warmStart) {
        int[] rest = Arrays.copyOf(subtree.candidates, subtree.candidates.length - 1);
        System.arraycopy(subtree.candidates, place + 1, rest, place, rest.length - place);
        int[] chosen = Arrays.copyOf(subtree.chosen, subtree.chosen.length + 1);
        chosen[subtree.chosen.length] = subtree.candidates[place];
        ProofLog log = worker.log();
        if (log != null) {
            log.branch(subtree.candidates[place]);
            log.defer();
            log.defer();
        }
        int[] others = log == null ? outsideOrbit(subtree, place) : rest;
        worker.share(new Subtree(subtree.chosen, others, warmStart));
        worker.share(new Subtree(chosen, rest, warmStart));
    }

    /** A symmetry of the subtree maps a minimal witness to another, so one candidate stands for its whole orbit. */
    private int[] outsideOrbit(Subtree subtree, int place) {
        int fixed = subtree.chosen.length;
        int[] vertices = subtree.vertices();
        int[] labels = Orbits.of((i, j) -> face.row(vertices[i])[vertices[j]], vertices.length, fixed, worker::spend);
        return IntStream.range(fixed, vertices.length)
                .filter(i -> labels[i] != labels[fixed + place])
                .map(i -> vertices[i])
                .toArray();
    }
}
