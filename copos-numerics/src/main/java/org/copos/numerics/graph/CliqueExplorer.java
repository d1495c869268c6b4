package org.copos.numerics.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.copos.numerics.tree.Explorer;
import org.copos.numerics.tree.Pass;
import org.copos.numerics.tree.Subtree;

/** The depth-first search for a clique of a given size, on bitsets. */
public final class CliqueExplorer implements Explorer {
    private final long[][] neighbours;
    private final int wanted;
    private final Pass.Worker worker;
    private final int words;
    private final int[] chosen;

    /** By depth, the candidates, and those among them that are still to be branched on. */
    private final long[][] candidates;

    private final long[][] branches;
    private final CliqueBound colouring;

    public CliqueExplorer(long[][] neighbours, int wanted, Pass.Worker worker) {
        this.neighbours = neighbours;
        this.wanted = wanted;
        this.worker = worker;
        colouring = new CliqueBound(neighbours, wanted);
        words = neighbours[0].length;
        chosen = new int[wanted + 1];
        candidates = new long[wanted + 1][words];
        branches = new long[wanted + 1][words];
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
                depth--;
                continue;
            }
            chosen[depth] = vertex;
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
        return worker.visit(colouring.leaveBranches(candidates[depth], wanted - depth - 1, branches[depth]));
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
                return;
            }
        }
    }
}
