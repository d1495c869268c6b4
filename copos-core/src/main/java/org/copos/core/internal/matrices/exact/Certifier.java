package org.copos.core.internal.matrices.exact;

import org.copos.numerics.search.support.SignRule;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.ProofLog;
import org.copos.numerics.search.tree.Subtree;

/** Puts each step of one thread's search to the checker, and makes good those that it refuses. */
final class Certifier implements ProofLog {
    /** Enough to outweigh the cost of starting a part, and few enough to keep its text in memory. */
    private static final int STEPS_IN_A_PART = 1 << 16;

    private final BlockProof proof;
    private final Steps steps;
    private final Pass.Worker worker;
    private final ExactSearch exact;
    private final boolean[] kept;
    private final int[] wholeMultipliers;

    Certifier(BlockProof proof, Pass.Worker worker) {
        this.proof = proof;
        this.worker = worker;
        steps = proof.newSteps();
        exact = new ExactSearch(proof.block(), steps, worker, proof::meet, proof.stop());
        kept = new boolean[proof.block().order()];
        wholeMultipliers = new int[kept.length];
    }

    @Override
    public void begin(Subtree subtree) {
        steps.begin(subtree);
    }

    @Override
    public boolean isFull() {
        return steps.count() > STEPS_IN_A_PART;
    }

    @Override
    public double room() {
        return proof.room();
    }

    @Override
    public void branch(int vertex) {
        steps.branch(vertex);
    }

    @Override
    public boolean keep(int[] candidates, int count) {
        int[] present = steps.candidates();
        for (int k = 0; k < count; k++) {
            kept[candidates[k]] = true;
        }
        int doomed = 0;
        for (int candidate : present) {
            if (!kept[candidate]) {
                present[doomed++] = candidate;
            }
        }
        for (int k = 0; k < count; k++) {
            kept[candidates[k]] = false;
        }
        if (present.length - doomed != count) {
            return false;
        }
        int refused = steps.drop(present, doomed);
        for (int k = 0; k < refused; k++) {
            postpone(present[k]);
        }
        return true;
    }

    @Override
    public void defer() {
        steps.defer();
    }

    @Override
    public void closeBySigns(double[] multipliers) {
        int depth = steps.depth();
        if (depth == 0) {
            // The search has branched on every vertex.
            closeOrSplit(steps.factor(new int[0], new double[0][], new double[0][]));
            return;
        }
        boolean plain = true;
        for (int s = 0; s < depth; s++) {
            wholeMultipliers[s] = (int) (multipliers[s] * SignRule.MULTIPLIER_UNITS);
            plain &= multipliers[s] == 1;
        }
        while (!steps.signs(plain ? null : wholeMultipliers)) {
            if (steps.obstacle() < 0) {
                exact.close();
                return;
            }
            postpone(steps.obstacle());
        }
    }

    @Override
    public void closeByColouring(int[] weights, int[] diagonalShares, int[] shares, int[][] classes) {
        proof.weigh(WHOLE, weights, diagonalShares);
        closeOrSplit(steps.colouring(shares, classes));
    }

    @Override
    public void closeByCliqueBound(int[] chains, int length) {
        closeOrSplit(steps.cliques(chains, length));
    }

    @Override
    public boolean closeByFactor(int[] vertices, double[][] factor, double[][] multipliers) {
        return steps.factor(vertices, factor, multipliers);
    }

    @Override
    public void closeExactly() {
        exact.close();
    }

    private void closeOrSplit(boolean closed) {
        if (closed) {
            return;
        }
        int[] left = steps.candidates();
        if (left.length == 0) {
            exact.close();
        } else {
            postpone(left[0]);
            worker.share(steps.defer());
        }
    }

    /** Branches on a candidate after all, and leaves the child to be searched later. */
    private void postpone(int candidate) {
        steps.branch(candidate);
        worker.share(steps.defer());
    }
}
