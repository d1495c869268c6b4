package org.copos.numerics.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.copos.numerics.tree.Explorer;
import org.copos.numerics.tree.Pass;
import org.copos.numerics.tree.ProofLog;
import org.copos.numerics.tree.Subtree;
import org.jspecify.annotations.Nullable;

/** The depth-first search for a clique of a given size, on bitsets. */
public final class CliqueExplorer implements Explorer {
    private static final int SHARED = -1;

    private final long[][] neighbours;
    private final int wanted;
    private final Pass.Worker worker;
    private final int words;
    private final int[] chosen;

    /** By depth, the candidates, and those among them that are still to be branched on. */
    private final long[][] candidates;

    private final long[][] branches;
    private final CliqueBound colouring;
    private final @Nullable ProofLog log;

    /** By depth, for the log: the chains that close the node, and their length or {@link #SHARED}. */
    private final int[][] chains;

    private final int[] chainLengths;

    public CliqueExplorer(long[][] neighbours, int wanted, Pass.Worker worker) {
        this.neighbours = neighbours;
        this.wanted = wanted;
        this.worker = worker;
        colouring = new CliqueBound(neighbours, wanted);
        words = neighbours[0].length;
        chosen = new int[wanted + 1];
        candidates = new long[wanted + 1][words];
        branches = new long[wanted + 1][words];
        log = worker.log();
        chains = new int[log == null ? 0 : wanted][wanted];
        chainLengths = new int[wanted + 1];
    }

    @Override
    public boolean explore(Subtree subtree) {
        int top = subtree.chosen.length;
        System.arraycopy(subtree.chosen, 0, chosen, 0, top);
        Arrays.fill(candidates[top], 0);
        for (int vertex : subtree.candidates) {
            Bits.set(candidates[top], vertex);
        }
        for (int vertex : subtree.chosen) {
            Bits.intersect(candidates[top], neighbours[vertex], candidates[top]);
        }
        if (!open(top)) {
            return false;
        }
        int depth = top;
        while (depth >= top) {
            int vertex = takeBranch(depth);
            if (vertex < 0) {
                close(depth--);
                continue;
            }
            chosen[depth] = vertex;
            if (log != null) {
                log.branch(vertex);
            }
            Bits.intersect(candidates[depth], neighbours[vertex], candidates[depth + 1]);
            if (!open(++depth)) {
                return false;
            }
            if (worker.isHelpOffered()) {
                shareShallowest(top, depth);
            }
        }
        return true;
    }

    /** Reports the chosen vertices if they are enough, and otherwise finds the node's branches. */
    private boolean open(int depth) {
        if (depth >= wanted) {
            double[] weights = new double[depth];
            Arrays.fill(weights, 1);
            worker.report(chosen, weights);
            return false;
        }
        long work = colouring.leaveBranches(candidates[depth], wanted - depth - 1, branches[depth]);
        if (log != null) {
            chainLengths[depth] = colouring.copyChains(chains[depth]);
        }
        return worker.visit(work);
    }

    private void close(int depth) {
        if (log != null && chainLengths[depth] == SHARED) {
            log.defer();
        } else if (log != null) {
            log.closeByCliqueBound(chains[depth], chainLengths[depth]);
        }
    }

    /** Deletes the last branch from a node and returns it, or −1 if none is left. */
    private int takeBranch(int depth) {
        long[] left = branches[depth];
        for (int word = words - 1; word >= 0; word--) {
            if (left[word] != 0) {
                int vertex = Bits.lowest(word, Long.highestOneBit(left[word]));
                Bits.clear(left, vertex);
                Bits.clear(candidates[depth], vertex);
                return vertex;
            }
        }
        return -1;
    }

    private void shareShallowest(int top, int depth) {
        for (int shallow = top; shallow < depth; shallow++) {
            if (!BitSet.valueOf(branches[shallow]).isEmpty()) {
                int[] left = BitSet.valueOf(candidates[shallow]).stream().toArray();
                worker.share(new Subtree(Arrays.copyOf(chosen, shallow), left, null));
                Arrays.fill(branches[shallow], 0);
                chainLengths[shallow] = SHARED;
                return;
            }
        }
    }
}
